import { ApolloServer } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { fastifyApolloHandler } from "@as-integrations/fastify";
import type { FastifyInstance } from "fastify";
import { countJsonValues } from "../../formats/json/countJsonValues.ts";
import { assertWithin } from "../../inputs/checks/limits.ts";
import type { Runtime } from "../../runs/engine/runtime.ts";
import { UserError } from "../../userError.ts";
import { createQuerySizeCheck, PARSE_OPTIONS } from "../graphql/checkQuerySize.ts";
import type { Context } from "../graphql/context.ts";
import { formatError } from "../graphql/formatError.ts";
import { runtimeFor } from "../process/runtimeFor.ts";
import { buildSchema } from "./buildSchema.ts";
import type { Gate } from "./gate.ts";
import { serveSubscriptions } from "./serveSubscriptions.ts";

// A file grows by a third in base64, and by up to this much as a JSON string. V8's strings end at 512 MB.
const BODY_BYTES_PER_FILE_BYTE = 2;
const MIN_BODY_BYTES = 2 ** 20;
const MAX_BODY_BYTES = 500 * 2 ** 20;

export async function serveGraphql(app: FastifyInstance, runtime: Runtime, gate: Gate): Promise<void> {
  const { log, limits } = runtime;
  const schema = buildSchema();
  const checkQuerySize = createQuerySizeCheck(limits);
  const apollo = new ApolloServer<Context>({
    schema,
    logger: log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    persistedQueries: false,
    stopOnTerminationSignals: false,
    parseOptions: PARSE_OPTIONS,
    formatError: (formatted, error) => formatError(formatted, error, log),
    plugins: [
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  app.addHook("onClose", () => apollo.stop());

  app.removeContentTypeParser("application/json");
  app.addContentTypeParser("application/json", { parseAs: "buffer" }, async (_: unknown, body: Buffer) => {
    const values = countJsonValues(body, limits.requestValues);
    assertWithin(
      limits,
      "requestValues",
      values,
      "The request has # values or more (large batches can be packed)",
    );
    return parseJson(body.toString().replace(/^\uFEFF/, ""), "The request's body");
  });

  app.route({
    url: "/graphql",
    method: ["GET", "POST"],
    bodyLimit: Math.min(MAX_BODY_BYTES, BODY_BYTES_PER_FILE_BYTE * limits.uploadBytes + MIN_BODY_BYTES),
    preHandler(request, reply, done): void {
      const isPost = request.method === "POST";
      const { query, variables } = Object(isPost ? request.body : request.query);
      if (!isPost && query === undefined && request.headers.accept?.includes("text/html")) {
        reply.redirect("/explorer/");
        return;
      }
      if (typeof query === "string")
        checkQuerySize(query, isPost ? variables : parseJson(String(variables || "{}"), "variables"));
      done();
    },
    handler: fastifyApolloHandler(apollo, {
      context: async ({ access }) => ({ runtime: runtimeFor(runtime, access), access }),
    }),
  });
  serveSubscriptions(app, { runtime, gate, schema, checkQuerySize });
}

function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new UserError(`${what} is not valid JSON`);
  }
}
