import { expect, test } from "vitest";
import { readNumbers } from "../../src/web/forms/readValues.ts";

function read(text: string) {
  const values = new FormData();
  values.set("loadFactors", text);
  return readNumbers(values, "loadFactors");
}

test.each(["0.7, 8, 1e1", "0.7,8,10", "0.7\t8\t10\n", ".7\r\n8\r\n10", "0.7; 8; 10"])(
  "%j is three numbers",
  (text) => {
    expect(read(text)).toEqual([0.7, 8, 10]);
  },
);

test.each(["0,7 0,8", "0,7\n0,8", "0,7;0,8", "0,7, 0,8", "0.5 0,7", "1,000.5 1,200.5"])(
  "commas within the numbers of %j are refused, not split",
  (text) => {
    expect(() => read(text)).toThrow("Write decimals with a point");
  },
);

test.each(["1 0x10", "1 Infinity", "1 1e999", "1 2MW"])("%j is refused, and its field named", (text) => {
  expect(() => read(text)).toThrow(expect.objectContaining({ field: "loadFactors" }));
});
