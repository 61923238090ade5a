import { bytesToFloat64, float64ToBytes } from "../../formats/bytes/float64.ts";
import type { DatedSeries, SeriesWindow } from "../../formats/system/gridFile.ts";
import { hourMs } from "../../formats/timeZone.ts";
import { among } from "../connection/ids.ts";
import type { Store } from "../connection/store.ts";

export async function insertGridSeries(store: Store, gridId: string, series: DatedSeries[]): Promise<void> {
  for (const { kind, quantity, subject, name, file, startMs, mw } of series) {
    await store.pool.query(
      `INSERT INTO grid_series (grid_id, kind, quantity, subject, name, file, start_ms, mw)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8)`,
      [gridId, kind, quantity, subject, name, file, startMs, float64ToBytes(mw)],
    );
  }
}

/** What each of a grid's series of one kind has of `hours` hours from `fromMs`. */
export async function readGridSeries(
  store: Store,
  gridId: string,
  kind: DatedSeries["kind"],
  fromMs: number,
  hours: number,
): Promise<SeriesWindow[]> {
  const { rows } = await store.pool.query(
    `SELECT quantity, subject, name, file, start_ms, length(mw) / 8 AS hours, first,
       substring(mw FROM 8 * first + 1 FOR 8 * $4::int) AS mw
     FROM grid_series, LATERAL (SELECT least(greatest(($3 - start_ms) / ${hourMs}, 0), length(mw) / 8)::int AS first) AS f
     WHERE grid_id = $1 AND kind = $2 ORDER BY quantity, subject`,
    [gridId, kind, fromMs, hours],
  );
  return rows.map(({ quantity, subject, name, file, ...row }) => ({
    kind,
    quantity,
    subject,
    name,
    file,
    startMs: row.start_ms + row.first * hourMs,
    mw: bytesToFloat64(row.mw),
    span: { startMs: row.start_ms, hours: row.hours },
  }));
}

/** For each grid that has dated series: from when to when all of its forecasts run. */
export async function findSeriesSpans(
  store: Store,
  ids: readonly string[],
): Promise<{ id: string; startMs: number; endMs: number }[]> {
  const { rows } = await store.pool.query(
    `SELECT grid_id AS id, max(start_ms) AS "startMs", min(start_ms + length(mw) / 8 * ${hourMs}::float8) AS "endMs"
     FROM grid_series WHERE grid_id = ANY($1::uuid[]) AND kind = 'FORECAST' GROUP BY grid_id`,
    [among(ids).in],
  );
  return rows;
}
