import { expect, it } from "vitest";
import type { Grid } from "../../src/dispatch/problem/grid.ts";
import { commitmentCsv } from "../../src/formats/text/commitmentCsv.ts";
import { readCommitmentTable } from "../../src/inputs/day/readCommitmentTable.ts";
import { limits } from "../inputs/defaultLimits.ts";

it.each([
  [[undefined, undefined, undefined]],
  [["101_CT_1", "Süd 2", "x"]],
  [["twin", "twin", undefined]],
  [["=1+1", "-a", 'b,"c"']],
  [["hour", "Date", "7"]],
  [["2", "3", "1"]],
  [["Unit (MW)", "total", "NA"]],
  [["KT_1", "GT_KW", "PCT"]],
  [["H1", "H2", "H3"]],
  [[undefined]],
])("reads back what it wrote of units named %j", (names) => {
  for (const hours of [1, 2, 24, 48]) {
    const grid = { generators: names.map((name) => ({ name, inService: true })) } as Grid;
    const units = names.map((name, row) => ({
      generator: row + 1,
      name,
      on: Array.from({ length: hours }, (_, hour) => hour % (row + 2) === 1 || row === 2),
    }));
    const text = commitmentCsv(units, names, hours);
    const { commitment, warnings } = readCommitmentTable(
      { file: { text } },
      { grid, uncommitted: new Set(), hours, limits },
    );
    expect({ commitment, warnings }, `${hours} hours`).toEqual({
      commitment: units.map(({ generator, on }) => ({ generator, on })),
      warnings: [],
    });
  }
});
