// Draws docs/convergence.svg: the error of the expected cost against solves, on the reference studies.
import { writeFileSync } from "node:fs";
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import type { Method } from "../src/estimators/design/method.ts";
import { rootMeanSquare } from "../src/numerics/statistics/sampleMoments.ts";
import { openTrials, STUDIES } from "./accuracyTrials.ts";

const SEEDS = 4;
const METHODS: Method[] = [
  ...[128, 512, 2048].flatMap((solves): Method[] => [
    { kind: "monteCarlo", samples: solves, seed: 1 },
    { kind: "quasiMonteCarlo", samples: solves, seed: 1 },
    { kind: "cuts", maxSolves: solves, seed: 1 },
  ]),
  ...[2, 3, 4].map((level): Method => ({ kind: "sparseGrid", level })),
];

const rows: { study: string; method: string; solves: number; error: number }[] = [];
for (const study of STUDIES) {
  const trials = await openTrials(study);
  for (const method of METHODS) {
    const runs = await trials.run(method, SEEDS);
    rows.push({
      study,
      method: method.kind,
      solves: runs[0].solves,
      error: rootMeanSquare(runs.map(({ error }) => error)),
    });
    console.log(JSON.stringify(rows.at(-1)));
  }
  trials.dispose();
}

const kinds = [...new Set(METHODS.map(({ kind }) => kind))];
const channels = { x: "solves", y: "error", fx: "study" };
const svg = Plot.plot({
  document: parseHTML("<html></html>").document,
  width: 900,
  height: 400,
  marginLeft: 55,
  marginTop: 40,
  marginBottom: 45,
  style: { background: "white", color: "black", fontSize: "13px" },
  fx: { domain: STUDIES, label: null },
  x: {
    type: "log",
    domain: [100, 7000],
    ticks: [100, 300, 1000, 3000],
    tickFormat: ",",
    label: "Solves, validation included",
  },
  y: {
    type: "log",
    domain: [1e-7, 0.1],
    grid: true,
    ticks: [1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.1],
    tickFormat: ".0e",
    label: "Relative RMS error",
  },
  color: { domain: kinds },
  marks: [
    Plot.frame({ stroke: "#bbb" }),
    Plot.line(rows, { ...channels, stroke: "method", strokeWidth: 2, marker: "dot" }),
    kinds.map((kind, k) =>
      Plot.text([kind], {
        fx: () => STUDIES.at(-1),
        fill: () => kind,
        frameAnchor: "bottom-left",
        fontWeight: "bold",
        dx: 12,
        dy: -12 - 18 * (kinds.length - 1 - k),
      }),
    ),
  ],
});
svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
writeFileSync(new URL("../docs/convergence.svg", import.meta.url), `${svg.outerHTML}\n`);
