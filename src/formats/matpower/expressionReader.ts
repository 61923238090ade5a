import { UserError } from "../../userError.ts";
import { excerpt, fileError } from "../bytes/fileError.ts";
import { callBuiltin, constants, operators } from "./builtins.ts";
import {
  type Budget,
  combine,
  concatenate,
  type LiteralRow,
  type Matrix,
  objectCost,
  scalar,
  spend,
  tabulate,
} from "./matrix.ts";
import { type Subscript, select } from "./subscripts.ts";

export type Value = Matrix | string | string[];

/** By full name, such as `mpc.bus`. A variable whose statement was not understood holds the reason. */
export type Variables = Map<string, Value | UserError>;

const maxDepth = 64;

const numberPattern = /(?:\d+(?:\.(?![*/^'])\d*)?|\.\d+)(?:[eEdD][+-]?\d+)?/y;
/** A signed number that no operator follows: all there is in most tables. */
const plainEntryPattern =
  /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?(?=[,;\n\]]|[ \t]+(?:[+-]?\d|[,;\n\]]))/y;
const namePattern = /[A-Za-z]\w*(?:\.[A-Za-z]\w*){0,8}/y;
const stringPattern = /'[^']*(?:''[^']*){0,99}'|"[^"]*(?:""[^"]*){0,99}"/y;
const operatorPattern = /\.?[*/^]|[=~<>]=|&&?|\|\|?|[-+<>:]/y;

/** Computes the arithmetic subset of MATLAB that case files use. It can call nothing outside `builtins.ts`. */
export class ExpressionReader {
  private readonly text: string;
  private readonly variables: Variables;
  private readonly budget: Budget;
  private position = 0;
  private depth = 0;
  /** Directly inside square brackets, white space separates values. */
  private inRow = false;
  /** What `end` stands for in the subscript being read. */
  private end: number | null = null;

  constructor(text: string, variables: Variables, budget: Budget) {
    this.text = text;
    this.variables = variables;
    this.budget = budget;
  }

  /** The rest of the text, as one value. */
  value(): Value {
    this.skipSpace();
    const value = this.take("{") ? this.texts() : (this.quoted() ?? this.expression(0));
    if (Array.isArray(value)) this.take("'");
    this.skipSpace();
    if (this.position < this.text.length) throw this.unexpected();
    return value;
  }

  /** A list in parentheses: subscripts of `matrix`, or with null the arguments of a function. */
  subscripts(matrix: Matrix | null): Subscript[] {
    const [inRow, end] = [this.inRow, this.end];
    const list: Subscript[] = [];
    this.inRow = false;
    this.expect("(");
    do {
      if (matrix)
        this.end =
          list.length > 0 || (matrix.rows === 1 && !this.commaAhead()) ? matrix.columns : matrix.rows;
      this.skipSpace();
      list.push(this.take(":") ? ":" : this.expression(0));
      this.skipSpace();
    } while (this.take(","));
    this.expect(")");
    [this.inRow, this.end] = [inRow, end];
    return list;
  }

  /** Reads `=`, and tells whether `[]` alone follows it, which removes rows or columns. */
  assignsNothing(): boolean {
    this.expect("=");
    return /^\s*\[\s*\]$/.test(this.text.slice(this.position));
  }

  private expression(minPrecedence: number): Matrix {
    if (++this.depth > maxDepth) throw fileError(this.budget.line, "the expression is nested too deeply.");
    spend(objectCost, this.budget);
    let left = this.unary(minPrecedence);
    for (let symbol = this.operator(minPrecedence); symbol; symbol = this.operator(minPrecedence)) {
      left = symbol === ":" ? this.range(left) : this.binary(left, symbol);
    }
    this.depth--;
    return left;
  }

  private binary(left: Matrix, symbol: string): Matrix {
    const { precedence, apply } = operatorOf(symbol);
    const right = this.expression(precedence + 1);
    const [leftIsScalar, rightIsScalar] = [left.data.length === 1, right.data.length === 1];
    const elementwise = {
      "*": leftIsScalar || rightIsScalar,
      "/": rightIsScalar,
      "^": leftIsScalar && rightIsScalar,
    };
    if (elementwise[symbol as keyof typeof elementwise] === false) {
      throw fileError(this.budget.line, `"${symbol}" between matrices is not supported; ".${symbol}" is.`);
    }
    return { ...combine(left, right, apply, this.budget), logical: precedence <= 3 };
  }

  /** The next operator, if it binds tightly enough. In a row, `1 -2` is two values and `1 - 2` is one. */
  private operator(minPrecedence: number): string | null {
    const [position, line] = [this.position, this.budget.line];
    const spaced = this.skipSpace();
    const symbol = this.match(operatorPattern);
    const isSign =
      this.inRow && spaced && (symbol === "+" || symbol === "-") && /\S/.test(this.text[this.position] ?? "");
    if (symbol && !isSign && (symbol === ":" ? 4 : operatorOf(symbol).precedence) >= minPrecedence)
      return symbol;
    [this.position, this.budget.line] = [position, line];
    return null;
  }

  private range(from: Matrix): Matrix {
    const second = this.expression(5);
    const [step, to] = this.operator(4) ? [second, this.expression(5)] : [scalar(1), second];
    if ([from, step, to].some(({ data }) => data.length !== 1)) {
      throw fileError(this.budget.line, "the ends and step of a range must be single numbers.");
    }
    const count = Math.max(0, Math.floor((to.data[0] - from.data[0]) / step.data[0] + 1e-10) + 1);
    return tabulate(1, count, (_, j) => from.data[0] + j * step.data[0], this.budget);
  }

  private unary(minPrecedence: number): Matrix {
    this.skipSpace();
    // A sign binds less tightly than ^ before it, -2^2 = -4, and more tightly after it, 2^-1^2 = 1/4.
    const operand = (): Matrix => this.expression(Math.max(7, minPrecedence));
    if (this.take("+")) return { ...operand(), logical: false };
    if (this.take("-")) return combine(operand(), scalar(0), (x) => -x, this.budget);
    if (this.take("~"))
      return { ...combine(operand(), scalar(0), (x) => +(x === 0), this.budget), logical: true };
    let value = this.primary();
    while (this.take("'") || this.take(".'")) {
      const { rows, columns, data, logical } = value;
      value = { ...tabulate(columns, rows, (i, j) => data[j * columns + i], this.budget), logical };
    }
    return value;
  }

  private primary(): Matrix {
    const number = this.match(numberPattern);
    if (number) return scalar(Number(number.replace(/d/i, "e")));
    const name = this.match(namePattern);
    if (name) return this.named(name);
    const inRow = this.inRow;
    this.inRow = this.take("[");
    if (!this.inRow) this.expect("(");
    const value = this.inRow ? this.literal() : this.expression(0);
    this.expect(this.inRow ? "]" : ")");
    this.inRow = inRow;
    return value;
  }

  private named(name: string): Matrix {
    if (name === "end" && this.end !== null) return scalar(this.end);
    const value = this.variables.get(name) ?? constants.get(name);
    if (value instanceof UserError) throw value;
    if (typeof value === "string" || Array.isArray(value)) {
      throw fileError(this.budget.line, `${excerpt(name)} is text where a number is needed.`);
    }
    if (!this.inRow) this.skipSpace();
    const called = this.text[this.position] === "(";
    if (value) return called ? select(value, this.subscripts(value), this.budget) : value;
    const args = called ? this.subscripts(null) : [];
    const result = args.every((arg) => arg !== ":") && callBuiltin(name, args, this.budget);
    if (result) return result;
    throw fileError(
      this.budget.line,
      `${excerpt(name)} is not a variable of the file or a supported function.`,
    );
  }

  private literal(): Matrix {
    const rows: LiteralRow[] = [];
    let entries: LiteralRow["entries"] = [];
    for (this.skipSpace(); this.text[this.position] !== "]"; this.skipSpace()) {
      const next = this.text[this.position];
      if (next === ";" || next === "\n") {
        this.position++;
        if (next === "\n") this.budget.line++;
        entries = [];
        continue;
      }
      if (entries.length === 0) {
        spend(objectCost, this.budget);
        rows.push({ entries, line: this.budget.line });
      }
      const plain = this.match(plainEntryPattern);
      entries.push(plain ? Number(plain) : this.expression(0));
      if (!plain && !/[\s,;\]]/.test(this.text[this.position] ?? "")) throw this.unexpected();
      this.skipSpace();
      this.take(",");
    }
    return concatenate(rows, this.budget);
  }

  /** A cell array of texts, such as the names of the buses. */
  private texts(): string[] {
    const texts: string[] = [];
    for (this.match(/[\s,;]+/y); !this.take("}"); this.match(/[\s,;]+/y)) {
      const text = this.quoted();
      if (text === null) throw this.unexpected();
      texts.push(text);
    }
    return texts;
  }

  private quoted(): string | null {
    const text = this.match(stringPattern);
    return text === null ? null : text.slice(1, -1).replaceAll(text[0] + text[0], text[0]);
  }

  /** Whether another subscript follows the one about to be read. */
  private commaAhead(): boolean {
    for (let [i, depth] = [this.position, 0]; i < this.text.length && depth >= 0; i++) {
      if (this.text[i] === "," && depth === 0) return true;
      depth += Number("([".includes(this.text[i])) - Number(")]".includes(this.text[i]));
    }
    return false;
  }

  private skipSpace(): boolean {
    const start = this.position;
    for (; ; this.position++) {
      const next = this.text[this.position];
      if (next === "\v") this.budget.line++;
      else if (next !== " " && next !== "\t" && next !== "\u00a0") return this.position > start;
    }
  }

  private match(pattern: RegExp): string | null {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.text)) return null;
    const found = this.text.slice(this.position, pattern.lastIndex);
    this.position = pattern.lastIndex;
    return found;
  }

  private take(symbol: string): boolean {
    const found = this.text.startsWith(symbol, this.position);
    if (found) this.position += symbol.length;
    return found;
  }

  private expect(symbol: string): void {
    this.skipSpace();
    if (!this.take(symbol)) throw this.unexpected();
  }

  private unexpected(): UserError {
    const rest = this.text.slice(this.position, this.position + 30).split("\n")[0];
    return fileError(
      this.budget.line,
      rest ? `${excerpt(rest)} is not understood.` : "the statement ends too soon.",
    );
  }
}

function operatorOf(symbol: string): { precedence: number; apply: (x: number, y: number) => number } {
  const operator = operators.get(symbol) ?? operators.get(symbol[1]);
  if (!operator) throw new Error(`No operator ${symbol}`);
  return operator;
}
