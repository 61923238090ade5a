/** One record of 10-minute wind, from 13 to 14 March 2021 in UTC, and the ways in which people save it. */
export const startMs = Date.UTC(2021, 2, 13, 10);
export const hours = 16;

const two = (value: number) => String(value).padStart(2, "0");
const sample = (i: number, shiftMinutes = 0) => {
  const ms = startMs + (10 * i + shiftMinutes) * 60_000;
  const [Y, M, D, h, m] = new Date(ms).toISOString().split(/\D/);
  const [v, kw] = [4 + 0.125 * i, 900 + 12.5 * i];
  const h12 = Number(h) % 12 || 12;
  return {
    i,
    ms,
    Y,
    M,
    D,
    h,
    m,
    v,
    kw,
    h12,
    ap: Number(h) < 12 ? "AM" : "PM",
    iso: `${Y}-${M}-${D} ${h}:${m}`,
  };
};
type Sample = ReturnType<typeof sample>;

export const lines = (row: (s: Sample) => string, shiftMinutes = 0) =>
  Array.from({ length: 6 * hours }, (_, i) => row(sample(i, shiftMinutes)));
export const file = (header: string, row: (s: Sample) => string, shiftMinutes = 0) =>
  `${[header, ...lines(row, shiftMinutes)].join("\n")}\n`;
const stamped = (stamp: (s: Sample) => string, shiftMinutes = 0) =>
  file("time;speed (m/s)", (s) => `${stamp(s)};${s.v}`, shiftMinutes);
const comma = (value: number) => String(value).replace(".", ",");
const body = lines((s) => `${s.iso},${s.v}`);
export const plain = file("time,speed (m/s)", (s) => `${s.iso},${s.v}`);

