import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { getOperationAST, parse } from "graphql";
import { createClient } from "graphql-ws";
import { describe, expect, it } from "vitest";
import WebSocket from "ws";
import { LIMITS } from "../src/inputs/checks/limits.ts";
import { type TestServer, useTestServer } from "./support/testServer.ts";
import { runWindfall } from "./support/windfallProcess.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const read = (path: string) => readFileSync(join(root, path), "utf8");
const pages = [
  "README.md",
  "examples/README.md",
  "tests/reference/README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

// An example's variables are filled by name. `$file` is the path that a comment `<!-- file: path -->` above it gives.
// `$siteId` is the id of the latest result field named or aliased `site`. `$gridId` and `$studyId` start as the demo's.
const examplesOf = (page: string) =>
  [...read(page).matchAll(/((?:<!--.*-->\n+)*)```graphql\n([^`]*)```/g)].map(([, comments, query]) => ({
    query,
    files: [...comments.matchAll(/<!-- (\w+): (\S+) -->/g)].map(([, name, path]) => [
      name,
      { base64: readFileSync(join(root, path), "base64") },
    ]),
  }));

function noteIds(value: unknown, ids: Record<string, string>) {
  for (const [name, item] of Object.entries(value && typeof value === "object" ? value : {})) {
    if (item?.id) ids[`${name}Id`] = item.id;
    noteIds(item, ids);
  }
}

async function execute(api: TestServer, query: string, variables: Record<string, unknown>) {
  if (getOperationAST(parse(query))?.operation !== "subscription") return api.send(query, variables);
  const socket = createClient({ url: `${api.url.replace("http", "ws")}/graphql`, webSocketImpl: WebSocket });
  let last: unknown;
  for await (const result of socket.iterate({ query, variables })) last = result;
  return last;
}

describe("every GraphQL example", () => {
  const api = useTestServer();

  it.each(pages.filter((page) => examplesOf(page).length > 0))("of %s runs", async (page) => {
    const demo = JSON.parse(
      (await runWindfall(["run", join(root, "examples/demo.study.json"), "--json", "--url", api.url])).stdout,
    );
    const ids = { gridId: demo.problem.grid.id, studyId: demo.id, surrogateId: demo.surrogate.id };
    for (const { query, files } of examplesOf(page)) {
      const { data, errors } = await execute(api, query, { ...ids, ...Object.fromEntries(files) });
      expect({ query, errors }).toEqual({ query, errors: undefined });
      expect(Object.values(data)).not.toContain(null);
      noteIds(data, ids);
      // What an example starts must succeed, and the next example may need its result.
      const { studies, analyses } = await api.data("{ studies { nodes { id } } analyses { nodes { id } } }");
      for (const { id } of studies.nodes)
        expect(await api.finished(id)).toMatchObject({ status: "SUCCEEDED" });
      for (const { id } of analyses.nodes)
        expect(await api.finished(id, "", "analysis")).toMatchObject({ status: "SUCCEEDED" });
    }
  });
});

const anchorsOf = (page: string) =>
  [...read(page).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

it("links only to files and headings that exist", () => {
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

it("lists every page in the README", () => {
  const listed = (page: string) => read("README.md").includes(`](${page}) |`);
  expect(pages.filter((page) => page.startsWith("docs/") && !listed(page))).toEqual([]);
});

it("documents every setting, and every limit with its default", () => {
  const page = read("docs/configuration.md");
  for (const [setting] of read("src/api/process/settings.ts").matchAll(/WINDFALL_\w+/g))
    expect(page).toContain(`\`${setting}\``);
  for (const { setting, byDefault } of Object.values(LIMITS))
    expect(page).toContain(`\`${setting}\` | ${byDefault.toLocaleString("en-US")} `);
});
