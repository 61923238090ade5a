import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readPowerCurve } from "../../../src/formats/table/readPowerCurve.ts";
import { readSpeedSeries } from "../../../src/formats/table/readSpeedSeries.ts";
import { readHourlyTable } from "../../../src/inputs/tables/readHourlyTable.ts";

// Small invented files in the layouts of public ones, each with its right reading.
const fixture = (name: string) => readFileSync(`tests/fixtures/tables/${name}`);
const cases: { file: string; kind: keyof typeof readers; options: object; right: object }[] = JSON.parse(
  fixture("cases.json").toString(),
);

const summary = (values: number[], startMs?: number) => ({
  values,
  hours: values.length,
  mean: values.reduce((a, b) => a + b) / values.length,
  startUtc: startMs && new Date(startMs).toISOString(),
});
const readers = {
  curve: readPowerCurve,
  speed(bytes: Buffer, options: object) {
    const { speed } = readSpeedSeries(bytes, options);
    return summary(speed.mean, speed.hourStartMs[0]);
  },
  table(bytes: Buffer, options: object) {
    const { columns, timesMs } = readHourlyTable({ ...options, file: { base64: bytes.toString("base64") } });
    expect(columns).toHaveLength(1);
    return summary([...columns[0].values], timesMs?.[0]);
  },
};
const near = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(near) : typeof value === "number" ? expect.closeTo(value, 5) : value;

it.each(cases)("reads $file", ({ file, kind, options, right }) => {
  const read = () => readers[kind](fixture(file), options);
  if ("refusal" in right) return expect(read).toThrow('"Wind speed (m/s)" has no values');
  const expected = Object.entries(right).filter(([key]) => !/^or[A-Z]/.test(key));
  expect(read()).toMatchObject(Object.fromEntries(expected.map(([key, value]) => [key, near(value)])));
});
