import { describe, expect, test } from "vitest";
import { skipBrowser } from "../support/browser.ts";
import { generatedSources } from "../support/generatedSources.ts";
import { TWO_BUS_CASE } from "../support/smallProblem.ts";
import { historyCsv, studyFileInput } from "../support/sourceFiles.ts";
import { useTestServer } from "../support/testServer.ts";
import {
  button,
  download,
  expectToFitNarrow,
  panel,
  plotText,
  TEST_PATIENCE,
  useBrowser,
} from "./useBrowser.ts";

describe.skipIf(skipBrowser)("the dashboard", TEST_PATIENCE, () => {
  const open = useBrowser();
  const api = useTestServer();

  async function runFile(study: object, files: Record<string, string>) {
    const input = studyFileInput({ grid: "two.m", hours: 4, ...study }, { "two.m": TWO_BUS_CASE, ...files });
    return api.finished(
      (await api.mutate("startStudyFile", "StudyFileInput", input, "study { id }")).study.id,
    );
  }

  test("shows studies of sources and of a table, and compares them", async () => {
    const tables = (name: string) => ({
      forecast: { file: "h.csv", column: `${name} ahead` },
      actual: { file: "h.csv", column: `${name} real` },
    });
    const sources = [
      { name: "<b>hill</b>", kind: "WIND", bus: 2, capacityMw: 100, ...tables("wind 0") },
      { name: "town", kind: "LOAD", ...tables("load 1") },
    ];
    const history = { "h.csv": historyCsv(generatedSources(["WIND", "LOAD"], 20)) };
    const learned = await runFile(
      { sources, operatingDate: "2021-01-20", method: { cuts: { maxSolves: 64 } } },
      history,
    );

    const page = await open(`${api.url}/#/studies/${learned.id}`);
    expect(await plotText(page, "Each source's share")).toContain("<b>hill</b>");
    await panel(page, "Bands by source").getByLabel("Source").selectOption("town");
    expect(await plotText(page, "Hourly quantiles of town")).toContain("Load (MW)");
    expect(await panel(page, "Sources").textContent()).toMatch(/The whole grid\d/);
    await button(page, "Solve at this ξ").click();
    await page.getByText("Sources used").waitFor();
    await expectToFitNarrow(page);

    const scenarios = { "s.csv": await download(page, "MW CSV") };
    const table = await runFile({ sources, scenarios: { file: "s.csv" } }, { ...history, ...scenarios });
    await page.goto(`${api.url}/#/studies/${table.id}`);
    await page.getByText("exact over 100 scenarios").waitFor();
    expect(await plotText(page, "Hourly quantiles of <b>hill</b>")).toContain("Available power");
    await page.goto(`${api.url}/#/compare?ids=${learned.id},${table.id}`);
    await page.getByText("differences in the sources").click();
    await page.getByText("from a model to a table of 100 scenarios").waitFor();
  });
});
