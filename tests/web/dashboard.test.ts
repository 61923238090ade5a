import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { skipBrowser } from "../support/browser.ts";
import { useTestServer } from "../support/testServer.ts";
import {
  button,
  download,
  expectToFitNarrow,
  explorerReady,
  fill,
  PATIENCE,
  panel,
  plotText,
  submitDialog,
  TEST_PATIENCE,
  useBrowser,
} from "./useBrowser.ts";

const MARKUP = "<img src=x onerror=alert(1)>";
const FORMULA = "=1+1";
const KEYS = { read: "read-0123456789abcdef", write: "write-0123456789abcdef" };

const firstNumber = (text: string | null) => Number(text?.match(/[\d,.]+/)?.[0].replaceAll(",", ""));

async function expectNamesToBeText(page: Page) {
  expect(await page.locator("main").textContent()).toContain(MARKUP);
  expect(await page.locator("img").count()).toBe(0);
}

/** Holds back the requests that contain `text`, until the function that it gives is called. */
async function holdRequests(page: Page, text: string) {
  let release = () => {};
  const held = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route("**/graphql", async (route) => {
    if (route.request().postData()?.includes(text)) await held;
    await route.continue();
  });
  return () => {
    release();
    return page.unrouteAll({ behavior: "wait" });
  };
}

