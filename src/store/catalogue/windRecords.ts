import { randomUUID } from "node:crypto";
import type pg from "pg";
import type { SeriesReport } from "../../formats/table/cells/report.ts";
import { UserError } from "../../userError.ts";
import { inTransaction } from "../connection/inTransaction.ts";
import type { Store } from "../connection/store.ts";
import type { WindRecord } from "./sites.ts";
import type { WindSeriesRow } from "./windSeries.ts";

/** A series as a thread takes it. `scatter` is empty unless it was asked for. */
export interface SeriesValues {
  report: Pick<SeriesReport, "startMs" | "endMs" | "stepMinutes">;
  hourlyValues: Uint8Array;
  scatter: Uint8Array[];
}

export type StoredSeries = SeriesValues & Pick<WindSeriesRow, "id" | "digest">;
export type NewSeries = Omit<WindSeriesRow, "id" | "siteId" | "createdAt"> & {
  hourlyValues: Uint8Array;
  scatter: Uint8Array;
};

/** A site's series, which nothing else can change meanwhile, and the changes that can be made to them. */
export interface LockedRecord {
  series: StoredSeries[];
  /** Resolves to the new series' id. */
  add(series: NewSeries, record: WindRecord): Promise<string>;
  remove(id: string, record: WindRecord | null): Promise<void>;
}

// Bytes arrive as hex, which the serving thread decodes a row at a time. This keeps each row short.
const SLICE_BYTES = 2 ** 20;

/** A site's series in the order of their import. */
export function readRecord(store: Store, siteId: string, { scatter = false } = {}): Promise<StoredSeries[]> {
  return selectSeries(store.pool, siteId, scatter);
}

export function changeRecord<T>(
  store: Store,
  siteId: string,
  change: (record: LockedRecord) => Promise<T>,
): Promise<T> {
  return inTransaction(store, async (client) => {
    const { rowCount } = await client.query("SELECT FROM sites WHERE id = $1 FOR NO KEY UPDATE", [siteId]);
    if (!rowCount) throw new UserError("The site has just been deleted", { code: "NOT_FOUND" });
    const series = await selectSeries(client, siteId, false);
    const summarise = (record: WindRecord | null): Promise<unknown> =>
      client.query("UPDATE sites SET record = $2 WHERE id = $1", [siteId, record && JSON.stringify(record)]);
    return change({
      series,
      async add(added, record): Promise<string> {
        const id = idAfter(series.at(-1)?.id);
        await insertSeries(client, id, siteId, added);
        await summarise(record);
        return id;
      },
      async remove(id, record): Promise<void> {
        await client.query("DELETE FROM wind_series WHERE id = $1", [id]);
        await summarise(record);
      },
    });
  });
}

async function selectSeries(
  client: pg.Pool | pg.PoolClient,
  siteId: string,
  withScatter: boolean,
): Promise<StoredSeries[]> {
  const { rows } = await client.query<{
    id: string;
    digest: string;
    report: string;
    hourlyValues: Buffer | null;
    slice: Buffer;
  }>(
    `SELECT id, digest, report, CASE WHEN at = 0 THEN hourly_values END AS "hourlyValues",
       substring(scatter FROM at + 1 FOR CASE WHEN $2 THEN $3::int ELSE 0 END) AS slice
     FROM wind_series, generate_series(0, CASE WHEN $2 THEN length(scatter) ELSE 0 END, $3::int) AS at
     WHERE site_id = $1 ORDER BY id, at`,
    [siteId, withScatter, SLICE_BYTES],
  );
  const series: StoredSeries[] = [];
  for (const { id, digest, report, hourlyValues, slice } of rows) {
    if (hourlyValues) series.push({ id, digest, report: JSON.parse(report), hourlyValues, scatter: [] });
    series[series.length - 1].scatter.push(slice);
  }
  return series;
}

async function insertSeries(
  client: pg.PoolClient,
  id: string,
  siteId: string,
  series: NewSeries,
): Promise<void> {
  const { name, digest, hours, meanSpeed, hasPower, report, overlap, warnings, hourlyValues, scatter } =
    series;
  const documents = [report, overlap].map((document) => JSON.stringify(document));
  await client.query(
    `INSERT INTO wind_series
       (id, site_id, name, digest, hours, mean_speed, has_power, report, overlap, warnings, hourly_values, scatter)
     VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)`,
    [id, siteId, name, digest, hours, meanSpeed, hasPower, ...documents, warnings, hourlyValues, scatter],
  );
}

/** A UUIDv7 that sorts after `last` even if the servers' clocks differ, as the later import wins a conflict. */
function idAfter(last: string | undefined): string {
  const lastMs = last ? Number.parseInt(last.slice(0, 13).replace("-", ""), 16) : 0;
  const time = Math.max(Date.now(), lastMs + 1)
    .toString(16)
    .padStart(12, "0");
  return `${time.slice(0, 8)}-${time.slice(8)}-7${randomUUID().slice(15)}`;
}
