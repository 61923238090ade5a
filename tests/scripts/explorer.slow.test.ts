import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { buildSchema, graphql } from "graphql";
import { useServer } from "graphql-ws/use/ws";
import { describe, onTestFinished, test } from "vitest";
import { WebSocketServer } from "ws";
import { skipBrowser } from "../support/browser.ts";
import { explorerReady, TEST_PATIENCE, useBrowser } from "../web/useBrowser.ts";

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

describe.skipIf(skipBrowser)("the explorer", TEST_PATIENCE, () => {
  const open = useBrowser();

  test("queries and subscribes with the user's key, offline", async () => {
    const page = await open(
      `${await startEchoServer()}/explorer/?query=query Q { key } subscription S { key }`,
    );
    await explorerReady(page);
    await page.getByRole("button", { name: "Headers" }).click();
    await page.locator(".graphiql-editor-tool .monaco-editor:visible").click();
    await page.keyboard.insertText('{"Authorization": "k1"}');
    await page.waitForFunction('localStorage.getItem("graphiql:headers")?.includes("k1")');
    for (const [operation, answer] of Object.entries({ Q: "HTTP:k1", S: "WebSocket:k1" })) {
      // The button gets its menu once the editor has parsed the two operations.
      await page.locator(".graphiql-execute-button[aria-haspopup]").click();
      await page.getByRole("menuitem", { name: operation }).click();
      await page.getByText(answer).waitFor();
    }
  });
});