describe.skipIf(skipBrowser)("the dashboard", TEST_PATIENCE, () => {
  const open = useBrowser();

  describe("on an empty database", () => {
    const server = useTestServer();

    async function startStudyByForm(page: Page) {
      await page.getByRole("link", { name: "Start one" }).click();
      await page.getByRole("link", { name: "Wind speeds" }).click();
      await submitDialog(button(page, "Upload a grid"), { Name: MARKUP }, "examples/synthetic118.m");
      await submitDialog(button(page, "New site"), { Name: MARKUP });
      await submitDialog(button(page, "New forecast"), {
        "Forecast speeds (m/s)": "8 9 10",
        "Error of log speed, σW": "0.14",
        "Matérn length (h)": "3",
        "Matérn smoothness ν": "0.6",
        "Modes to keep": "2",
      });
      await page.getByLabel("Method").selectOption("Sparse grid");
      await fill(page, {
        "Load factors": "0.7, 0.8, 0.9",
        Name: MARKUP,
        Tags: FORMULA,
        "Operating date": "2026-01-15",
      });
      await fill(page, { Level: "2", "Capacity (MW)": "500", Bus: "999" });
      await page.locator("[name='farms[0].bus'][aria-invalid=true] + :text('999')").waitFor();
      await fill(page, { Bus: "38" });
      // Level 2 in d dimensions has 2d + 1 points.
      await panel(page, "Plan").locator("dt:text('Design solves') + dd:text-is('5')").waitFor();
      await page.reload();
      await panel(page, "Plan").locator("dt:text('Design solves') + dd:text-is('5')").waitFor();
      await expectToFitNarrow(page);
      await button(page, "Start study").dblclick();
      await panel(page, "Result").waitFor();
    }

    async function moveSliders(page: Page, surrogateId: string) {
      // The first answer is held back until the second has been shown.
      const release = await holdRequests(page, '"points":[[1,0]]');
      const slider = page.getByRole("slider", { name: "ξ0" });
      await Promise.all([
        page.waitForRequest((sent) => !!sent.postData()?.includes("[[1,0]]")),
        slider.fill("1"),
      ]);
      await slider.press("End");
      const lookup = page.getByLabel("Surrogate cost");
      await lookup.getByText("Extrapolating").waitFor();
      await release();
      await page.waitForURL(/xi=5,0/);
      const { surrogate } = await server.data(
        `{ surrogate(id: "${surrogateId}") { evaluate(points: [[5, 0]]) } }`,
      );
      expect(firstNumber(await lookup.textContent()) / surrogate.evaluate[0]).toBeCloseTo(1, 3);
      await page.reload();
      expect(await slider.inputValue()).toBe("5");
    }

    test("goes from an upload to a study to a comparison, and names stay text", async () => {
      const page = await open(server.url);
      await startStudyByForm(page);
      const { studies } = await server.data("{ studies { nodes { id expectedCost surrogate { id } } } }");
      expect(studies.nodes).toHaveLength(1);
      const [study] = studies.nodes;

      expect(await page.title()).toBe(`${MARKUP} · Windfall`);
      const result = panel(page, "Result");
      expect(firstNumber(await result.locator("dd").first().textContent()) / study.expectedCost).toBeCloseTo(
        1,
        3,
      );
      expect(await result.locator("dt:text('Loss-of-load') + dd").textContent()).toMatch(
        /^Not seenbelow [\d.]+%$/,
      );
      expect(await plotText(page, "Each farm's share")).toContain("<img src=x");
      for (const plot of ["Histogram", "Hourly wind quantiles", "The surrogate against", "cost over two"]) {
        expect(await plotText(page, plot)).toMatch(/\((currency|MW|σ)\)/);
      }
      await fill(page, { "Chance of a cost above": "1e9" });
      await panel(page, "Cost distribution")
        .getByText(/^Not seen \(below [\d.]+%\)$/)
        .waitFor();
      await moveSliders(page, study.surrogate.id);
      await button(page, "Solve at this ξ").click();
      expect(await plotText(page, "Locational marginal prices")).toContain("currency/MWh");
      await submitDialog(button(page, "Analyse convergence"), {
        "Monte Carlo sizes": "4 8 16",
        Replicates: "2",
      });
      expect(await plotText(page, "against solves")).toContain("Solves");
      await expectNamesToBeText(page);
      await expectToFitNarrow(page);

      await submitDialog(button(page, "Rerun"), { Name: FORMULA, Method: "Cuts", Tolerance: "0.01" });
      await page.getByRole("heading", { name: FORMULA }).waitFor();
      await result.waitFor();
      await page.goBack();
      await page.getByRole("heading", { name: MARKUP }).waitFor();
      await button(page, "Delete").click();
      await button(page, "Delete study").click();
      expect(await page.getByRole("dialog").getByRole("alert").textContent()).toContain(FORMULA);
      await page.keyboard.press("Escape");

      await page.getByRole("link", { name: FORMULA, exact: true }).click();
      for (const name of [MARKUP, FORMULA]) await page.getByLabel(`Select ${name}`).press("Space");
      await page.reload();
      expect(await plotText(page, "by operating date")).toContain("2026-01-15");
      await expectNamesToBeText(page);
      await expectToFitNarrow(page);
      await button(page, "Compare").click();

      expect(await panel(page, "B against A").textContent()).toMatch(/method.*sparse grid.*cuts/);
      expect(await plotText(page, "range of cost")).toContain(`B · ${FORMULA}`);
      await expectNamesToBeText(page);
      await expectToFitNarrow(page);
      const rows = parse<Record<string, string>>(await download(page, "Comparison CSV"), {
        columns: true,
        bom: true,
      });
      expect(rows.map(({ name }) => name)).toEqual([MARKUP, `'${FORMULA}`]);
    });

    test("asks which column of a wind file to read, and draws what is fitted to it", async () => {
      const valley = await server.mutate("createSite", "CreateSiteInput", { name: FORMULA });
      const file = { text: readFileSync("examples/valley.csv", "utf8") };
      await server.mutate("importWindSeries", "ImportWindSeriesInput", { siteId: valley.id, file });
      await server.mutate("fitKlModel", "FitKlModelInput", { siteId: valley.id });
      const [, ...rows] = readFileSync("examples/ridge.csv", "utf8").trim().split("\n");
      const header = "time,north wind speed (m/s),power (MW),south wind speed (m/s),site";
      const buffer = Buffer.from(
        [header, ...rows.map((row, i) => `${row},${5 + (i % 7)},A\n${row},1,B`)].join("\n"),
      );

      const page = await open(`${server.url}/#/sites`);
      await submitDialog(button(page, "New site"), { Name: "Ridge" });
      await button(page, "Upload wind").click();
      await page
        .getByLabel("File", { exact: true })
        .setInputFiles({ name: MARKUP, mimeType: "text/csv", buffer });
      await button(page, "Upload").click();
      await page.getByRole("combobox", { name: "Speed column" }).selectOption("north wind speed (m/s)");
      await button(page, "Upload").click();
      await page.getByText('one of "site=A", "site=B"').waitFor();
      await page.getByLabel("Rows to read").fill("site=A");
      await button(page, "Upload").click();
      // Five Januaries.
      await panel(page, "Measurements").locator("dt:text('Complete days') + dd:has-text('155')").waitFor();
      await submitDialog(button(page, "Fit curve"));
      await panel(page, "Power curve").getByText("The site's curve").waitFor();
      await submitDialog(button(page, "Fit to measurements"), { "Modes to keep": "4" });

      await page.getByText("4 of 24").waitFor();
      for (const plot of [
        "leading modes",
        "Variance explained",
        "correlation by lag",
        "standard normal",
        "two sites",
      ]) {
        expect(await plotText(page, plot)).toMatch(/Hour|modes|Lag|ξ/);
      }
      expect(await panel(page, "Dependence on other sites").textContent()).toContain("155 shared days");
      await expectNamesToBeText(page);
      await expectToFitNarrow(page);
    });

    test("serves the explorer, which runs a query under its policy", async () => {
      const page = await open(`${server.url}/explorer/?query={ access }`);
      await explorerReady(page);
      await page.locator(".graphiql-execute-button").click();
      await page.getByText("WRITE").waitFor();
    });
  });

  describe("with keys", () => {
    const server = useTestServer(
      { WINDFALL_API_KEYS: `read:${KEYS.read},write:${KEYS.write}` },
      { work: false },
    );
    // Only a request for a page is challenged for Basic, so all others pass only if the browser adds the key unasked.
    const signIn = (password: string, view: string) =>
      open(`${server.url}/#/${view}`, { httpCredentials: { username: "", password } });

    /** With no worker, they wait until they are cancelled. */
    async function queueStudies(names: string[]) {
      const file = { text: readFileSync("examples/synthetic118.m", "utf8") };
      const grid = await server.mutate("importGrid", "ImportGridInput", { name: "grid", file });
      const ids: string[] = [];
      for (const name of names) {
        ids.push(
          (await server.mutate("startStudy", "StudyInput", { name, problem: { gridId: grid.id } })).id,
        );
      }
      return ids;
    }
    const cancel = (id: string) => server.data(`mutation { cancelStudy(id: "${id}") { id } }`);

    test("a read-only key follows a study over the socket and downloads, but is offered no action", async () => {
      expect((await fetch(server.url)).status).toBe(401);
      const [id, other] = await queueStudies(["watched", "other"]);
      const page = await signIn(KEYS.read, "sites");
      const frames: string[] = [];
      page.on("websocket", (socket) =>
        socket.on("framereceived", ({ payload }) => frames.push(String(payload))),
      );
      await page.goto(`${server.url}/#/studies/${id}`);
      await expect.poll(() => frames.join(), PATIENCE).toContain("QUEUED");
      expect(await page.getByRole("button").allTextContents()).toEqual([]);
      // No poll may bring the news first.
      const release = await holdRequests(page, "query Study");
      await cancel(id);
      await expect.poll(() => frames.join(), PATIENCE).toContain("CANCELLED");
      await release();
      await page.getByText("The study was cancelled").waitFor();
      expect(await page.getByRole("button").allTextContents()).toEqual([]);
      expect(await page.getByRole("link", { name: "New study" }).count()).toBe(0);

      await page.goto(`${server.url}/#/compare?ids=${id},${other}`);
      expect(await download(page, "Comparison CSV")).toContain("watched");
    });

    test("polls where the socket is cut, and cancels", async () => {
      const [polled, own] = await queueStudies(["polled", "own"]);
      const page = await signIn(KEYS.write, `studies/${own}`);
      await button(page, "Cancel").click();
      await page.getByText("The study was cancelled").waitFor();

      await page.routeWebSocket(/graphql/, (socket) => socket.close());
      await page.goto(`${server.url}/?again#/studies/${polled}`);
      await page.getByText("Waiting for a worker").waitFor();
      await cancel(polled);
      await page.getByText("The study was cancelled").waitFor();
    });

    test("keeps the history's filter, order and page in its address", async () => {
      await queueStudies(Array.from({ length: 27 }, (_, i) => `paged ${i}`));
      const page = await signIn(KEYS.read, "studies");
      const names = () => page.locator("tbody a").allTextContents();
      await fill(page, { "Name contains": "PAGED" });
      await page.getByRole("link", { name: "Created" }).click();
      await page.locator("tbody tr:first-child :text-is('paged 0')").waitFor();
      await button(page, "Next").click();
      await page.reload();
      await page.getByText("26–27 of 27").waitFor();
      expect(await names()).toEqual(["paged 25", "paged 26"]);
      await page.goBack();
      await page.getByText("1–25 of 27").waitFor();

      await page.getByLabel("Status").press("Enter");
      await page.getByLabel("Failed").press("Space");
      await page.getByText("No study matches").waitFor();
    });
  });
});
