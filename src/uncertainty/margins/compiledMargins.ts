import type { Margins } from "./margins.ts";

const CELLS = 256;

/** Margins for the estimators' hot loop. A table that is uniform in the score replaces the search for its interval. */
export class CompiledMargins {
  private readonly scores: Float64Array;
  private readonly cellsPerScore: number;
  private readonly intervalByCell: Int32Array;
  /** By hour, then interval: the value at its start, and its slope. */
  private readonly lines: Float64Array;
  private readonly lowest: number;
  private readonly highest: number;

  constructor({ scores, byHour, lowest, highest }: Margins) {
    const starts = scores.slice(0, -1);
    // NaN ends every search, as no score reaches it.
    this.scores = Float64Array.of(...starts, Number.NaN);
    this.cellsPerScore = CELLS / (scores[starts.length] - scores[0]);
    this.intervalByCell = Int32Array.from({ length: CELLS }, (_, cell) =>
      starts.findLastIndex((score) => score <= scores[0] + cell / this.cellsPerScore),
    );
    this.lines = new Float64Array(2 * byHour.length * starts.length);
    let at = 0;
    for (const values of byHour) {
      for (let k = 0; k < starts.length; k++) {
        this.lines[at++] = values[k];
        this.lines[at++] = (values[k + 1] - values[k]) / (scores[k + 1] - scores[k]);
      }
    }
    this.lowest = lowest;
    this.highest = highest ?? Number.POSITIVE_INFINITY;
  }

  /** Writes the value at `scores[h]` to `out[offset + h]`, which may be the same array. */
  writeValues(scores: Float64Array, out: Float64Array, offset: number): void {
    const { lines, lowest, highest } = this;
    const intervals = this.scores.length - 1;
    for (let hour = 0; hour < scores.length; hour++) {
      const k = this.interval(scores[hour]);
      const at = 2 * (hour * intervals + k);
      const value = lines[at] + (scores[hour] - this.scores[k]) * lines[at + 1];
      out[offset + hour] = value > lowest ? Math.min(value, highest) : lowest;
    }
  }

  /** d value / d score. */
  slope(hour: number, score: number): number {
    const k = this.interval(score);
    const at = 2 * (hour * (this.scores.length - 1) + k);
    const value = this.lines[at] + (score - this.scores[k]) * this.lines[at + 1];
    return value > this.lowest && value < this.highest ? this.lines[at + 1] : 0;
  }

  private interval(score: number): number {
    const { scores } = this;
    const cell = (score - scores[0]) * this.cellsPerScore;
    let k = this.intervalByCell[cell > 0 ? (cell < CELLS ? cell | 0 : CELLS - 1) : 0];
    while (score >= scores[k + 1]) k++;
    return k;
  }
}
