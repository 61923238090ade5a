import { Readable } from "node:stream";
import type { FastifyInstance, FastifyReply } from "fastify";
import { loadDay } from "../../inputs/problem/prepareLp.ts";
import { sourcesCsv } from "../../inputs/sources/sourcesCsv.ts";
import { compareStudies } from "../../runs/compare/compareStudies.ts";
import { requireRun } from "../../runs/engine/requireRun.ts";
import type { Runtime } from "../../runs/engine/runtime.ts";
import { commitmentTable } from "../../runs/exports/commitmentTable.ts";
import { comparisonCsv } from "../../runs/exports/comparisonCsv.ts";
import { scenariosCsv } from "../../runs/exports/scenariosCsv.ts";
import { STATISTICS_TABLES, statisticsCsv } from "../../runs/exports/statisticsCsv.ts";
import { UserError } from "../../userError.ts";

const CSV = "text/csv; charset=utf-8";
// Without it, Excel reads UTF-8 as the machine's code page.
const BYTE_ORDER_MARK = "\uFEFF";

export function serveExports(app: FastifyInstance, runtime: Runtime): void {
  const { store, lookups } = runtime;
  for (const [folder, kind] of [
    ["studies", "STUDY"],
    ["analyses", "ANALYSIS"],
  ] as const) {
    app.get<{ Params: { id: string } }>(`/exports/${folder}/:id/scenarios.csv`, async ({ params }, reply) => {
      const { id } = await requireRun(store, kind, params.id, "id");
      return download(reply, `scenarios-${id}.csv`, CSV).send(
        Readable.from(scenariosCsv(store, id), { objectMode: false }),
      );
    });
  }
  app.get<{ Params: { id: string }; Querystring: { count?: string; seed?: string } }>(
    "/exports/studies/:id/sources.csv",
    async ({ params, query: { count = "100", seed = "1" } }, reply) => {
      const { id } = await requireRun(store, "STUDY", params.id, "id");
      const csv = await sourcesCsv(runtime, await loadDay(store, id, "id"), {
        count: Number(count),
        seed: Number(seed),
      });
      return download(reply, `sources-${id}.csv`, CSV).send(csv);
    },
  );
  for (const [folder, kind] of [
    ["studies", "STUDY"],
    ["choices", "CHOICE"],
  ] as const) {
    app.get<{ Params: { id: string } }>(
      `/exports/${folder}/:id/commitment.csv`,
      async ({ params }, reply) => {
        const { id } = await requireRun(store, kind, params.id, "id");
        const csv = await commitmentTable(store, id);
        return download(reply, `commitment-${id}.csv`, CSV).send(
          /\P{ASCII}/u.test(csv) ? BYTE_ORDER_MARK + csv : csv,
        );
      },
    );
  }
  for (const table of STATISTICS_TABLES) {
    app.get<{ Params: { id: string } }>(`/exports/studies/:id/${table}.csv`, async ({ params }, reply) => {
      const study = await requireRun(store, "STUDY", params.id, "id");
      const { lines, isAscii } = await statisticsCsv(store, study, table);
      const body = Readable.from(lines, { objectMode: false });
      if (!isAscii) body.unshift(BYTE_ORDER_MARK);
      return download(reply, `${table}-${study.id}.csv`, CSV).send(body);
    });
  }
  app.get<{ Querystring: { ids?: string | string[] } }>(
    "/exports/comparison.csv",
    async ({ query }, reply) => {
      const comparison = await compareStudies(
        store,
        String(query.ids ?? "")
          .split(",")
          .filter(Boolean),
      );
      return download(reply, "comparison.csv", CSV).send(BYTE_ORDER_MARK + comparisonCsv(comparison));
    },
  );
  app.get<{ Params: { "*": string } }>("/exports/surrogates/*", async ({ params }, reply) => {
    const name = params["*"].replace(/\.json$/, "");
    const surrogate = await lookups.find(name);
    if (!surrogate) throw UserError.notFound("surrogate", name, "id");
    return download(reply, `surrogate-${surrogate.id}.json`, "application/json").send(surrogate.document);
  });
}

/** File names are made of ids alone, so no user's text reaches a header. */
function download(reply: FastifyReply, fileName: string, type: string): FastifyReply {
  return reply.type(type).header("content-disposition", `attachment; filename="${fileName}"`);
}
