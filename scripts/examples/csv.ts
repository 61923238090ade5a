export function csv(header: string, rows: (string | number)[][]): string {
  return `${[header, ...rows.map((row) => row.join(","))].join("\n")}\n`;
}
