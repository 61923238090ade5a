import type { VNode } from "preact";
import { useQuery } from "../../client/useQuery.ts";
import { coordinateNames } from "../../format/labels.ts";
import { fixed, MISSING, roundedBy, share, signed, significant } from "../../format/numbers.ts";
import { LookupQuery, type StudyFragment } from "../../generated/operations.ts";
import { ErrorNote } from "../../ui/Notes.tsx";
import { Panel } from "../../ui/Panel.tsx";
import { XI_LIMIT } from "./usePoint.ts";

interface Props {
  study: StudyFragment;
  surrogateId: string;
  /** The coordinates, in the order in which to list them. */
  order: number[];
  xi: number[];
  onChange(xi: number[]): void;
}

export function Sliders({ study, surrogateId, order, xi, onChange }: Props): VNode {
  const { data, error, pending, reload } = useQuery(LookupQuery, { id: surrogateId, points: [xi] });
  const [cost] = data?.surrogate?.evaluate ?? [];
  const [extrapolates] = data?.surrogate?.extrapolates ?? [];
  const names = coordinateNames(study.problem);
  const mean = study.expectedCost ?? 0;
  const rms = Math.abs(mean) * (study.validation?.error ?? 0);
  return (
    <Panel
      title="Cost at a chosen ξ"
      actions={
        <button type="button" onClick={() => onChange(xi.map(() => 0))}>
          Reset ξ
        </button>
      }
      note={
        study.method.kind === "ENUMERATION"
          ? "The scenarios divide a standard normal among them, in order and by weight."
          : `Each coordinate is a standard normal that drives one pattern of error over the day; 0 is the median ${study.problem.sources.length > 0 ? "of every source" : "wind"}. The percentage is its total Sobol share.`
      }
    >
      <ErrorNote error={error} retry={reload} />
      <output
        class={extrapolates ? "lookup notice warning" : "lookup notice"}
        aria-label="Surrogate cost"
        aria-busy={pending}
      >
        <strong>{cost === undefined ? MISSING : roundedBy(cost, rms)}</strong>
        <span>
          {cost === undefined ? MISSING : signed(roundedBy(cost - mean, rms))} against the expected cost
        </span>
        {extrapolates ? (
          <b>⚠ Extrapolating: do not rely on this.</b>
        ) : (
          <span class="note">The surrogate's RMS error is {significant(rms, 2)}.</span>
        )}
      </output>
      <div class="sliders">
        {order.map((index) => (
          <label key={index} title={names[index]}>
            <span>{names[index]}</span>
            <small>{share(study.sobol?.byCoordinate[index].total ?? 0)}</small>
            <input
              type="range"
              aria-label={names[index]}
              min={-XI_LIMIT}
              max={XI_LIMIT}
              step={0.1}
              value={xi[index]}
              onInput={(event) => onChange(xi.with(index, event.currentTarget.valueAsNumber))}
            />
            <b>{signed(fixed(xi[index], 1))}</b>
          </label>
        ))}
      </div>
    </Panel>
  );
}
