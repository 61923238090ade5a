import { fileError } from "../../bytes/fileError.ts";
import { count } from "../../text/numbers.ts";

/**
 * Two spaces stand for aligned columns whose cells may hold single spaces; one space, for any run of white space; two
 * tabs, for any run of tabs.
 */
export type Delimiter = "\t" | "\t\t" | ";" | "|" | "," | "  " | " ";

const maxColumns = 100_000;
/** Beyond this, a quote is taken as a stray one, and not as the start of a cell that spans lines. */
const maxMultilineCell = 300;
const [tab, newline, space, quote, noBreakSpace] = [9, 10, 32, 34, 160];
const clockTail = / {1,2}(?:\d{1,2}:\d\d|(?:[AP]M|UTC|GMT|Z|[-+]\d\d:\d\d)(?=\s|$))/iy;

/** Walks a text row by row and finds the bounds of its cells, trimmed and unquoted, without copying them. */
export class RowScanner {
  /** Cell i of the current row is `text.slice(bounds[2i], bounds[2i + 1])`. */
  readonly bounds: number[] = [];
  cellCount = 0;
  /** Up to the last cell that is not empty. */
  filledCount = 0;
  line = 0;
  start = 0;
  /** Where the next row starts. */
  position: number;
  private nextLine: number;
  private readonly text: string;
  private readonly delimiter: Delimiter;

  constructor(text: string, delimiter: Delimiter, position = 0, line = 1) {
    this.text = text;
    this.delimiter = delimiter;
    this.position = position;
    this.nextLine = line;
  }

  /** Moves to the next row that is not blank. */
  next(): boolean {
    while (this.position < this.text.length) {
      this.start = this.position;
      this.line = this.nextLine++;
      this.cellCount = 0;
      this.filledCount = 0;
      if (this.delimiter[0] === " ") this.scanSpaced();
      else this.scanDelimited();
      if (this.filledCount > 0) return true;
    }
    return false;
  }

  cell(index: number): string {
    if (index >= this.cellCount) return "";
    return this.text.slice(this.bounds[2 * index], this.bounds[2 * index + 1]).replaceAll('""', '"');
  }

  private scanDelimited(): void {
    const { text } = this;
    const delimiter = this.delimiter.charCodeAt(0);
    const padded = this.delimiter === "\t\t";
    for (let i = this.position; ; i++) {
      while (text.charCodeAt(i) === space || (padded && text.charCodeAt(i) === tab)) i++;
      const start = i;
      const close = text.charCodeAt(i) === quote ? this.closingQuote(i) : -1;
      if (close >= 0) i = close;
      for (; i < text.length; i++) {
        const code = text.charCodeAt(i);
        if (code === delimiter || code === newline) break;
      }
      if (close >= 0) this.add(start + 1, close);
      else if (start < i || !padded) this.add(start, i);
      this.position = i + 1;
      if (text.charCodeAt(i) !== delimiter) return;
    }
  }

  private scanSpaced(): void {
    const { text } = this;
    let i = this.position;
    for (;;) {
      while (isBlank(text.charCodeAt(i))) i++;
      if (i >= text.length || text.charCodeAt(i) === newline) break;
      const start = i;
      const close = text.charCodeAt(i) === quote ? this.closingQuote(i) : -1;
      if (close >= 0) i = close + 1;
      else while (i < text.length && !this.endsSpacedCell(start, i)) i++;
      if (close >= 0) this.add(start + 1, close);
      else this.add(start, i);
    }
    this.position = i + 1;
  }

  private endsSpacedCell(start: number, i: number): boolean {
    const code = this.text.charCodeAt(i);
    if (code !== space) return code === newline || code === tab;
    // A time stays with the date before it, and so do its AM or PM and its offset.
    clockTail.lastIndex = i;
    const afterDate = i - start >= 4 && i - start < 40 && clockTail.test(this.text);
    if (afterDate && /^\d+[-/.:]\w+(?:[-/.:]|$)/.test(this.text.slice(start, i))) return false;
    return this.delimiter === " " || isBlank(this.text.charCodeAt(i + 1));
  }

  /** The quote that ends the cell, or -1 if the opening one is only a character of it. */
  private closingQuote(open: number): number {
    const { text } = this;
    let lines = 0;
    for (let i = open + 1; i < text.length && (lines === 0 || i - open < maxMultilineCell); i++) {
      const code = text.charCodeAt(i);
      if (code === newline) lines++;
      if (code !== quote) continue;
      if (text.charCodeAt(++i) === quote) continue;
      let after = i;
      while (this.delimiter[0] !== " " && text.charCodeAt(after) === space) after++;
      if (after < text.length && text[after] !== "\n" && text[after] !== this.delimiter[0]) return -1;
      this.nextLine += lines;
      return i - 1;
    }
    return -1;
  }

  private add(from: number, to: number): void {
    if (this.cellCount === maxColumns) {
      throw fileError(this.line, `a row may have at most ${count(maxColumns)} cells.`, {
        code: "LIMIT_EXCEEDED",
      });
    }
    let start = from;
    let end = to;
    while (start < end && isBlank(this.text.charCodeAt(start))) start++;
    while (start < end && isBlank(this.text.charCodeAt(end - 1))) end--;
    this.bounds[2 * this.cellCount] = start;
    this.bounds[2 * this.cellCount++ + 1] = end;
    if (start < end) this.filledCount = this.cellCount;
  }
}

function isBlank(code: number): boolean {
  return code === space || code === tab || code === noBreakSpace;
}