export const spellings: Record<string, string> = {
  plain,
  "no header": body.join("\n"),
  CRLF: plain.replaceAll("\n", "\r\n"),
  CR: plain.replaceAll("\n", "\r"),
  "blank lines": plain.replaceAll("\n", "\n\n"),
  "a title and metadata": `Mast 7, north ridge\n\nLatitude,35.2\nLongitude,-101.9\nHeight,80\nCreated,2021-04-01\n\n${plain}`,
  "metadata in two rows": `lat,lon\n35.2,-101.9\n\n${plain}`,
  "long comments": `${"# note, 1, 2; 3\n".repeat(300)}${plain}`,
  "a commented header": `# ${plain}`,
  "a note under the header": plain.replace("\n", "\n# checked\n"),
  "a sep line": `sep=;\n${stamped((s) => s.iso)}`,
  "a footer": `${plain}\nTotal,954\nGenerated on 2021-04-01 by logger 7\n`,
  "a repeated header": `${plain}${plain}`,
  "newest first": ["time,speed", ...body.toReversed()].join("\n"),
  shuffled: ["time,speed", ...body.map((_, i) => body[(i * 37) % body.length])].join("\n"),
  "a unit row": file("time,v\n,km/h", (s) => `${s.iso},${s.v * 3.6}`),
  "a bracketed unit row": file(
    "Time\tWind\tDir\n[UTC]\t[kn]\t[°]",
    (s) => `${s.iso}\t${(s.v * 3600) / 1852}\t270`,
  ),
  "a unit in the metadata": file("Units: knots\ntime,speed", (s) => `${s.iso},${(s.v * 3600) / 1852}`),
  "a unit in each cell": file("time,speed", (s) => `${s.iso},${s.v * 3.6} km/h`),
  mph: file("time,WindSpeedMPH", (s) => `${s.iso},${s.v / 0.44704}`),
  kmh: file("time,wind_speed_kmh", (s) => `${s.iso},${s.v * 3.6}`),
  "km h-1": file("time,ws [km h-1]", (s) => `${s.iso},${s.v * 3.6}`),
  "Km H": file("Time,Wind Speed Km H", (s) => `${s.iso},${s.v * 3.6}`),
  kts: file("time,wspdKts", (s) => `${s.iso},${(s.v * 3600) / 1852}`),
  "gusts and directions": file(
    "time,wind gust (m/s),wind speed (m/s),wind speed std,WS_max,wind direction,rotor speed",
    (s) => `${s.iso},20,${s.v},1,21,270,14`,
  ),
  "a 10 min mean": file("time,10-min wind speed,temperature", (s) => `${s.iso},${s.v},3`),
  "decimal commas": file(
    "Zeit;Windgeschwindigkeit [m/s]",
    (s) => `${s.D}.${s.M}.${s.Y} ${s.h}:${s.m};${comma(s.v)}`,
  ),
  "quoted decimal commas": file('"time","speed"', (s) => `"${s.iso}","${comma(s.v)}"`),
  "a header cell of two lines": file('time,"speed\n(km/h)"', (s) => `${s.iso},${s.v * 3.6}`),
  "padded cells": file("time , speed ,", (s) => ` ${s.iso} ,  ${s.v} ,`),
  "a Markdown table": file("| time | speed |\n|---|---|", (s) => `| ${s.iso} | ${s.v} |`),
  "row labels": file(",time,speed", (s) => `${s.i},${s.iso},${s.v}`),
  "R's row labels": file('"time" "speed"', (s) => `"${s.i + 1}" "${s.iso}" ${s.v}`),
  "single spaces": file("time speed dir", (s) => `${s.iso} ${s.v} 270`),
  "single spaces, date and time": file("date time speed", (s) => `${s.Y}-${s.M}-${s.D} ${s.h}:${s.m} ${s.v}`),
  "single spaces, long names": file(
    "timestamp wind speed (m/s) wind direction (deg)",
    (s) => `${s.iso} ${s.v} 270`,
  ),
  "single spaces, decimal commas": file("time speed", (s) => `${s.iso} ${comma(s.v)}`),
  "aligned columns": file(
    "Time stamp          Wind speed (m/s)   Air temp",
    (s) => `${s.iso.padEnd(20)}${String(s.v).padEnd(19)}-3.5`,
  ),
  "aligned to the right": file(
    "      Date   Time  Mean speed  Dir",
    (s) => `${s.D}/${s.M}/${s.Y}  ${s.h}:${s.m}${s.v.toFixed(3).padStart(12)}  270`,
  ),
  "aligned, with month names": file(
    "When                 Speed",
    (s) => `${s.D} Mar ${s.Y} ${s.h}:${s.m}    ${s.v}`,
  ),
  "ISO with Z": stamped((s) => new Date(s.ms).toISOString()),
  "an offset": stamped((s) => `${s.iso}:00+05:30`, 330),
  "a compact offset": stamped((s) => `${s.iso.replace(" ", "T")}:00-0600`, -360),
  "an offset of hours": stamped((s) => `${s.iso}:00-06`, -360),
  "an offset after minutes": stamped((s) => `${s.iso}-06:00`, -360),
  "an abbreviation": stamped((s) => `${s.iso} EST`, -300),
  "an offset column": file("time,UTC offset,speed", (s) => `${s.iso},+02:00,${s.v}`, 120),
  "a zone in the header": file("time (UTC+1),speed", (s) => `${s.iso},${s.v}`, 60),
  "a zone in a comment": file("# Time zone: Asia/Kolkata\ntime,speed", (s) => `${s.iso},${s.v}`, 330),
  "a zone under its key": file(
    "lat,lon,Time Zone,Local Time Zone\n35.2,-101.9,-7,-6\ntime,speed",
    (s) => `${s.iso},${s.v}`,
    -420,
  ),
  "a zone in prose": file("All times are in UTC-03:00\ntime,speed", (s) => `${s.iso},${s.v}`, -180),
  "end stamps, declared": file(
    "Time stamps indicate the end of the time step.\ntime,speed",
    (s) => `${s.iso},${s.v}`,
    10,
  ),
  "local time beside UTC": file("local time,time UTC,speed", (s) => `${sample(s.i, 60).iso},${s.iso},${s.v}`),
  "ends beside starts": file("end,start,speed", (s) => `${sample(s.i, 10).iso},${s.iso},${s.v}`),
  ranges: stamped((s) => `${s.iso} - ${sample(s.i, 10).iso}`),
  "month first": stamped((s) => `${+s.M}/${+s.D}/${s.Y} ${+s.h}:${s.m}`),
  "a 12-hour clock": stamped((s) => `${s.M}/${s.D}/${s.Y} ${s.h12}:${s.m}:00 ${s.ap}`),
  "a.m. and p.m.": stamped((s) => `March ${s.D}, ${s.Y}, ${s.h12}:${s.m} ${s.ap === "AM" ? "a.m." : "p.m."}`),
  "AM in its own column": file(
    "date,time,half,speed",
    (s) => `${s.M}/${s.D}/${s.Y},${s.h12}:${s.m},${s.ap},${s.v}`,
  ),
  "24:00": stamped((s) => (s.h + s.m === "0000" ? "2021-03-13 24:00" : s.iso)),
  "midnight as a date alone": stamped((s) => s.iso.replace(" 00:00", "")),
  "two-digit years": stamped((s) => `${s.D}/${s.M}/21 ${s.h}:${s.m}`),
  "two-digit years first": stamped((s) => `21-${s.M}-${s.D} ${s.h}:${s.m}`),
  "month names": stamped((s) => `${s.D}-Mar-21 ${s.h}:${s.m}`),
  "German month names": stamped((s) => `${s.D}. März ${s.Y} ${s.h}:${s.m} Uhr`),
  SAS: stamped((s) => `${s.D}MAR${s.Y}:${s.h}:${s.m}:00`),
  HTTP: stamped((s) => new Date(s.ms).toUTCString()),
  ctime: stamped((s) => `Sat Mar ${s.D} ${s.h}:${s.m}:00 ${s.Y}`),
  "time before date": stamped((s) => `${s.h}:${s.m} ${s.D}/${s.M}/${s.Y}`),
  "spaces in the date": stamped((s) => `${s.D} ${s.M} ${s.Y} ${s.h}:${s.m}`),
  underscores: stamped((s) => `${s.Y}_${s.M}_${s.D}_${s.h}_${s.m}`),
  hyphens: stamped((s) => `${s.Y}-${s.M}-${s.D}-${s.h}-${s.m}-00`),
  dots: stamped((s) => `${s.Y}.${s.M}.${s.D} ${s.h}.${s.m}`),
  "13h30": stamped((s) => `${s.D}/${s.M}/${s.Y} ${s.h}h${s.m}`),
  Japanese: stamped((s) => `${s.Y}年${+s.M}月${+s.D}日 ${s.h}:${s.m}`),
  compact: stamped((s) => s.Y + s.M + s.D + s.h + s.m),
  "compact with seconds": stamped((s) => `${s.Y + s.M + s.D + s.h + s.m}00`),
  "compact with T": stamped((s) => `${s.Y + s.M + s.D}T${s.h + s.m}00Z`),
  "compact with a space": stamped((s) => `${s.Y + s.M + s.D} ${s.h + s.m}`),
  "compact with a colon": stamped((s) => `${s.Y + s.M + s.D}:${s.h + s.m}`),
  "compact, day first": stamped((s) => s.D + s.M + s.Y + s.h + s.m),
  "compact, under any name": file("MESS;FF_10", (s) => `${s.Y + s.M + s.D + s.h + s.m};${s.v}`),
  "a compact date and HHMM": file("date,time,speed", (s) => `${s.Y + s.M + s.D},${+(s.h + s.m)},${s.v}`),
  "a compact date and a clock, spaced": file(
    "date time speed",
    (s) => `${s.Y + s.M + s.D} ${s.h}:${s.m} ${s.v}`,
  ),
  "date and time columns": file(
    "Date;Time;Speed",
    (s) => `${s.D}.${s.M}.${s.Y};${s.h}:${s.m}:00;${comma(s.v)}`,
  ),
  "a dotted time column": file("Date;Time;Speed", (s) => `${s.D}.${s.M}.${s.Y};${s.h}.${s.m};${comma(s.v)}`),
  "a date at midnight and a time": file(
    "Date,Time,Speed",
    (s) => `${s.Y}-${s.M}-${s.D} 00:00:00,${s.h}:${s.m},${s.v}`,
  ),
  "five columns": file(
    "Year,Month,Day,Hour,Minute,speed",
    (s) => `${s.Y},${+s.M},${+s.D},${+s.h},${+s.m},${s.v}`,
  ),
  "five columns, day first": file(
    "dd;mm;yyyy;hh;mm;speed",
    (s) => `${s.D};${s.M};${s.Y};${s.h};${s.m};${s.v}`,
  ),
  "five columns with no header": file("", (s) => `${s.Y} ${s.M} ${s.D} ${s.h} ${s.m} ${s.v}`),
  "day of year": file("Year,DOY,HHMM,WS", (s) => `${s.Y},${59 + +s.D},${+(s.h + s.m)},${s.v}`),
  "decimal hours": file(
    "date,hour,speed",
    (s) => `${s.Y}-${s.M}-${s.D},${(+s.h + +s.m / 60).toFixed(3)},${s.v}`,
  ),
  periods: file(
    "Year,Month,Day,Period,speed",
    (s) => `${s.Y},${s.M},${s.D},${6 * +s.h + +s.m / 10 + 1},${s.v}`,
  ),
  "Excel serial dates": stamped((s) => (s.ms / 86_400_000 + 25_569).toFixed(5)),
  "a serial date and a fraction": file(
    "date,time,speed",
    (s) => `${44_255 + +s.D},${((60 * +s.h + +s.m) / 1440).toFixed(6)},${s.v}`,
  ),
  "Unix seconds": stamped((s) => String(s.ms / 1000)),
  "Unix milliseconds": stamped((s) => String(s.ms)),
  "Unix nanoseconds": stamped((s) => `${s.ms}000000`),
  "59.999 seconds": stamped((s) => new Date(s.ms - 1).toISOString()),
  "full-width digits": plain.replace(/\d/g, (digit) => String.fromCharCode(0xff10 + Number(digit))),
  "Western Wind": file(
    "Date(YYYY-MM-DD hh:mm:ss),100m wind speed (m/s), rated power output at 100m (MW), SCORE-lite power output at 100m (MW),CorrectedScore",
    (s) => `${s.iso}:00,${s.v},${s.kw / 1000},${two(s.i % 30)},3`,
  ),
};
