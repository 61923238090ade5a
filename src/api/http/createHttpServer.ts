import cors from "@fastify/cors";
import Fastify, { type FastifyError, type FastifyInstance, type FastifyReply } from "fastify";
import { limitError } from "../../inputs/checks/limits.ts";
import type { Runtime } from "../../runs/engine/runtime.ts";
import { findOutage } from "../../store/connection/findOutage.ts";
import { UserError } from "../../userError.ts";
import { type PublicError, publicError } from "../graphql/publicError.ts";
import type { Access, Settings } from "../process/settings.ts";
import type { Gate } from "./gate.ts";
import { WebSocketOnlyRequest } from "./webSocketOnlyRequest.ts";

declare module "fastify" {
  interface FastifyRequest {
    access: Access;
  }
  interface FastifyContextConfig {
    /** Open to anyone who can reach the port. */
    open?: true;
  }
}

const STATUSES: Record<PublicError["extensions"]["code"], number> = {
  BAD_USER_INPUT: 400,
  AMBIGUOUS_INPUT: 400,
  INFEASIBLE: 400,
  LIMIT_EXCEEDED: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  IN_USE: 409,
  CONFLICT: 409,
  INTERNAL_SERVER_ERROR: 500,
  UNAVAILABLE: 503,
};

/** What servers and workers have in common: the gate in front of every route, errors as JSON, health and metrics. */
export async function createHttpServer(
  runtime: Runtime,
  settings: Settings,
  gate: Gate,
): Promise<FastifyInstance> {
  const { log, limits, metrics, store } = runtime;
  const app = Fastify({
    http: { IncomingMessage: WebSocketOnlyRequest },
    forceCloseConnections: "idle",
    keepAliveTimeout: 72_000,
    requestTimeout: 600_000,
  });
  app.decorateRequest("access", "READ");
  if (settings.corsOrigins.length > 0)
    await app.register(cors, { origin: settings.corsOrigins, maxAge: 600 });

  app.addHook("onRequest", (request, reply, done) => {
    reply.header("x-content-type-options", "nosniff");
    if (request.routeOptions.config.open) return done();
    try {
      gate.assertTrustedOrigin(request.headers);
      const caller = gate.identify(request.headers.authorization, request.ip);
      gate.countRequest(caller.id);
      request.access = caller.access;
    } catch (error) {
      const refusal = publicError(error, log);
      if (refusal.extensions.code === "LIMIT_EXCEEDED")
        return sendError(reply.header("retry-after", "1"), refusal, 429);
      return sendError(reply, refusal);
    }
    done();
  });
  if (log.isLevelEnabled("debug")) {
    // The route, not the URL, whose query may hold anything that a caller sent.
    app.addHook("onResponse", async ({ method, routeOptions }, { statusCode, elapsedTime }) =>
      log.debug({ method, route: routeOptions.url, status: statusCode, ms: elapsedTime }, "request"),
    );
  }

  app.setNotFoundHandler((_, reply) =>
    sendError(reply, { message: "No such route", extensions: { code: "NOT_FOUND" } }),
  );
  app.setErrorHandler((error: FastifyError, _, reply) => {
    const status = error.statusCode ?? 500;
    if (status === 413) {
      return sendError(
        reply,
        publicError(limitError(limits, "uploadBytes", "The request is too large"), log),
        413,
      );
    }
    const isRequestFault = status < 500 && !(error instanceof UserError);
    if (isRequestFault) return sendError(reply, publicError(new UserError(error.message), log), status);
    return sendError(reply, publicError(error, log));
  });

  const open = { config: { open: true as const } };
  app.get("/healthz", open, async () => ({ status: "ok" }));
  app.get("/readyz", open, async (_, reply) => {
    const outage = await findOutage(store);
    return outage ? reply.code(503).send({ status: `the database is ${outage}` }) : { status: "ok" };
  });
  app.get("/metrics", async (_, reply) =>
    reply.type(metrics.registry.contentType).send(await metrics.registry.metrics()),
  );
  return app;
}

function sendError(reply: FastifyReply, error: PublicError, status = STATUSES[error.extensions.code]): void {
  if (status === 401) {
    // Basic makes a browser ask for the key, and then send it with all that the dashboard requests.
    const wantsPage = reply.request.headers.accept?.includes("text/html");
    reply.header(
      "www-authenticate",
      `${wantsPage ? "Basic" : "Bearer"} realm="Windfall: the password is an API key"`,
    );
  }
  // UM-Bridge's clients read every error in the protocol's own shape.
  const body = reply.request.url.startsWith("/umbridge/")
    ? { error: { type: error.extensions.code, message: error.message } }
    : { errors: [error] };
  reply.code(status).type("application/json; charset=utf-8").send(body);
}
