import { fileURLToPath } from "node:url";
import serveStatic from "@fastify/static";
import type { FastifyInstance } from "fastify";

const COMMON_POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'";

const PAGES = [
  { prefix: "/", folder: "web", policy: COMMON_POLICY },
  {
    prefix: "/explorer/",
    folder: "explorer",
    policy: `${COMMON_POLICY}; script-src 'self' 'unsafe-inline'; worker-src 'self' blob:; font-src 'self' data:`,
  },
];

/** The dashboard and the explorer. Their policies forbid any request to another origin. */
export async function servePages(app: FastifyInstance): Promise<void> {
  for (const { prefix, folder, policy } of PAGES) {
    await app.register(async (pages) => {
      pages.addHook("onRequest", async (_, reply) => {
        reply.header("content-security-policy", policy);
      });
      // Without a wildcard there is one route for each built file, so no part of a URL is ever taken for a path.
      const root = fileURLToPath(new URL(`../../../dist/${folder}`, import.meta.url));
      await pages.register(serveStatic, { root, prefix, wildcard: false, redirect: prefix !== "/" });
    });
  }
}
