import { readFileSync } from "node:fs";
import { type Step, writeStaged } from "./step.ts";

const WELCOME = `# Windfall's GraphQL API. The book icon opens the reference, and Ctrl-Space completes a name.
# Where the server asks for a key, put {"Authorization": "Bearer KEY"} under Headers, below.
{
  __typename
}
`;

/** GraphiQL as one page that holds its own scripts, fonts and workers, so it needs no network. */
export const explorer: Step = {
  name: "explorer",
  inputs: [],
  outputs: ["dist/explorer"],
  async run(staging) {
    const { renderGraphiQL } = await import("@graphql-yoga/render-graphiql");
    const page = renderGraphiQL({
      title: "Windfall API explorer",
      logo: "Windfall",
      endpoint: "/graphql",
      subscriptionsProtocol: "WS",
      defaultQuery: WELCOME,
    });
    writeStaged(staging, "dist/explorer/index.html", page);
    const licence = readFileSync("node_modules/@graphql-yoga/render-graphiql/LICENSE", "utf8");
    writeStaged(staging, "dist/explorer/LICENSE", licence);
  },
};
