import * as Plot from "@observablehq/plot";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useQuery } from "../client/useQuery.ts";
import { MISSING, significant } from "../format/numbers.ts";
import { addDays, DAY_MS } from "../format/times.ts";
import { SourceDaysQuery, type SourceFragment } from "../generated/operations.ts";
import { Chart, type Drawing } from "../plots/Chart.tsx";
import { dateAxis, INK, ORANGE } from "../plots/style.ts";
import { Loaded } from "../ui/Loaded.tsx";
import { Panel } from "../ui/Panel.tsx";

type Days = NonNullable<SourceDaysQuery["source"]>["days"];

const SHOWN_DAYS = 7;

export function SourceHistory({
  source,
  lastDate = "",
}: {
  source: SourceFragment;
  lastDate?: string;
}): VNode {
  const [to, setTo] = useState(lastDate);
  // While a year is typed, it passes through dates such as 0002-07-15.
  const isDate = /^[12]\d{3}-/.test(to);
  const query = useQuery(
    SourceDaysQuery,
    isDate ? { id: source.id, from: addDays(to, 1 - SHOWN_DAYS), to } : null,
    100,
  );
  return (
    <Panel
      title="Forecasts and actuals"
      actions={
        <label class="inline">
          The week to
          <input type="date" defaultValue={lastDate} onInput={(event) => setTo(event.currentTarget.value)} />
        </label>
      }
    >
      <Loaded query={query}>
        {({ source: history }) =>
          history?.days.some((day) => [...day.forecastMw, ...day.actualMw].some((mw) => mw !== null)) ? (
            <Chart label="Forecast and actual MW over a week" draw={draw} data={{ days: history.days }} />
          ) : (
            <p class="empty">It has no values in that week.</p>
          )
        }
      </Loaded>
    </Panel>
  );
}

function draw({ days }: { days: Days }, width: number): Drawing {
  // A date's tick stands at its noon.
  const rows = days.flatMap(({ date, forecastMw, actualMw }) =>
    forecastMw.map((forecast, hour) => ({
      date,
      hour,
      forecast,
      actual: actualMw[hour],
      time: new Date(Date.parse(date) + ((hour - 11.5) / 24) * DAY_MS),
    })),
  );
  const mw = (value: number | null): string => (value === null ? MISSING : `${significant(value, 4)} MW`);
  const title = ({ date, hour, forecast, actual }: (typeof rows)[number]): string =>
    `${date}, hour ${hour}\nForecast ${mw(forecast)}\nActual ${mw(actual)}`;
  return {
    x: dateAxis(
      days.map(({ date }) => date),
      width,
    ),
    y: { label: "Power (MW)", grid: true, ticks: 5, nice: true, zero: true },
    legend: [
      { label: "Forecast", colour: INK, shape: "dashes" },
      { label: "Actual", colour: ORANGE, shape: "line" },
    ],
    marks: [
      Plot.ruleX(days, { x: ({ date }) => new Date(Date.parse(date) - DAY_MS / 2), strokeOpacity: 0.1 }),
      Plot.line(rows, { x: "time", y: "forecast", stroke: INK, strokeWidth: 1, strokeDasharray: "4 3" }),
      Plot.line(rows, { x: "time", y: "actual", stroke: ORANGE }),
      Plot.tip(rows, Plot.pointerX({ x: "time", title, frameAnchor: "middle" })),
    ],
  };
}
