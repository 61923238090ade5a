import { Readable } from "node:stream";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { loadDay } from "../../inputs/problem/prepareLp.ts";
import { sourcesCsv } from "../../inputs/sources/sourcesCsv.ts";
import { compareStudies } from "../../runs/compare/compareStudies.ts";
import { requireRun } from "../../runs/engine/requireRun.ts";
import type { Runtime } from "../../runs/engine/runtime.ts";
import { commitmentTable } from "../../runs/exports/commitmentTable.ts";
import { comparisonCsv } from "../../runs/exports/comparisonCsv.ts";
import { scenariosCsv } from "../../runs/exports/scenariosCsv.ts";
import { STATISTICS_TABLES, statisticsCsv } from "../../runs/exports/statisticsCsv.ts";
import type { RunRow } from "../../store/work/runs.ts";
import { UserError } from "../../userError.ts";
import { runtimeFor } from "../process/runtimeFor.ts";

type Request = FastifyRequest<{
  Params: { id: string };
  Querystring: { count?: string; seed?: string; ids?: string | string[] };
}>;

/** A table in one piece, or in many if it may be large. `isAscii` says whether every name in those is. */
type Csv = string | { lines: AsyncIterable<string>; isAscii: boolean };

const FOLDERS: Record<RunRow["kind"], string> = { STUDY: "studies", ANALYSIS: "analyses", CHOICE: "choices" };
const CSV = "text/csv; charset=utf-8";
// Without it, Excel reads UTF-8 as the machine's code page.
const BYTE_ORDER_MARK = "\uFEFF";

export function serveExports(app: FastifyInstance, runtime: Runtime): void {
  const { store, lookups } = runtime;
  const serveTable = (
    name: string,
    kinds: RunRow["kind"][],
    write: (run: RunRow, request: Request) => Csv | Promise<Csv>,
  ): void => {
    for (const kind of kinds)
      app.get(`/exports/${FOLDERS[kind]}/:id/${name}.csv`, async (request: Request, reply) => {
        const run = await requireRun(store, kind, request.params.id, "id");
        return sendCsv(reply, `${name}-${run.id}.csv`, await write(run, request));
      });
  };

  serveTable("scenarios", ["STUDY", "ANALYSIS"], ({ id }) => ({
    lines: scenariosCsv(store, id),
    isAscii: true,
  }));
  serveTable("sources", ["STUDY"], async ({ id }, { access, query: { count = "100", seed = "1" } }) =>
    sourcesCsv(runtimeFor(runtime, access), await loadDay(store, id, "id"), {
      count: Number(count),
      seed: Number(seed),
    }),
  );
  serveTable("commitment", ["STUDY", "CHOICE"], ({ id }) => commitmentTable(store, id));
  for (const table of STATISTICS_TABLES)
    serveTable(table, ["STUDY"], (study) => statisticsCsv(store, study, table));

  app.get("/exports/comparison.csv", async ({ query }: Request, reply) => {
    const ids = String(query.ids ?? "")
      .split(",")
      .filter(Boolean);
    const csv = comparisonCsv(await compareStudies(store, ids));
    // It has had the mark since the first release, whatever its names.
    return download(reply, "comparison.csv", CSV).send(BYTE_ORDER_MARK + csv);
  });
  app.get<{ Params: { "*": string } }>("/exports/surrogates/*", async ({ params }, reply) => {
    const name = params["*"].replace(/\.json$/, "");
    const surrogate = await lookups.find(name);
    if (!surrogate) throw UserError.notFound("surrogate", name, "id");
    return download(reply, `surrogate-${surrogate.id}.json`, "application/json").send(surrogate.document);
  });
}

function sendCsv(reply: FastifyReply, fileName: string, csv: Csv): FastifyReply {
  download(reply, fileName, CSV);
  if (typeof csv === "string") return reply.send(/\P{ASCII}/u.test(csv) ? BYTE_ORDER_MARK + csv : csv);
  const body = Readable.from(csv.lines, { objectMode: false });
  if (!csv.isAscii) body.unshift(BYTE_ORDER_MARK);
  return reply.send(body);
}

/** File names are made of ids alone, so no user's text reaches a header. */
function download(reply: FastifyReply, fileName: string, type: string): FastifyReply {
  return reply.type(type).header("content-disposition", `attachment; filename="${fileName}"`);
}
