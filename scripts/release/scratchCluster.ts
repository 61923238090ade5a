import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chooseAccount, handOver, invocation } from "../../src/store/embedded/account.ts";

interface ScratchCluster {
  url: string;
  /** As SQL that the driver can run, without psql. */
  dump(): string;
  remove(): void;
}

/** An empty database of the system's Postgres, on a socket in a private folder. The embedded one has no pg_dump. */
export function startScratchCluster(): ScratchCluster {
  const programs = execFileSync("pg_config", ["--bindir"], { encoding: "utf8" }).trim();
  const folder = mkdtempSync(join(tmpdir(), "windfall-release-"));
  const data = join(folder, "data");
  const account = chooseAccount(data);
  handOver(account, folder);
  function run(program: string, ...flags: string[]): string {
    const { file, args, options } = invocation(account, [join(programs, program), ...flags], folder);
    return execFileSync(file, args, { ...options, encoding: "utf8", maxBuffer: 2 ** 28 });
  }
  run("initdb", "-D", data, "-U", "windfall", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync");
  const settings = `-c listen_addresses= -c fsync=off -k '${folder}'`;
  run("pg_ctl", "start", "-w", "-D", data, "-l", join(folder, "log"), "-o", settings);
  const url = `postgres://windfall@/postgres?host=${encodeURIComponent(folder)}`;
  return {
    url,
    dump: () =>
      run("pg_dump", "--no-owner", "--no-privileges", "--rows-per-insert=500", url).replace(
        /^\\(un)?restrict .*\n/gm,
        "",
      ),
    remove(): void {
      run("pg_ctl", "stop", "-D", data, "-m", "immediate");
      rmSync(folder, { recursive: true });
    },
  };
}
