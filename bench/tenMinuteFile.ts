const ROWS_PER_YEAR = 52_596;

export interface Layout {
  header: string;
  row(date: Date, speed: string, power: string): string;
}

const WESTERN_WIND: Layout = {
  header: "Date(YYYY-MM-DD hh:mm:ss),100m wind speed (m/s),rated power output at 100m (MW)",
  row: (date, speed, power) => `${date.toISOString().slice(0, 19).replace("T", " ")},${speed},${power}`,
};

/** Made-up speed and power, every ten minutes. */
export function tenMinuteFile(years: number, { header, row } = WESTERN_WIND) {
  const rows = Array.from({ length: Math.round(years * ROWS_PER_YEAR) }, (_, i) => {
    const speed = 9 + 6 * Math.sin(i / 97) + 2 * Math.sin(i / 7);
    const powerMw = 30 * Math.min(1, (speed / 13) ** 3);
    return row(new Date(Date.UTC(2004, 0, 1) + i * 600_000), speed.toFixed(5), powerMw.toFixed(6));
  });
  return Buffer.from(`${header}\n${rows.join("\n")}\n`);
}
