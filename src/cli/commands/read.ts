import type { z } from "zod";
import { curveReference, hourlyReference, seriesReference } from "../../formats/studyFile/fileReferences.ts";
import {
  describeColumns,
  describeCurve,
  describeRows,
  describeSpan,
  unitName,
} from "../../formats/table/describeReports.ts";
import { count, rounded } from "../../formats/text/numbers.ts";
import { describeInstant } from "../../formats/text/phrases.ts";
import { UserError } from "../../userError.ts";
import type { Client } from "../client/client.ts";
import { readFile } from "../client/diskTree.ts";
import { type ClientOptions, withClient } from "../client/withClient.ts";
import {
  CURVE_QUERY,
  type CurveTable,
  SERIES_FIELDS,
  SERIES_REPORT,
  type SeriesReport,
  type SeriesSummary,
  type TableReport,
} from "../text/fileReports.ts";
import { printable } from "../text/printable.ts";
import { table } from "../text/table.ts";

/** The API's answer, and the tables that show it. */
interface Reading {
  read: { report: TableReport };
  tables: string[];
}

interface Kind {
  options: z.ZodType<object>;
  read(client: Client, input: object): Promise<Reading>;
}

const KINDS = {
  wind: { options: seriesReference, read: readWind },
  curve: { options: curveReference, read: readCurve },
  table: { options: hourlyReference, read: readTable },
} satisfies Record<string, Kind>;

export async function read(
  path: string,
  {
    url,
    json,
    as,
    siteTimeZone,
    ...flags
  }: ClientOptions & { as: keyof typeof KINDS; siteTimeZone?: string },
): Promise<void> {
  const notFor = (key: string): UserError => UserError.about(flagOf(key), `does not go with --as ${as}`);
  if (as === "curve" && siteTimeZone !== undefined) throw notFor("siteTimeZone");
  const parsed = KINDS[as].options.safeParse({ ...flags, file: path });
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    if (issue.code === "unrecognized_keys") throw notFor(issue.keys[0]);
    throw new UserError(`${flagOf(String(issue.path[0]))}: ${issue.message}`);
  }
  const input = { ...parsed.data, siteTimeZone, file: { base64: readFile(path).toString("base64") } };
  await withClient({ url }, { work: false }, async (client) => {
    const { read, tables } = await KINDS[as].read(client, input).catch((error: unknown) => {
      if (!(error instanceof UserError) || error.details.code === "UNAVAILABLE") throw error;
      const { field = "file" } = error.details;
      const flag = field in KINDS[as].options.shape && field !== "file" ? ` (option ${flagOf(field)})` : "";
      throw new UserError(`${path}: ${error.message}${flag}`, error.details);
    });
    const warnings = read.report.warnings.map((text) => `\nWarning: ${printable(text)}`).join("");
    console.log(json ? JSON.stringify(read, null, 2) : tables.join("\n\n") + warnings);
  });
}

function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

async function readWind(client: Client, input: object): Promise<Reading> {
  const { read } = await client<{
    read: SeriesSummary & { record: { completeDays: number; completeDaysByMonth: number[] } };
  }>(
    `query ($input: ReadWindSeriesInput!) {
      read: readWindSeries(input: $input) { ${SERIES_FIELDS} record { completeDays completeDaysByMonth } }
    }`,
    { input },
  );
  const { report, record } = read;
  const rows = [
    ["Columns", describeColumns(report)],
    ...seriesRows(report),
    ["Hours", `${count(read.hours)}, with a mean speed of ${rounded(read.meanSpeed)} m/s`],
    ["Complete days", `${count(record.completeDays)}; from January: ${record.completeDaysByMonth.join(" ")}`],
  ];
  return { read, tables: [table(rows)] };
}

async function readCurve(client: Client, input: object): Promise<Reading> {
  const { read } = await client<{ read: CurveTable }>(CURVE_QUERY, { input });
  const { powerCurve, report } = read;
  const rows = [
    ["Columns", describeColumns(report)],
    ["Rows", `${describeRows(report)}, in ${report.encoding}`],
    ["Curve", describeCurve(powerCurve, read.ratedPowerMw)],
  ];
  const points = powerCurve.speed.map((speed, i) => [speed.toFixed(2), powerCurve.fraction[i].toFixed(4)]);
  return { read, tables: [table(rows), table([["m/s", "fraction"], ...points], [0, 1])] };
}

async function readTable(client: Client, input: object): Promise<Reading> {
  const { read } = await client<{
    read: {
      hours: number;
      times?: string[] | null;
      columns: { name: string; unit: string | null; mean: number | null; values?: (number | null)[] }[];
      report: SeriesReport;
    };
  }>(
    `query ($input: HourlyTableInput!, $list: Boolean!) {
      read: readHourlyTable(input: $input) {
        hours times @include(if: $list) columns { name unit mean values @include(if: $list) } report ${SERIES_REPORT}
      }
    }`,
    { input, list: "date" in input || "hours" in input },
  );
  const { columns, times } = read;
  const shown = (value: number | null | undefined): string => value?.toFixed(3) ?? "-";
  const hours = (columns[0].values ?? []).map((_, hour) => [
    times ? `${describeInstant(times[hour])} UTC` : String(hour),
    ...columns.map(({ values }) => shown(values?.[hour])),
  ]);
  const rows = [
    ["", ...columns.map(({ name }) => name)],
    ["Unit", ...columns.map(({ unit }) => unitName(unit))],
    ...hours,
    [`Mean of ${count(read.hours)} hours`, ...columns.map(({ mean }) => shown(mean))],
  ];
  return {
    read,
    tables: [
      table(seriesRows(read.report)),
      table(
        rows,
        columns.map((_, k) => k + 1),
      ),
    ],
  };
}

function seriesRows(report: SeriesReport): string[][] {
  const { timeColumns, timeZone, dateOrder, stampPosition, stepMinutes } = report;
  const times = [
    timeColumns.map((name) => `"${name}"`).join(" ") || "by row",
    timeZone && `in ${timeZone}`,
    dateOrder?.toLowerCase().replace("_", " "),
    `at the ${stampPosition.toLowerCase()} of each ${rounded(stepMinutes)}-minute interval`,
  ];
  return [
    ["Times", times.filter(Boolean).join(", ")],
    ["Span", describeSpan(report)],
    ["Rows", `${describeRows(report)}, in ${report.encoding}`],
  ];
}
