import { readChoose } from "../../forms/CommitmentFields.tsx";
import { rowNames } from "../../forms/draft/useRows.ts";
import { readLabels } from "../../forms/LabelFields.tsx";
import { readMethod } from "../../forms/MethodFields.tsx";
import { readNumber, readNumbers, readOptionalNumber, readText } from "../../forms/readValues.ts";
import type { ProblemInput, StudyInput } from "../../generated/operations.ts";

export function readStudy(values: FormData): StudyInput {
  const threshold = readOptionalNumber(values, "screening");
  return {
    ...readLabels(values),
    problem: readProblem(values),
    choose: readChoose(values),
    method: readMethod(values),
    screening: threshold === undefined ? undefined : { threshold },
  };
}

function readProblem(values: FormData): ProblemInput {
  const loadFactors = readNumbers(values, "loadFactors");
  return {
    gridId: readText(values, "gridId"),
    loadFactors: loadFactors.length > 0 ? loadFactors : undefined,
    farms: rowNames(values.keys(), "farms").map((farm) => ({
      klModelId: readText(values, `${farm}.klModelId`),
      bus: readNumber(values, `${farm}.bus`),
      capacityMw: readNumber(values, `${farm}.capacityMw`),
      name: readText(values, `${farm}.name`) || undefined,
      replacesGenerators: values.has(`${farm}.replacesGenerators`),
    })),
    sharedModes: rowNames(values.keys(), "sharedModes").map((group) => ({
      farms: values.getAll(`${group}.farms`).map(Number),
      modes: readNumber(values, group),
    })),
    rampFractionPerHour: readOptionalNumber(values, "rampFractionPerHour"),
    costSegments: readOptionalNumber(values, "costSegments"),
    // Left out, it would be the schema's default, and not the grid's own.
    shedPenalty: readOptionalNumber(values, "shedPenalty") ?? null,
  };
}
