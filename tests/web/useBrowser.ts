import { readFileSync } from "node:fs";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchBrowser, skipBrowser } from "../support/browser.ts";

// Written past the reporter, so that it shows whichever is in use.
if (skipBrowser) process.stderr.write("Skipping the dashboard's browser tests: no Chromium was found.\n");

/** Every wait is for a state, and no test asks how soon it comes. These limits only end a test that hangs. */
export const PATIENCE = { timeout: 300_000 };
export const TEST_PATIENCE = { timeout: 3 * PATIENCE.timeout };

/** Chromium says this when a page is left while its socket is still opening. */
const LEFT_EARLY = "WebSocket is closed before the connection is established";

/** Opens pages that fail their test on any console error, dialog of a script, or request to another origin. */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  }, PATIENCE.timeout);
  afterAll(() => browser?.close(), PATIENCE.timeout);

  return async (url: string, options: BrowserContextOptions = {}) => {
    const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
    const page = await context.newPage();
    const faults: string[] = [];
    page.setDefaultTimeout(PATIENCE.timeout);
    page.on("console", (message) => {
      if (["error", "warning"].includes(message.type()) && !message.text().includes(LEFT_EARLY))
        faults.push(message.text());
    });
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`));
    page.on("request", (request) => {
      const { origin, protocol } = new URL(request.url());
      if (protocol !== "data:" && origin !== new URL(url).origin) faults.push(request.url());
    });
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    }, PATIENCE.timeout);
    await page.goto(url);
    return page;
  };
}

export function button(scope: Page | Locator, name: string) {
  return scope.getByRole("button", { name, exact: true });
}

export function panel(page: Page, name: string) {
  return page.getByRole("region", { name, exact: true });
}

/** Fills controls by their labels. */
export async function fill(scope: Page | Locator, values: Record<string, string>) {
  for (const [label, value] of Object.entries(values)) {
    const control = scope.getByLabel(label, { exact: true });
    const isMenu = await control.evaluate((element) => element.tagName === "SELECT");
    await (isMenu ? control.selectOption(value) : control.fill(value));
  }
}

/** Opens a dialog, fills it, sends it with Enter and waits for it to close. */
export async function submitDialog(opener: Locator, values: Record<string, string> = {}, file?: string) {
  await opener.click();
  const dialog = opener.page().getByRole("dialog");
  await fill(dialog, values);
  if (file) await dialog.locator("[type=file]").setInputFiles(file);
  await dialog.locator("[type=submit]").press("Enter");
  await dialog.waitFor({ state: "detached" });
}

export async function download(page: Page, link: string) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: link }).click(),
  ]);
  return readFileSync(await file.path(), "utf8");
}

/** The text of a plot, once it is drawn. */
export function plotText(page: Page, name: string) {
  return page.getByRole("img", { name }).locator("svg").last().textContent();
}

export async function expectToFitNarrow(page: Page) {
  await page.setViewportSize({ width: 380, height: 800 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth), PATIENCE).toBe(380);
  await page.setViewportSize({ width: 1280, height: 900 });
}

/** The explorer's editors load after its buttons, which do nothing until then. */
export async function explorerReady(page: Page) {
  await page.locator(".graphiql-query-editor .view-line").first().waitFor();
  await page.locator(".result-window .monaco-editor").waitFor();
}
