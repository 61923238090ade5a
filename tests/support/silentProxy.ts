import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { parse } from "pg-connection-string";
import type { TestContext } from "vitest";
import { withParameter } from "./database.ts";

/** A loopback proxy to the test's Postgres, whose connections can be left open at both ends and carrying nothing. */
export async function startSilentProxy(url: string, { onTestFinished }: TestContext) {
  const { host, port } = parse(url);
  const sockets = new Set<Socket>();
  const silent = new Set<Socket>();
  let partitioned = false;
  const server = createServer({ allowHalfOpen: true }, (client) => {
    const upstream = host?.startsWith("/")
      ? connect(`${host}/.s.PGSQL.${port || 5432}`)
      : connect(Number(port || 5432), host ?? "");
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(from.setNoDelay());
      if (partitioned) silent.add(from);
      from.on("error", () => {}).on("data", (bytes) => silent.has(from) || to.write(bytes));
      for (const event of ["end", "close"]) from.on(event, () => silent.has(from) || to.end());
    }
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  const failOver = () => {
    for (const socket of sockets) silent.add(socket);
  };
  return {
    url: withParameter(url, `host=127.0.0.1&port=${(server.address() as AddressInfo).port}`),
    /** Silences the connections that are open. New ones work. */
    failOver,
    /** Silences new ones too, until the function that it returns is called. */
    partition() {
      failOver();
      partitioned = true;
      return () => {
        partitioned = false;
      };
    },
  };
}
