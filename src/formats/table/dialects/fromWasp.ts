import { UserError } from "../../../userError.ts";

const maxTables = 100;

/** A WAsP turbine (.wtg) as a table with a column of power for each of its air densities or modes. Other XML is refused. */
export function fromWasp(text: string): string | null {
  if (!/^\s*<(?:\?xml|WindTurbineGenerator|!doctype|html)/i.test(text)) return null;
  const tables = text.split(/<PerformanceTable\b/, maxTables + 2).slice(1);
  if (tables.length === 0 || tables.length > maxTables)
    throw new UserError(
      `The file is XML or HTML, and not a WAsP turbine (.wtg) with 1 to ${maxTables} curves: export its table as CSV.`,
    );
  const rows = new Map<number, string[]>();
  tables.forEach((table, k) => {
    for (const [point] of table.matchAll(/<DataPoint\b[^<>]*/g)) {
      const speed = Number.parseFloat(attribute(point, "WindSpeed"));
      const powers = rows.get(speed) ?? tables.map(() => "");
      powers[k] = attribute(point, "PowerOutput");
      if (
        Number.isNaN(speed) ||
        !Number.isFinite(Number.parseFloat(powers[k])) ||
        rows.set(speed, powers).size > 10_000
      )
        throw new UserError(
          "A WAsP turbine (.wtg) needs a WindSpeed and a PowerOutput in each of at most 10,000 DataPoints.",
        );
    }
  });
  const names = tables.map((table) => `"Power at ${attribute(table, "AirDensity")} kg/m3 (W)"`);
  return [["Wind speed (m/s)", ...names], ...[...rows].map(([speed, powers]) => [speed, ...powers])].join(
    "\n",
  );
}

function attribute(tag: string, name: string): string {
  return new RegExp(`\\b${name}\\s*=\\s*["']([^"'<>,\\n]{1,40})["']`).exec(tag)?.[1] ?? "";
}
