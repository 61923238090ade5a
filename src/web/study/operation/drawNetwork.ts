import * as Plot from "@observablehq/plot";
import type { loadBranches, loadBuses } from "../../client/gridRows.ts";
import { branchLabel, busLabel } from "../../format/labels.ts";
import { fixed, percent, significant } from "../../format/numbers.ts";
import type { Drawing } from "../../plots/Chart.tsx";
import { INK, MUTED, RED } from "../../plots/style.ts";

type Bus = Awaited<ReturnType<typeof loadBuses>>[number];

interface Data {
  buses: Bus[];
  branches: Awaited<ReturnType<typeof loadBranches>>;
  dcLines: { fromBus: number; toBus: number }[];
  network: { meanPrice: (number | null)[]; meanFlowMw: number[]; congestionProbability: number[] };
}

const MARGIN = 14;
const MOST_LABELS = 5;

export function isPlaced({ latitude, longitude }: Bus): boolean {
  return latitude !== null && longitude !== null;
}

export function drawNetwork({ buses, branches, dcLines, network }: Data, width: number): Drawing {
  const latitudes = buses.flatMap(({ latitude }) => latitude ?? []);
  // A degree of longitude is shorter than one of latitude by the latitude's cosine.
  const shrink = Math.cos((Math.PI / 360) * (Math.min(...latitudes) + Math.max(...latitudes)));
  const dots = buses.flatMap((bus, row) => {
    const price = network.meanPrice[row];
    const title = `${busLabel(bus.number, bus.name)}\n${price === null ? "Out of service" : `Mean price ${fixed(price, 2)}`}`;
    return isPlaced(bus)
      ? { ...bus, x: (bus.longitude ?? 0) * shrink, y: bus.latitude ?? 0, price, title }
      : [];
  });
  const places = new Map(dots.map((dot) => [dot.number, dot]));
  const links = branches.flatMap((branch, row) => {
    const [from, to] = [places.get(branch.fromBus), places.get(branch.toBus)];
    if (!from || !to || !branch.inService) return [];
    const [chance, flowMw] = [network.congestionProbability[row], network.meanFlowMw[row]];
    const title = [
      branchLabel(branch.number, branch),
      `Mean flow ${significant(Math.abs(flowMw))} MW to bus ${flowMw < 0 ? from.number : to.number}`,
      `Congestion: ${chance > 0 ? percent(chance) : "not seen"}`,
    ].join("\n");
    const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    return {
      x1: from.x,
      y1: from.y,
      x2: to.x,
      y2: to.y,
      ...middle,
      chance,
      title,
      name: branch.name ?? `${branch.number}`,
    };
  });
  const direct = dcLines.flatMap(({ fromBus, toBus }) => {
    const [from, to] = [places.get(fromBus), places.get(toBus)];
    return from && to ? { x1: from.x, y1: from.y, x2: to.x, y2: to.y } : [];
  });
  const congested = links.filter(({ chance }) => chance > 0).sort((a, b) => b.chance - a.chance);
  const ends = { x1: "x1", y1: "y1", x2: "x2", y2: "y2" };
  const prices = dots.flatMap(({ price }) => price ?? []);
  const [least, greatest] = [Math.min(...prices), Math.max(...prices)];
  const median = prices.toSorted((a, b) => a - b)[prices.length >> 1];
  const oddness = ({ price }: { price: number | null }): number => Math.abs((price ?? median) - median);
  // Prices that are equal but for rounding must not get different colours.
  const padding = Math.max(0, 1 - (greatest - least)) / 2;
  return {
    ...toScale(dots, width),
    color: {
      label: "Mean price (currency/MWh)",
      type: "linear",
      scheme: "YlGnBu",
      domain: [least - padding, greatest + padding],
      legend: true,
      ticks: 4,
    },
    marks: [
      Plot.link(links, { ...ends, stroke: MUTED, strokeOpacity: 0.7, strokeWidth: 1 }),
      Plot.link(direct, { ...ends, stroke: MUTED, strokeWidth: 1, strokeDasharray: "4 3" }),
      Plot.link(congested, {
        ...ends,
        stroke: RED,
        strokeWidth: ({ chance }) => 1.5 + 5 * chance,
        strokeLinecap: "round",
      }),
      // Where buses coincide, the one with the most unusual price is on top.
      Plot.dot(
        dots.toSorted((a, b) => oddness(a) - oddness(b)),
        {
          x: "x",
          y: "y",
          fill: "price",
          r: dots.length > 300 ? 2 : 4,
          stroke: INK,
          strokeWidth: 0.5,
        },
      ),
      Plot.text(congested.slice(0, MOST_LABELS), {
        x: "x",
        y: "y",
        text: "name",
        textAnchor: "start",
        dx: 7,
        dy: -8,
        fill: RED,
        stroke: "white",
        fontWeight: 600,
      }),
      Plot.tip([...dots, ...links], Plot.pointer({ x: "x", y: "y", title: "title" })),
    ],
  };
}

/** Axes on which a distance is as long across as up. */
function toScale(points: { x: number; y: number }[], width: number): Drawing {
  const [across, up] = (["x", "y"] as const).map((axis) => {
    const values = points.map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return { middle: (low + high) / 2, span: high - low || 1e-6 };
  });
  const room = width - 2 * MARGIN;
  const tall = Math.max(160, Math.min(440, (room * up.span) / across.span));
  const perPixel = Math.max(across.span / room, up.span / tall);
  const axis = (middle: number, pixels: number): Plot.ScaleOptions => ({
    axis: null,
    domain: [middle - (perPixel * pixels) / 2, middle + (perPixel * pixels) / 2],
  });
  const margins = { marginTop: MARGIN, marginRight: MARGIN, marginBottom: MARGIN, marginLeft: MARGIN };
  return { ...margins, height: tall + 2 * MARGIN, x: axis(across.middle, room), y: axis(up.middle, tall) };
}
