// Weather formats that name no columns, or pack several values into one, rewritten line for line as plain tables.

/** EnergyPlus: the zone is in the first line, hours from 1 to 24 are in standard time, and the 22nd field is the speed. */
export function fromEpw(text: string): string | null {
  if (!/^"?LOCATION"?,/.test(text)) return null;
  const lines = text.split("\n");
  const last = lines.slice(0, 20).findIndex((line) => /^"?DATA PERIODS"?,/.test(line));
  if (last < 1) return null;
  const isHourly = Number(lines[last].split(",")[2]) === 1;
  const zone = lines[0]
    .replace(/[,\s]+$/, "")
    .split(",")
    .at(-2);
  const rows = lines.slice(last + 1).map((line) => {
    const fields = line.split(",");
    if (fields.length < 23) return line;
    const [year, month, day, hour, minute] = fields.map(Number);
    const endMinutes = 60 * (hour - 1) + (isHourly ? 60 : minute || 60);
    return `${year}-${month}-${day} ${Math.floor(endMinutes / 60)}:${endMinutes % 60},${fields[21]},${fields[20]}`;
  });
  const header = "Interval end,Wind speed (m/s),Wind direction (deg)";
  return `Time zone: ${zone}${"\n".repeat(last)}${header}\n${rows.join("\n")}`;
}

/** NOAA's Integrated Surface Database as CSV: WND is direction, its quality, type, speed in 0.1 m/s and its quality. */
export function fromIsdCsv(text: string): string | null {
  if (!/^[^\n]{0,2000}\bWND\b/.test(text) || !/"\d{3},\w,\w,\d{4},\w"/.test(text.slice(0, 20_000)))
    return null;
  const rows = text
    .split("\n")
    .slice(1)
    .map((line) => {
      const station = /(?:^|,)"?(\w{11})"?,/.exec(line)?.[1] ?? "";
      const stamp = /\d{4}-\d\d-\d\d[T ]\d\d:\d\d/.exec(line)?.[0];
      const wind = /"\d{3},\w,\w,(\d{4}),(\w)"/.exec(line);
      return stamp ? `${station},${stamp},${wind ? isdSpeed(wind[1], wind[2]) : ""}` : line;
    });
  return `Station,Time (UTC),WND speed (0.1 m/s)\n${rows.join("\n")}`;
}

/** The same in its fixed-width forms, full and "lite". They have no line to spare for a header. */
export function fromIsdRecords(text: string): string | null {
  const forms = [
    /^\d{4}\w{6}\d{5}(\d{4})(\d\d)(\d\d)(\d\d)(\d\d).[-+]\d{5}[-+]\d{6}.{24}(\d{4})(\w)/,
    /^(\d{4}) (\d\d) (\d\d) (\d\d)()(?:[ \d-]{5}\d){4}([ \d-]{5}\d)()(?:[ \d-]{5}\d){3}$/,
  ];
  const form = forms.find((form) => form.test(text.slice(0, 200).split("\n")[0]));
  if (!form) return null;
  const rows = text.split("\n").map((line) => {
    const [, year, month, day, hour, minute, tenths, quality] = form.exec(line) ?? [];
    if (!year) return line;
    const speed = isdSpeed(tenths, quality);
    return `${year}-${month}-${day}T${hour}:${minute || "00"}Z,${speed && `${Number(speed) / 10} m/s`}`;
  });
  return rows.join("\n");
}

/** Quality codes 2 and 6 mean suspect, and 3 and 7 erroneous. */
function isdSpeed(tenths: string, quality: string): string {
  return Math.abs(Number(tenths)) === 9999 || /[2367]/.test(quality) ? "" : String(Number(tenths));
}
