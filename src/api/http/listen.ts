import type { AddressInfo } from "node:net";
import type { FastifyInstance } from "fastify";
import { UserError } from "../../userError.ts";

const REASONS: Record<string, string> = {
  EADDRINUSE: "the port is in use",
  EACCES: "this user may not open that port",
  EADDRNOTAVAIL: "this machine has no such address",
  ENOTFOUND: "that host name is unknown",
  EAI_AGAIN: "that host name is unknown",
};
const REQUEST_GRACE_MS = 10_000;

/** Resolves to a URL at which this machine reaches the server. */
export async function listen(app: FastifyInstance, host: string, port: number): Promise<string> {
  await app.listen({ host, port }).catch((error: NodeJS.ErrnoException) => {
    const reason = REASONS[error.code ?? ""];
    throw reason ? new UserError(`Cannot listen on ${host}:${port}: ${reason}`) : error;
  });
  const reachable = { "0.0.0.0": "127.0.0.1", "::": "::1" }[host] ?? host;
  return `http://${reachable.includes(":") ? `[${reachable}]` : reachable}:${(app.server.address() as AddressInfo).port}`;
}

/** Takes no more requests, and gives those under way a while to finish. */
export async function stopListening(app: FastifyInstance): Promise<void> {
  const grace = setTimeout(() => app.server.closeAllConnections(), REQUEST_GRACE_MS);
  // A connection whose request ends during the grace would otherwise be kept alive to its end.
  const sweep = setInterval(() => app.server.closeIdleConnections(), 50);
  await app.close();
  clearTimeout(grace);
  clearInterval(sweep);
}
