import type { VNode } from "preact";
import { request } from "../client/request.ts";
import { useLoad } from "../client/useQuery.ts";
import { count, counted, MISSING, percent, share } from "../format/numbers.ts";
import { addDays } from "../format/times.ts";
import {
  type HeldFragment,
  SourceDaysQuery,
  type SourceFragment,
  SourceModelQuery,
} from "../generated/operations.ts";
import { Chart } from "../plots/Chart.tsx";
import { drawBands, forecastAndActual } from "../plots/drawBands.ts";
import { drawRanks } from "../plots/drawRanks.ts";
import { Figures } from "../ui/Figures.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { Warnings } from "../ui/Notes.tsx";
import { Panel } from "../ui/Panel.tsx";
import { type Column, Table } from "../ui/Table.tsx";

type Scores = NonNullable<NonNullable<SourceModelQuery["sourceModel"]>["scores"]>;

const COVERAGE: Column<[string, HeldFragment]>[] = [
  { head: "Of", cell: ([label]) => label },
  ...([50, 80, 90] as const).map(
    (level): Column<[string, HeldFragment]> => ({
      head: `${level}% band`,
      kind: "number",
      cell: ([, { [`held${level}` as const]: held }]) => (held === null ? MISSING : percent(held)),
    }),
  ),
  { head: "Cases", kind: "number", cell: ([, coverage]) => count(coverage.count) },
];

/** One day's bands for a source, and how such bands did on the days before. */
export function SourceModel({ source, modelId }: { source: SourceFragment; modelId: string }): VNode {
  const query = useLoad(modelId, async (signal) => {
    const { sourceModel: model } = await request(SourceModelQuery, { id: modelId }, signal);
    const member = model?.sources.find((each) => each.source?.id === source.id);
    if (!model?.operatingDate || !member) return null;
    const range = {
      from: model.operatingDate,
      to: addDays(model.operatingDate, Math.ceil(model.hours / 24) - 1),
    };
    const history = await request(SourceDaysQuery, { id: source.id, ...range }, signal);
    const actualMw = history.source?.days.flatMap((day) => day.actualMw).slice(0, model.hours);
    const chart = {
      bands: member.bands.map(({ mw }) => mw),
      traces: forecastAndActual(member.forecastMw, actualMw),
      quantity: source.kind === "LOAD" ? "Load" : "Available power",
      unit: "MW",
      ceiling: source.capacityMw ?? undefined,
    };
    return { model, member, chart };
  });
  return (
    <Loaded query={query}>
      {(loaded) => {
        if (!loaded) return <p class="notice">This source has no such model.</p>;
        const { model, member, chart } = loaded;
        return (
          <>
            <Warnings title="Reasons to doubt this model" warnings={model.warnings} />
            <Panel
              title={`Forecast and bands for ${model.operatingDate}`}
              note={`Learned from ${counted(member.historyDays ?? 0, "earlier day")}. A band is each hour's own: no one day need follow it.`}
            >
              <Chart label={`Hourly quantiles of ${source.name}`} draw={drawBands} data={chart} />
            </Panel>
            <SourceScores scores={model.scores} name={member.name} isLoad={source.kind === "LOAD"} />
          </>
        );
      }}
    </Loaded>
  );
}

function SourceScores({
  scores,
  name,
  isLoad,
}: {
  scores: Scores | null;
  name: string;
  isLoad: boolean;
}): VNode {
  const own = scores?.bySource.find((each) => each.name === name);
  if (!scores || !own)
    return <p class="notice">Its history is too short for any earlier day to be scored.</p>;
  const detail = isLoad ? "of the mean load" : "of capacity";
  return (
    <div class="panels">
      <Panel
        title="Scores"
        note={`How often each band held on ${counted(scores.days, "day")} from ${scores.from} to ${scores.to}, by models that had not seen them. CRPS is a distribution's mean miss: less is better.`}
      >
        <Figures
          figures={[
            { label: "CRPS", value: share(own.crps), detail },
            { label: "CRPS of the forecast plus past errors", value: share(own.pastErrorsCrps), detail },
          ]}
        />
        <Table
          label="How often each band held"
          rows={[
            ["Hours", own.hour],
            ["Days' totals", own.dayTotal],
            ["Ramps", own.ramp],
          ]}
          columns={COVERAGE}
        />
      </Panel>
      <Panel
        title="Where the actuals fell"
        note="Level bars are right, and a U means bands that are too narrow."
      >
        <Chart
          label="Histogram of the actual's percentile"
          draw={drawRanks}
          data={{ shares: own.rankHistogram, of: "hours" }}
        />
      </Panel>
    </div>
  );
}
