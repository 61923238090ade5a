import { randomInt } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";

/**
 * The preferred port if it is free, else a random free one. Those lie below the range that the system
 * gives to outgoing connections, one of which could otherwise take the port while Postgres restarts.
 */
export async function choosePort(preferred: number): Promise<number> {
  let port = preferred;
  while (!(port > 0 && port < 65_536 && (await isFree(port)))) port = randomInt(20_000, 32_768);
  return port;
}

async function isFree(port: number): Promise<boolean> {
  const server = createServer((socket) => socket.destroy());
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EADDRINUSE") return false;
    throw error;
  }
  await once(server.close(), "close");
  return true;
}
