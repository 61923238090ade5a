import { compileField } from "../../src/uncertainty/field/compileField.ts";
import { withSources } from "../../src/uncertainty/field/sourceField.ts";
import { fitSourceModel } from "../../src/uncertainty/sources/model/sourceModel.ts";
import { branch, bus, generator, gridOf, problemOf } from "../dispatch/cases.ts";
import { generatedSources } from "../support/generatedSources.ts";

/** Wind, solar and load on two buses, with a line and ramps that bind. */
export function mixedDay(hours: number) {
  const sources = generatedSources(["WIND", "SOLAR", "LOAD"], 61);
  const model = fitSourceModel({ sources, day: 60, hours, mostModes: 512 });
  const field = withSources({ hours, dimension: 0, farms: [] }, model);
  const units = [
    generator(1, 0, {
      maxMw: 200,
      rampMwPerHour: 12,
      cost: { kind: "polynomial", coefficients: [0, 10, 0.05] },
    }),
    generator(2, 60, { maxMw: 200 }),
  ];
  const problem = problemOf(gridOf([bus(1), bus(2, 200)], units, [branch(1, 2, { limitMw: 170 })]), {
    loadFactors: new Array(hours).fill(1),
    sources: [{ kind: "supply", bus: 1 }, { kind: "supply", bus: 2 }, { kind: "load" }],
  });
  return { problem, field, wind: compileField(field) };
}
