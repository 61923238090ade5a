import { readFileSync } from "node:fs";
import { type Step, writeStaged } from "./step.ts";

const WELCOME = `# The book icon opens the reference.
# Ctrl-Space completes a name.
# A key goes under Headers, below:
# {"Authorization": "Bearer KEY"}
{
  version
}
`;

// A browser's WebSocket takes no headers, so the key goes in the first message. The page's options are
// written as JSON, which cannot hold a function.
const PLACEHOLDER = "WINDFALL_CONNECTION_PARAMS";
const KEY_FROM_HEADERS = `() => {
  const headers = new Headers(JSON.parse(localStorage.getItem("graphiql:headers") || "{}"));
  return { authorization: headers.get("authorization") ?? undefined };
}`;

/** GraphiQL as one page that holds its own scripts, fonts and workers, so it needs no network. */
export const explorer: Step = {
  name: "explorer",
  inputs: [],
  outputs: ["dist/explorer"],
  async run(staging) {
    const { renderGraphiQL } = await import("@graphql-yoga/render-graphiql");
    const options = {
      title: "Windfall API explorer",
      logo: "",
      endpoint: "/graphql",
      subscriptionsProtocol: "WS" as const,
      defaultQuery: WELCOME,
      connectionParams: PLACEHOLDER,
    };
    const page = renderGraphiQL(options).replace(JSON.stringify(PLACEHOLDER), KEY_FROM_HEADERS);
    writeStaged(staging, "dist/explorer/index.html", page);
    const licence = readFileSync("node_modules/@graphql-yoga/render-graphiql/LICENSE", "utf8");
    writeStaged(staging, "dist/explorer/LICENSE", licence);
  },
};
