import { round } from "./assumptions.ts";
import { impedancePu, type SyntheticCase } from "./syntheticCase.ts";

/** The case as a MATPOWER file. `limitsMw` is by link, with 0 for no limit. */
export function formatCase(
  { substations, links, demandMw, units }: SyntheticCase,
  limitsMw: number[],
): string {
  const row = (cells: number[], note = ""): string => `\t${cells.join("\t")};${note && `\t% ${note}`}`;
  const table = (name: string, header: string, rows: string[]): string =>
    `%\t${header.replaceAll(" ", "\t")}\nmpc.${name} = [\n${rows.join("\n")}\n];\n`;

  const buses = substations.map(({ number, area, kv }, i) => {
    const kind = units.find((unit) => unit.bus === number)?.kind;
    const type = kind === undefined ? 1 : kind === "nuclear" ? 3 : 2;
    return row([number, type, demandMw[i], round(0.3 * demandMw[i], 1), 0, 0, area, 1, 0, kv, 1, 1.06, 0.94]);
  });
  const generators = units.map(({ kind, bus, minMw, maxMw, rampMwPerHour }) => {
    const mvar = Math.round(0.4 * maxMw);
    return row(
      [bus, minMw, 0, mvar, -mvar, 1, 100, 1, maxMw, minMw, 0, 0, 0, 0, 0, 0, 0, 0, rampMwPerHour / 2, 0, 0],
      kind,
    );
  });
  const branches = links.map((link, i) =>
    row([
      link.from.number,
      link.to.number,
      ...impedancePu(link),
      limitsMw[i],
      0,
      0,
      link.from.kv === link.to.kv ? 0 : 1,
      0,
      1,
      -360,
      360,
    ]),
  );
  return [
    `function mpc = synthetic118
%SYNTHETIC118  A synthetic 118-bus grid in three areas. It is not the IEEE 118-bus system, nor any real grid.
%   Written by scripts/examples/generate.ts. It is made for DC dispatch: its voltages and reactive powers are
%   placeholders, not a solved AC power flow.

mpc.version = '2';
mpc.baseMVA = 100;
`,
    table("bus", "bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin", buses),
    table(
      "gen",
      "bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin Pc1 Pc2 Qc1min Qc1max Qc2min Qc2max ramp_agc ramp_10 ramp_30 ramp_q apf",
      generators,
    ),
    table("branch", "fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax", branches),
    table(
      "gencost",
      "model startup shutdown n c2 c1 c0",
      units.map(({ kind, cost }) => row([2, 0, 0, 3, ...cost], kind)),
    ),
  ].join("\n");
}
