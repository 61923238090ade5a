import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { Locator } from "playwright-core";
import { describe, expect, onTestFinished, test } from "vitest";
import { skipBrowser } from "../support/browser.ts";
import { generatedSources } from "../support/generatedSources.ts";
import { smallFolder } from "../support/smallFolder.ts";
import { TWO_BUS_CASE } from "../support/smallProblem.ts";
import { historyCsv } from "../support/sourceFiles.ts";
import { useTestServer } from "../support/testServer.ts";
import {
  button,
  download,
  expectToFitNarrow,
  fill,
  PATIENCE,
  panel,
  plotText,
  submitDialog,
  TEST_PATIENCE,
  useBrowser,
} from "./useBrowser.ts";

const LOAD_MW = 80;
const HOURS = [...Array(24).keys()];
const [wind] = generatedSources(["WIND"], 25);
const windMw = (series: Float64Array, day: number, hour: number) =>
  Math.round(0.4 * series[24 * (day - 1) + hour]);

/** COAL alone follows the wind: 600 an hour for its first 20 MW, and 20 for each further MWh. */
const actualCost = (day: number) =>
  HOURS.reduce((sum, hour) => sum + 600 + 20 * (LOAD_MW - windMw(wind.actualMw, day, hour) - 20), 0);

function writeFiles(files: Record<string, string>) {
  const top = mkdtempSync(join(tmpdir(), "windfall-dashboard-"));
  onTestFinished(() => rmSync(top, { recursive: true }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(top, path)), { recursive: true });
    writeFileSync(join(top, path), text);
  }
  return top;
}

/** 25 days of January 2021, of which the 22nd has no actuals. */
function folderFiles() {
  const series = (column: string, mw: (day: number, hour: number) => number, without = 0) => {
    const days = Array.from({ length: 25 }, (_, i) => i + 1).filter((day) => day !== without);
    const rows = days.flatMap((day) => HOURS.map((hour) => `2021,1,${day},${hour + 1},${mw(day, hour)}`));
    return [`Year,Month,Day,Period,${column}`, ...rows].join("\n");
  };
  const files = smallFolder({
    "Series/ahead_wind.csv": series("WIND", (day, hour) => windMw(wind.forecastMw, day, hour)),
    "Series/real_wind.csv": series("WIND", (day, hour) => windMw(wind.actualMw, day, hour), 22),
    "Series/ahead_load.csv": series("1", () => LOAD_MW),
    "private.csv": "not for the server",
  });
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [`valley/${path}`, text]));
}

async function figure(scope: Locator, label: string) {
  const text = await scope
    .locator(`dt:text-is("${label}") + dd`)
    .evaluate((value) => value.firstChild?.textContent);
  return Number(text?.match(/[\d,.]+/)?.[0].replaceAll(",", ""));
}

