import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { buildSchema, graphql } from "graphql";
import { useServer } from "graphql-ws/use/ws";
import { expect, onTestFinished, test } from "vitest";
import { WebSocketServer } from "ws";
import { launchBrowser, skipBrowser } from "../support/browser.ts";

/** Serves the built page, and an API that echoes the caller's key. */
async function startEchoServer() {
  const schema = buildSchema("type Query { key: String } type Subscription { key: String }");
  const server = createServer(async (request, response) => {
    if (request.url !== "/graphql") {
      return response.setHeader("content-type", "text/html").end(readFileSync("dist/explorer/index.html"));
    }
    const rootValue = { key: `HTTP:${request.headers.authorization}` };
    const result = await graphql({ schema, rootValue, source: JSON.parse(await text(request)).query });
    response.setHeader("content-type", "application/json").end(JSON.stringify(result));
  });
  useServer(
    {
      schema,
      async *subscribe({ contextValue }) {
        yield { data: { key: `WebSocket:${contextValue}` } };
      },
      context: ({ connectionParams }) => `${connectionParams?.authorization}`,
      validate: () => [],
    },
    new WebSocketServer({ server, path: "/graphql" }),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

test.skipIf(skipBrowser)("the explorer queries and subscribes with the user's key, offline", async () => {
  const origin = await startEchoServer();
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const outside: string[] = [];
  await page.route(
    (url) => url.origin !== origin,
    (route) => {
      outside.push(route.request().url());
      return route.abort();
    },
  );

  await page.goto(`${origin}/explorer/?query=query Q { key } subscription S { key }`);
  await page.getByRole("button", { name: "Headers" }).click();
  await page.locator(".graphiql-editor-tool .monaco-editor:visible").click();
  await page.keyboard.insertText('{"Authorization": "k1"}');
  await page.waitForFunction('localStorage.getItem("graphiql:headers")?.includes("k1")');
  for (const [operation, answer] of Object.entries({ Q: "HTTP:k1", S: "WebSocket:k1" })) {
    await page.locator(".graphiql-execute-button").click();
    await page.getByRole("menuitem", { name: operation }).click();
    await page.getByText(answer).waitFor();
  }
  expect(outside).toEqual([]);
});
