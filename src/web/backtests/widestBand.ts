/** The 90% band's coverage, which heads a backtest's figures. There is none until a day is settled. */
export function widestBand<Band extends { level: number }>({
  coverage,
}: {
  coverage: Band[];
}): Band | undefined {
  return coverage.find(({ level }) => level === 0.9);
}