describe.skipIf(skipBrowser)("the dashboard", TEST_PATIENCE, () => {
  const open = useBrowser();
  const api = useTestServer();

  test("goes from a folder to a commitment to a backtest", async () => {
    const top = writeFiles(folderFiles());
    const page = await open(`${api.url}/#/new`);
    await page.getByLabel("Folder", { exact: true }).setInputFiles(join(top, "valley"));
    await fill(page, { "Operating date": "2021-01-20", "Most solves": "128" });
    await page.getByLabel("Measure the saving").check();
    await expectToFitNarrow(page);
    const [sent] = await Promise.all([
      page.waitForRequest((request) => !!request.postData()?.includes("startStudyFile")),
      button(page, "Start").click(),
    ]);
    expect(sent.postData()).not.toContain("private.csv");

    const units = panel(page, "Units by hour");
    expect(await plotText(page, "Which units are on")).toMatch(/^(?!.*PEAKER).*COAL · 100 MW/s);
    expect(await figure(units, "Proven gap to the best")).toBeLessThanOrEqual(0.5);
    // The forecast calls for the same commitment.
    await units.locator("dt:text-is('Saving') + dd:has-text('±')").waitFor();
    expect(await figure(units, "Saving")).toBe(0);
    expect(await plotText(page, "Quantiles of the price")).toContain("currency/MWh");
    expect(await panel(page, "Prices").textContent()).toContain("at 20.00 on average");
    expect(await download(page, "Prices CSV")).toContain("p95");
    expect(await download(page, "Commitment CSV")).toContain("COAL");
    await panel(page, "Likeliest congestion").getByText("No branch reached its limit").waitFor();
    await page.getByRole("img", { name: "Map of mean prices" }).locator("circle").nth(1).waitFor();
    const meanMw = page.getByRole("table", { name: "Mean MW at the chosen ξ" });
    await meanMw.getByRole("cell", { name: "0", exact: true }).waitFor();
    await page.getByRole("slider").first().fill("2");
    await meanMw.getByRole("cell", { name: /^[+−]\d+$/ }).waitFor();
    const refine = page.getByRole("button", { name: "Refine prices" });
    const solves = (await refine.textContent())?.match(/[\d,]+/)?.[0];
    await refine.click();
    await panel(page, "Prices").getByText(`From ${solves} exact solves`).waitFor();
    await button(page, "Settle").click();
    await fill(page, { "Actual MW": "From a table" });
    const calm = [
      "time,WIND",
      ...HOURS.map((hour) => `${new Date(Date.UTC(2021, 0, 20, hour)).toISOString()},0`),
    ];
    await page
      .getByLabel("File", { exact: true })
      .setInputFiles(join(writeFiles({ "calm.csv": calm.join("\n") }), "calm.csv"));
    await button(page, "Settle the day").click();
    expect(await figure(panel(page, "What happened"), "Actual cost")).toBe(24 * (200 + 20 * LOAD_MW));
    await submitDialog(button(page, "Settle again"));
    await expect
      .poll(() => figure(panel(page, "What happened"), "Actual cost"), PATIENCE)
      .toBe(actualCost(20));
    await expectToFitNarrow(page);

    await submitDialog(button(page, "Rerun"), {
      Name: "next",
      "Operating date": "2021-01-21",
      Commitment: "All units on",
    });
    await page.getByRole("heading", { name: "next" }).waitFor();
    expect(await plotText(page, "Which units are on")).toContain("PEAKER");
    await panel(page, "Sources").getByRole("link", { name: "WIND" }).click();
    await panel(page, "Forecast and bands for 2021-01-21").getByText("Actual", { exact: true }).waitFor();
    expect(await figure(panel(page, "Scores"), "CRPS")).toBeGreaterThan(0);
    await expectToFitNarrow(page);

    // The form still has the folder.
    for (const Commitment of ["All units on", "Least expected cost"]) {
      await page.getByRole("link", { name: "New study" }).click();
      await fill(page, {
        Run: "A backtest",
        "First day": "2021-01-20",
        "Last day": "2021-01-23",
        Commitment,
        Name: Commitment,
      });
      await button(page, "Start").click();
      await panel(page, "Days").getByText("2021-01-23").waitFor();
      await page.getByRole("progressbar").waitFor({ state: "detached" });
    }
    const summary = panel(page, "Summary");
    expect(await figure(summary, "Actual cost in all")).toBe(
      actualCost(20) + actualCost(21) + actualCost(23),
    );
    expect(await panel(page, "Days").getByRole("alert").textContent()).toContain("2021-01-22: ");
    expect(await summary.textContent()).toMatch(/90% band held\d of 3 days/);
    await expectToFitNarrow(page);

    await page.getByRole("link", { name: "Compare with another" }).click();
    await page.getByLabel("Select All units on").check();
    await button(page, "Compare").click();
    // PEAKER's 10 MW cost 30 more a MWh than COAL's.
    await page.getByText(/Over 3 days B cost 21,600\b.* more/).waitFor();
    expect(await panel(page, "B against A").textContent()).toMatch(
      /90% band held on \d of 3 days.*% of A's cost/,
    );
    await expectToFitNarrow(page);

    await page.getByRole("link", { name: "Studies", exact: true }).click();
    await page.getByText(/\d of \d settled studies/).waitFor();
    await page.setViewportSize({ width: 400, height: 800 });
    const cost = page.getByRole("columnheader", { name: "Actual" });
    await expect
      .poll(() => cost.evaluate((head) => head.getBoundingClientRect().right), PATIENCE)
      .toBeLessThan(385);
  });

  test("starts a study file, and asks for what it names", async () => {
    const study = { grid: "../systems/valley/SourceData", operatingDate: "2021-01-03", sources: [] };
    const top = writeFiles({ ...folderFiles(), "certain.study.json": JSON.stringify(study) });
    const page = await open(`${api.url}/#/new?from=file`);
    await page.getByLabel("Study file", { exact: true }).setInputFiles(join(top, "certain.study.json"));
    await button(page, "Start").click();
    await page.getByText(`names ${study.grid}: choose it too`).waitFor();
    await page.getByLabel("A folder that holds them").setInputFiles(join(top, "valley"));
    await button(page, "Start").click();
    const windMwh = HOURS.reduce((sum, hour) => sum + windMw(wind.forecastMw, 3, hour), 0);
    expect(await figure(panel(page, "Result"), "Expected cost")).toBe(
      24 * (200 + 20 * LOAD_MW) - 20 * windMwh,
    );
  });

  test("takes a grid with tables, asks which columns to read, and keeps its draft", async () => {
    const top = writeFiles({ "two.m": TWO_BUS_CASE, "h.csv": historyCsv([wind]) });
    const page = await open(`${api.url}/#/new?from=tables`);
    await button(page, "Add a source").click();
    await page.getByLabel("Source name").last().fill("hill");
    await button(page, "Remove source").first().click();
    await fill(page, {
      Bus: "2",
      "Capacity (MW)": "100",
      "Operating date": "2021-01-20",
      Hours: "3",
      "Time zone": "+02:00",
      "Most solves": "64",
    });
    await page.reload();
    expect(await page.getByLabel("Source name").inputValue()).toBe("hill");
    await page.getByLabel("Grid file").setInputFiles(join(top, "two.m"));
    for (const table of ["Forecasts", "Actuals"])
      await page.getByLabel(table, { exact: true }).setInputFiles(join(top, "h.csv"));
    for (const [side, column] of [
      ["forecast", "wind 0 ahead"],
      ["actual", "wind 0 real"],
    ]) {
      await button(page, "Start").click();
      await page.locator(`select[name="sources[0].${side}.column"]`).selectOption(column);
    }
    await expectToFitNarrow(page);
    await button(page, "Start").click();
    expect(await plotText(page, "Hourly quantiles of hill")).toContain("Available power");
    expect(await panel(page, "How the files were read").textContent()).toMatch(/ahead.*real/);

    // The day begins at 22:00 UTC, and only its three hours are calm: 60 MW at 10 a MWh and 40 MW at 30.
    await button(page, "Settle").click();
    await fill(page, { "Actual MW": "From a table" });
    const rows = HOURS.map(
      (k) => `${new Date(Date.UTC(2021, 0, 19, 22 + k)).toISOString()},${k < 3 ? 0 : 40}`,
    );
    const buffer = Buffer.from(["time,hill", ...rows].join("\n"));
    await page
      .getByLabel("File", { exact: true })
      .setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer });
    await button(page, "Settle the day").click();
    expect(await figure(panel(page, "What happened"), "Actual cost")).toBe(3 * 1800);

    await page.getByRole("link", { name: "New study" }).click();
    await button(page, "Clear the form").click();
    await page.reload();
    expect(await page.getByLabel("Source name").inputValue()).toBe("");
  });
});
