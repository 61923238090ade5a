import * as Plot from "@observablehq/plot";
import type { VNode } from "preact";
import { request } from "../../client/request.ts";
import { useLoad } from "../../client/useQuery.ts";
import { count, fixed, significant } from "../../format/numbers.ts";
import { CurveFitQuery, CurvePlotQuery, type SiteFragment } from "../../generated/operations.ts";
import { Chart, type Drawing, type LegendEntry } from "../../plots/Chart.tsx";
import { BLUE, MUTED } from "../../plots/style.ts";
import { Loaded } from "../../ui/Loaded.tsx";

interface Curve {
  line: { speed: number; fraction: number }[];
  measured: { speed: number; fraction: number }[];
  note: string;
}

export function CurvePlot({ site }: { site: SiteFragment }): VNode {
  const key = JSON.stringify([site.powerCurve, site.windSeries.nodes.map(({ id }) => id)]);
  const query = useLoad(key, (signal) => loadCurve(site, signal));
  return (
    <Loaded query={query}>
      {(curve) => (
        <>
          <Chart label="Output against wind speed" draw={draw} data={curve} />
          {curve.note && <p class="note">{curve.note}</p>}
        </>
      )}
    </Loaded>
  );
}

async function loadCurve({ id, powerCurve }: SiteFragment, signal: AbortSignal): Promise<Curve> {
  const cutOut = powerCurve?.speed.at(-1) ?? 25;
  const even = Array.from({ length: 151 }, (_, k) => (k * (cutOut + 3)) / 150);
  const speeds = [...even, cutOut, cutOut + 1e-6].sort((a, b) => a - b);
  const { site } = await request(CurvePlotQuery, { id, speeds }, signal);
  const line = site?.powerCurve?.fractionsAt.map((fraction, i) => ({ speed: speeds[i], fraction })) ?? [];
  if (!site?.powerScatter) return { line, measured: [], note: "" };

  // Measurements that allow no fit can still be drawn, against their highest power.
  const { speed, powerMw } = site.powerScatter;
  const answer = await request(CurveFitQuery, { id }, signal).catch((error: Error) => error);
  const fit = answer instanceof Error ? null : answer.site?.powerCurveFit;
  const ratedMw = fit?.ratedPowerMw ?? Math.max(...powerMw);
  return {
    line,
    measured: speed.map((value, i) => ({ speed: value, fraction: powerMw[i] / ratedMw })),
    note: fit
      ? `The measurements show ${significant(ratedMw)} MW rated and a cut-out at ${significant(fit.cutOutSpeed)} m/s; ${count(fit.pairsUsed)} of ${count(fit.pairs)} pairs are normal operation.`
      : `The measurements are scaled by their highest, ${significant(ratedMw)} MW, as no curve was fitted${answer instanceof Error ? `: ${answer.message}` : "."}`,
  };
}

function draw({ line, measured }: Curve): Drawing {
  const position = { x: "speed", y: "fraction" };
  const title = ({ speed, fraction }: Curve["line"][number]): string =>
    `${fixed(speed, 1)} m/s: ${fixed(100 * fraction, 1)}%`;
  const legend: LegendEntry[] = [];
  if (line.length > 0) legend.push({ label: "The site's curve", colour: BLUE, shape: "line" });
  if (measured.length > 0)
    legend.push({ label: "A sample of the measurements", colour: MUTED, shape: "dot" });
  return {
    x: { label: "Wind speed (m/s)", zero: true },
    y: { label: "Output (% of capacity)", percent: true, grid: true, ticks: 5 },
    legend,
    marks: [
      Plot.ruleY([0]),
      Plot.dot(measured, { ...position, r: 1.4, fill: MUTED, fillOpacity: 0.5 }),
      Plot.line(line, { ...position, stroke: BLUE, strokeWidth: 2 }),
      Plot.tip(line, Plot.pointerX({ ...position, title })),
    ],
  };
}
