import { hash } from "node:crypto";
import { type FileContent, fileBytes } from "../../formats/bytes/fileContent.ts";
import { readScenarios } from "../../formats/scenarios/readScenarios.ts";
import { writeScenarios } from "../../formats/scenarios/writeScenarios.ts";
import type { TableOptions } from "../../formats/table/cells/options.ts";
import type { NewSourceModel } from "../../store/catalogue/sourceModels.ts";
import { compileField } from "../../uncertainty/field/compileField.ts";
import { drawMw } from "../../uncertainty/field/drawMw.ts";
import type { ScenarioTable } from "../../uncertainty/field/scenarioTable.ts";
import type { SourceField } from "../../uncertainty/field/sourceField.ts";
import { assertName } from "../checks/labels.ts";
import { assertWithin, type Limits } from "../checks/limits.ts";
import { extendHistories } from "../history/extendHistory.ts";
import { fitHistories, scoreHistories } from "../history/fitHistories.ts";
import { gridHistories } from "../history/gridHistories.ts";

function readScenarioFile({
  file,
  limits,
  ...options
}: TableOptions & { file: FileContent; limits: Limits }): NewSourceModel {
  const { names, hours, warnings, ...table } = readScenarios(
    fileBytes(file),
    options,
    ({ columns, values }) => {
      assertWithin(limits, "sources", columns, "The table has # columns of MW", "file");
      assertWithin(limits, "scenarioValues", values, "The table has # values", "file");
    },
  );
  assertWithin(limits, "hours", hours, "The table has # hours", "file");
  for (const name of names) assertName(name, "A column's name");
  const document = JSON.stringify(table satisfies ScenarioTable);
  const summary = {
    hours,
    members: names.map((name) => ({ name })),
    scenarioCount: table.weights.length,
    warnings,
  };
  return { kind: "TABLE", document, summary, digest: hash("sha256", JSON.stringify(summary) + document) };
}

function drawScenarios({
  field,
  names,
  count,
  seed,
}: {
  field: SourceField;
  names: string[];
  count: number;
  seed: number;
}): string {
  return writeScenarios(names, field.hours, count, drawMw(compileField(field), seed, "export"));
}

/** The part of a request thread's work that is about sources in MW. */
export const sourceTasks = {
  extendHistories,
  gridHistories,
  drawScenarios,
  fitHistories,
  scoreHistories,
  readScenarioFile,
};
