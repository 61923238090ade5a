import { isIP } from "node:net";
import { availableParallelism } from "node:os";
import { LIMITS, type Limits } from "../../inputs/checks/limits.ts";
import type { RuntimeSettings } from "../../runs/engine/runtime.ts";
import { defaultDataDir } from "../../store/embedded/defaultDataDir.ts";
import { UserError } from "../../userError.ts";

export type Access = "READ" | "WRITE";

export interface ApiKey {
  access: Access;
  secret: string;
}

export interface Settings extends RuntimeSettings {
  host: string;
  port: number;
  /** Where a worker serves its health and metrics, if anywhere. */
  workerPort: number | undefined;
  apiKeys: ApiKey[];
  allowUnauthenticated: boolean;
  corsOrigins: string[];
  allowedHosts: string[];
  logLevel: string;
}

type Environment = Record<string, string | undefined>;

const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"];
const MIN_KEY_LENGTH = 16;

/** An empty variable counts as unset. No message quotes a key or the database's URL. */
export function readSettings(environment: Environment): Settings {
  const env: Environment = Object.fromEntries(
    Object.entries(environment).filter(([, value]) => value?.trim()),
  );
  const limits = Object.entries(LIMITS).map(([name, { setting, byDefault }]) => [
    name,
    whole(env, setting, 1) ?? byDefault,
  ]);
  const databaseUrl = env.DATABASE_URL;
  if (databaseUrl && !/^postgres(ql)?:\/\//.test(databaseUrl)) {
    throw UserError.about("DATABASE_URL", "must start with postgres:// or postgresql://");
  }
  return {
    host: env.HOST ?? "127.0.0.1",
    port: whole(env, "PORT", 0, 65_535) ?? 4000,
    workerPort: whole(env, "WINDFALL_WORKER_PORT", 0, 65_535),
    store: databaseUrl ? { databaseUrl } : { dataDir: env.WINDFALL_DATA_DIR ?? defaultDataDir() },
    solverThreads: whole(env, "WINDFALL_SOLVER_THREADS", 1, 1024) ?? availableParallelism(),
    solveTimeoutSeconds: whole(env, "WINDFALL_SOLVE_TIMEOUT_SECONDS", 1) ?? 300,
    limits: Object.fromEntries(limits) as Limits,
    apiKeys: readKeys(env),
    allowUnauthenticated: ["true", "1"].includes(
      oneOf(env, "WINDFALL_ALLOW_UNAUTHENTICATED", ["true", "false", "1", "0"]) ?? "",
    ),
    corsOrigins: list(env, "WINDFALL_CORS_ORIGINS").map(readOrigin),
    allowedHosts: list(env, "WINDFALL_ALLOWED_HOSTS").map((host) => host.toLowerCase().replace(/:\d+$/, "")),
    logLevel: oneOf(env, "WINDFALL_LOG_LEVEL", LOG_LEVELS) ?? "info",
  };
}

/** Refuses to open a port to other machines by accident. */
export function assertSafeToListen({ host, apiKeys, allowUnauthenticated }: Settings): void {
  const loopback = host === "localhost" || host === "::1" || (isIP(host) === 4 && host.startsWith("127."));
  if (loopback || apiKeys.length > 0 || allowUnauthenticated) return;
  throw new UserError(
    `HOST=${host} lets other machines in: set WINDFALL_API_KEYS, or WINDFALL_ALLOW_UNAUTHENTICATED=true to run without keys`,
  );
}

function whole(env: Environment, name: string, least: number, most = 2 ** 31 - 1): number | undefined {
  const text = env[name];
  if (text === undefined) return undefined;
  const value = Number(text);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw UserError.about(name, `must be a whole number from ${least} to ${most}, not ${JSON.stringify(text)}`);
}

function oneOf(env: Environment, name: string, choices: string[]): string | undefined {
  const value = env[name]?.toLowerCase();
  if (value === undefined || choices.includes(value)) return value;
  throw UserError.about(name, `must be one of ${choices.join(", ")}, not ${JSON.stringify(value)}`);
}

function list(env: Environment, name: string): string[] {
  return (env[name] ?? "").split(/[\s,]+/).filter(Boolean);
}

function readKeys(env: Environment): ApiKey[] {
  const name = "WINDFALL_API_KEYS";
  const keys = list(env, name).map((entry, i): ApiKey => {
    const [, access, secret = ""] = /^(read|write):([!-~]+)$/.exec(entry) ?? [];
    if (secret.length >= MIN_KEY_LENGTH) return { access: access === "write" ? "WRITE" : "READ", secret };
    throw UserError.about(
      name,
      `entry ${i + 1} must be read:KEY or write:KEY, with a key of ${MIN_KEY_LENGTH} or more ASCII characters`,
    );
  });
  if (new Set(keys.map((key) => key.secret)).size < keys.length)
    throw UserError.about(name, "has the same key twice");
  return keys;
}

function readOrigin(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/` && !text.includes("*"))
    return url.origin;
  throw UserError.about(
    "WINDFALL_CORS_ORIGINS",
    `must list origins such as https://example.com, not ${JSON.stringify(text)}`,
  );
}
