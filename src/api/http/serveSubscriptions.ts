import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import type { FastifyInstance } from "fastify";
import { GraphQLError, type GraphQLFormattedError, type GraphQLSchema, parse, validate } from "graphql";
import { useServer } from "graphql-ws/use/ws";
import { WebSocketServer } from "ws";
import type { Runtime } from "../../runs/engine/runtime.ts";
import { UserError } from "../../userError.ts";
import { type CheckQuerySize, PARSE_OPTIONS } from "../graphql/checkQuerySize.ts";
import type { Context } from "../graphql/context.ts";
import { formatError } from "../graphql/formatError.ts";
import { runtimeFor } from "../process/runtimeFor.ts";
import type { Caller, Gate } from "./gate.ts";

interface Dependencies {
  runtime: Runtime;
  gate: Gate;
  schema: GraphQLSchema;
  checkQuerySize: CheckQuerySize;
}

const MAX_MESSAGE_BYTES = 4 * 2 ** 20;
const MAX_OPERATIONS_PER_SOCKET = 1000;
const CLOSE_GRACE_MS = 1000;

/** GraphQL over WebSocket, behind the same gate and limits as over HTTP. */
export function serveSubscriptions(
  app: FastifyInstance,
  { runtime, gate, schema, checkQuerySize }: Dependencies,
): void {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  app.server.on("upgrade", (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    try {
      if (request.url?.split("?")[0] !== "/graphql") throw new UserError("No such route");
      gate.assertTrustedOrigin(request.headers);
      gate.countRequest(request.socket.remoteAddress ?? "");
    } catch {
      socket
        .on("error", () => {})
        .end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n", () => socket.destroy());
      return;
    }
    sockets.handleUpgrade(request, socket, head, (client) => sockets.emit("connection", client, request));
  });

  const format = (error: GraphQLError): GraphQLFormattedError =>
    formatError(error.toJSON(), error, runtime.log);
  const server = useServer<Record<string, unknown>, { caller: Caller }>(
    {
      onConnect({ connectionParams, extra }): boolean {
        // A page's script cannot set a header on a WebSocket, so the key may come in the first message.
        const { headers, socket } = extra.request;
        const authorization =
          connectionParams?.authorization ?? connectionParams?.Authorization ?? headers.authorization;
        try {
          extra.caller = gate.identify(authorization, socket.remoteAddress);
          return true;
        } catch {
          return false;
        }
      },
      onSubscribe({ extra, subscriptions }, _id, { query, variables, operationName }) {
        try {
          const { id, access } = extra.caller as Caller;
          gate.countRequest(id);
          if (Object.keys(subscriptions).length > MAX_OPERATIONS_PER_SOCKET) {
            throw new UserError(`A socket may have ${MAX_OPERATIONS_PER_SOCKET} operations at once`, {
              code: "LIMIT_EXCEEDED",
            });
          }
          checkQuerySize(query, variables);
          const document = parse(query, PARSE_OPTIONS);
          const errors = validate(schema, document);
          if (errors.length > 0) return errors;
          return {
            schema,
            document,
            operationName,
            variableValues: variables,
            contextValue: { runtime: runtimeFor(runtime, access), access } satisfies Context,
          };
        } catch (error) {
          return [
            error instanceof GraphQLError
              ? error
              : new GraphQLError("Refused", { originalError: error as Error }),
          ];
        }
      },
      onError: (_context, _id, _payload, errors) => errors.map(format),
      onNext: (_context, _id, _payload, _args, { data, errors }) => ({ data, errors: errors?.map(format) }),
    },
    sockets,
  );
  app.addHook("preClose", async () => {
    const grace = setTimeout(() => {
      for (const client of sockets.clients) client.terminate();
    }, CLOSE_GRACE_MS);
    await server.dispose();
    clearTimeout(grace);
  });
}
