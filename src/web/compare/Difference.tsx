import type { VNode } from "preact";
import { letter } from "../format/labels.ts";
import { fixed, share, signed, withError } from "../format/numbers.ts";
import type { DifferenceFragment } from "../generated/operations.ts";
import { Panel } from "../ui/Panel.tsx";
import { Table } from "../ui/Table.tsx";
import { InputDifferences } from "./InputDifferences.tsx";

export function Difference({
  difference,
  position,
}: {
  difference: DifferenceFragment;
  position: number;
}): VNode {
  const { inputDifferences, sobolShifts } = difference;
  const name = letter(position);
  const shareOf = (value: number | null): string => (value === null ? "Absent" : share(value));
  return (
    <Panel title={`${name} against A`}>
      <p>{verdict(difference, name)}</p>
      <h3>Inputs that differ</h3>
      <InputDifferences differences={inputDifferences} />
      {sobolShifts && sobolShifts.length > 0 && (
        <>
          <h3>Total Sobol shares</h3>
          <Table
            label={`Sobol shares in A and ${name}`}
            rows={sobolShifts}
            columns={[
              { head: "Farm or source", kind: "name", cell: ({ farm }) => farm },
              { head: "A", kind: "number", cell: ({ baseline }) => shareOf(baseline) },
              { head: name, kind: "number", cell: ({ study }) => shareOf(study) },
              {
                head: "Change (points)",
                kind: "number",
                cell: (shift) => signed(fixed(100 * shift.difference, 1)),
              },
            ]}
          />
          <p class="note">
            Those that share modes share that variance too, so a column can add up to more than 100%.
          </p>
        </>
      )}
    </Panel>
  );
}

function verdict(difference: DifferenceFragment, name: string): VNode | string {
  const {
    totalCostDifference: change,
    expectedCostDifferenceError: error,
    totalCostSignificant: significant,
    startUpCostDifference,
    paired,
  } = difference;
  if (change === null || error === null) return "Costs can be compared once both studies have succeeded.";
  return (
    <>
      <strong>
        {significant
          ? `${name} is expected to cost ${withError(Math.abs(change), error)} ${change > 0 ? "more" : "less"}.`
          : `The difference in expected cost, ${signed(withError(change, error))}, is within its error.`}
      </strong>{" "}
      {!!startUpCostDifference &&
        `That includes ${signed(fixed(startUpCostDifference, 0))} for starts and stops. `}
      {paired
        ? "Both drew the same ξ, so the error is that of the paired difference."
        : "The error combines those of the two studies."}
    </>
  );
}
