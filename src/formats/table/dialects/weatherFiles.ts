// Weather formats that name no columns are rewritten line for line as plain tables.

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

/**
 * The speed in 0.1 m/s from a WND cell of NOAA's Integrated Surface Database, which holds the direction, its quality, a
 * type, the speed and its quality. Any other cell is returned as it is.
 */
export function unpackIsdWind(cell: string): string {
  const [, tenths, quality] = /^\d{3},\w,\w,(\d{4}),(\w)$/.exec(cell) ?? [];
  return tenths ? isdSpeed(tenths, quality) : cell;
}

/** That database in its fixed-width forms, full and "lite". They have no line to spare for a header. */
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
