import { expect, it } from "vitest";
import type { Grid } from "../../../src/dispatch/problem/grid.ts";
import { readCommitmentTable } from "../../../src/inputs/day/readCommitmentTable.ts";
import { limits } from "../defaultLimits.ts";

const grid = { generators: ["coal", "gas"].map((name) => ({ name, inService: true })) } as Grid;
const read = (bytes: Buffer) =>
  readCommitmentTable(
    { file: { base64: bytes.toString("base64") } },
    { grid, uncommitted: new Set(), limits },
  );

it.each(["utf8", "utf16le"] as const)("reads True and False in %s", (encoding) => {
  const text = "\ufeffhour,coal,gas\r\n0,True,FALSE\r\n1,false,TRUE\r\n";
  expect(read(Buffer.from(text, encoding))).toMatchObject({
    commitment: [
      { generator: 1, on: [true, false] },
      { generator: 2, on: [false, true] },
    ],
    warnings: [],
  });
});

it.each([
  [
    "time,coal,gas\n2021-01-01 06:00,1,0\n2021-01-01 07:00,1,1",
    /Hour 0 is the table's first, 2021-01-01 06:00/,
  ],
  ["hour,coal,gas\n2,1,0\n3,1,1", /Hour 0 is the table's first with a value, which is 2 hours in/],
])("says where hour 0 is not the start of a day", (text, warning) => {
  expect(read(Buffer.from(text)).warnings).toEqual([expect.stringMatching(warning)]);
});
