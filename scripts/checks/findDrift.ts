import { readFileSync } from "node:fs";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import type * as schemaEngine from "@prisma/schema-engine-wasm";
import pg from "pg";

const { CHAR, TEXT } = pg.types.builtins;
const [NAME, NAME_ARRAY, TEXT_ARRAY] = [19, 1003, 1009];
/** Types in Postgres's catalogue that Prisma's adapter refuses, and what to pass them off as. */
const STAND_IN_TYPES: Record<number, number> = { [CHAR]: TEXT, [NAME]: TEXT, [NAME_ARRAY]: TEXT_ARRAY };

const SchemaEngine = await loadEngine();

/**
 * The SQL that would take a database's public schema to a Prisma schema, or undefined if they agree.
 * This is `prisma migrate diff`, run on the WebAssembly engine since the native one is a download.
 */
export async function findDrift(url: string, content: string): Promise<string | undefined> {
  const pool = poolForCatalogue(url);
  try {
    const engine = await SchemaEngine.new(
      { datamodels: [["schema.prisma", content]] },
      () => {},
      bindMigrationAwareSqlAdapterFactory(new PrismaPg(pool)),
    );
    const files = [{ path: "schema.prisma", content }];
    const { exitCode, stdout } = await engine.diff({
      from: { tag: "schemaDatasource", files, configDir: "." },
      to: { tag: "schemaDatamodel", files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? undefined : (stdout ?? "");
  } finally {
    await pool.end();
  }
}

/** The package's entry point expects a bundler to do this. */
async function loadEngine(): Promise<typeof schemaEngine.SchemaEngine> {
  const bindingsUrl = import.meta.resolve("@prisma/schema-engine-wasm/schema_engine_bg");
  const bindings = await import(bindingsUrl);
  const bytes = readFileSync(new URL("schema_engine_bg.wasm", bindingsUrl));
  const { instance } = await WebAssembly.instantiate(bytes, { "./schema_engine_bg.js": bindings });
  bindings.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
  Object.assign(globalThis, { PRISMA_WASM_PANIC_REGISTRY: { set_message: console.error } });
  return bindings.SchemaEngine;
}

function poolForCatalogue(url: string): pg.Pool {
  const pool = new pg.Pool({ connectionString: url });
  const query = pool.query.bind(pool);
  const standIn = (type: number): number => STAND_IN_TYPES[type] ?? type;
  return Object.assign(pool, {
    async query(config: pg.QueryConfig, values?: unknown[]) {
      const parsers = config.types ?? pg.types;
      const types = { getTypeParser: (type: number) => parsers.getTypeParser(standIn(type), "text") };
      const result = await query({ ...config, types }, values);
      for (const field of result.fields) field.dataTypeID = standIn(field.dataTypeID);
      return result;
    },
  });
}
