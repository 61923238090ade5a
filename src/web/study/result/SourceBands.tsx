import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { useQuery } from "../../client/useQuery.ts";
import { sourceNames } from "../../format/labels.ts";
import { SourceBandsQuery, type StudyFragment } from "../../generated/operations.ts";
import { Chart } from "../../plots/Chart.tsx";
import { drawBands, forecastAndActual } from "../../plots/drawBands.ts";
import { Download } from "../../ui/Buttons.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { Panel } from "../../ui/Panel.tsx";
import { Select } from "../../ui/Select.tsx";

/** The rows of MW that have bands. Under a table of scenarios, a farm's own wind model plays no part. */
export function bandedRows(problem: StudyFragment["problem"]): number[] {
  return [...sourceNames(problem).keys()].slice(
    problem.sourceModel?.kind === "TABLE" ? problem.farms.length : 0,
  );
}

export function SourceBands({ study: { id, problem, settlement, sobol } }: { study: StudyFragment }): VNode {
  const query = useQuery(SourceBandsQuery, { id });
  const [names, rows] = [sourceNames(problem), bandedRows(problem)];
  const [row, setRow] = useState(
    rows.toSorted((a, b) => (sobol?.bySource[b]?.total ?? 0) - (sobol?.bySource[a]?.total ?? 0))[0],
  );
  const [shown, setShown] = useState("power");
  const [farm, source] = [problem.farms.at(row), row - problem.farms.length];
  const loaded = query.data?.study?.problem;
  const bands = useMemo(
    () =>
      farm
        ? loaded?.farms[row].windBands.map(({ speed, powerMw }) =>
            shown === "power" ? (powerMw ?? []) : speed,
          )
        : loaded?.sources[source].bands.map(({ mw }) => mw),
    [loaded, farm, row, source, shown],
  );
  const traces = useMemo(() => {
    const actual = settlement?.actuals.find(({ name }) => name === (farm ?? problem.sources[source]).name);
    return farm && shown === "speed"
      ? []
      : forecastAndActual(farm ? undefined : loaded?.sources[source].forecastMw, actual?.mw);
  }, [bands, settlement]);
  const member = problem.sourceModel?.sources.find(({ name }) => name === names[row]);
  const quantity = !farm && problem.sources[source].kind === "LOAD" ? "Load" : "Available power";
  const axis =
    farm && shown === "speed"
      ? { quantity: "Wind speed", unit: "m/s", ceiling: undefined }
      : { quantity, unit: "MW", ceiling: farm?.capacityMw ?? member?.capacityMw ?? undefined };
  const hasSources = problem.sources.length > 0;
  return (
    <Panel
      title={hasSources ? "Bands by source" : "Wind bands"}
      actions={
        <>
          <Select
            label={hasSources ? "Source" : "Farm"}
            value={String(row)}
            options={rows.map((each) => [String(each), names[each]])}
            onChange={(value) => setRow(Number(value))}
          />
          {farm && (
            <Select
              label="As"
              value={shown}
              options={[
                ["power", "Power"],
                ["speed", "Speed"],
              ]}
              onChange={setShown}
            />
          )}
          {problem.dimension > 0 && <Download label="MW CSV" path={`studies/${id}/sources.csv`} />}
        </>
      }
    >
      <Loaded query={query}>
        {() =>
          bands && (
            <Chart
              label={`Hourly ${farm ? "wind " : ""}quantiles of ${names[row]}`}
              draw={drawBands}
              data={{ bands, traces, ...axis }}
            />
          )
        }
      </Loaded>
    </Panel>
  );
}
