import { asUpload, smallFolder } from "./smallFolder.ts";

type ByHour = (day: number, hour: number) => number | string;

export const date = (day: number) => `2021-01-${String(day).padStart(2, "0")}`;

/** The wind of `datedFolder`, whose forecast is always 10 MW. */
export const actualWindMw = (day: number) => 6 + ((day * 5) % 9);

/** `smallFolder` over January 2021, with a load of 50 MW. With COAL on, an hour costs 200 + 20·(load − wind). */
export function datedFolder({
  loadMw = (() => 50) as ByHour,
  windMw = actualWindMw as ByHour,
  days = 31,
} = {}) {
  const series = (column: string, mw: ByHour) =>
    [`Year,Month,Day,Period,${column}`, ...hours(days, (d, h) => `2021,1,${d},${h + 1},${mw(d, h)}`)].join(
      "\n",
    );
  return smallFolder({
    "Series/ahead_wind.csv": series("WIND", () => 10),
    "Series/real_wind.csv": series("WIND", windMw),
    "Series/ahead_load.csv": series("1", loadMw),
  });
}

export const datedTable = (columns: string, cells: ByHour) =>
  [`time,${columns}`, ...hours(31, (d, h) => `${date(d)} ${h}:00,${cells(d, h)}`)].join("\n");

const hours = (days: number, row: (day: number, hour: number) => string) =>
  Array.from({ length: 24 * days }, (_, t) => row(Math.floor(t / 24) + 1, t % 24));

/** With one mode and a small grid, to be quick. */
export const studyText = (study: { sources?: object[]; [key: string]: unknown }) =>
  JSON.stringify({
    grid: ".",
    method: { sparseGrid: { level: 2 } },
    sourceModel: study.sources?.length === 0 ? undefined : { modes: 1 },
    ...study,
  });

export const studyUpload = (study: object, files: Record<string, string>) => ({
  study: { path: "a.study.json", file: { text: studyText({ ...study }) } },
  files: asUpload(files),
});

/** COAL all day, so that nothing has to be chosen. */
export const COAL_ON = {
  commitment: ["COAL", "PEAKER"].map((generator) => ({
    generator,
    on: new Array(24).fill(generator === "COAL"),
  })),
};

export const coalDayCost = (day: number) => 24 * (200 + 20 * (50 - actualWindMw(day)));
