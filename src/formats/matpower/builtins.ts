import { fileError } from "../bytes/fileError.ts";
import { type Budget, combine, type Matrix, scalar, spend, tabulate } from "./matrix.ts";

type Binary = (x: number, y: number) => number;

/** MATLAB's binary operators, with their precedence. The range operator `:` has precedence 4. */
export const operators = new Map<string, { precedence: number; apply: Binary }>([
  ["|", { precedence: 1, apply: (x, y) => +(x !== 0 || y !== 0) }],
  ["&", { precedence: 2, apply: (x, y) => +(x !== 0 && y !== 0) }],
  ["==", { precedence: 3, apply: (x, y) => +(x === y) }],
  ["~=", { precedence: 3, apply: (x, y) => +(x !== y) }],
  ["<", { precedence: 3, apply: (x, y) => +(x < y) }],
  ["<=", { precedence: 3, apply: (x, y) => +(x <= y) }],
  [">", { precedence: 3, apply: (x, y) => +(x > y) }],
  [">=", { precedence: 3, apply: (x, y) => +(x >= y) }],
  ["+", { precedence: 5, apply: (x, y) => x + y }],
  ["-", { precedence: 5, apply: (x, y) => x - y }],
  ["*", { precedence: 6, apply: (x, y) => x * y }],
  ["/", { precedence: 6, apply: (x, y) => x / y }],
  ["^", { precedence: 8, apply: (x, y) => x ** y }],
]);

export const constants = new Map<string, Matrix>([
  ["pi", scalar(Math.PI)],
  ["eps", scalar(Number.EPSILON)],
  ["Inf", scalar(Number.POSITIVE_INFINITY)],
  ["inf", scalar(Number.POSITIVE_INFINITY)],
  ["NaN", scalar(Number.NaN)],
  ["nan", scalar(Number.NaN)],
  ["true", { ...scalar(1), logical: true }],
  ["false", { ...scalar(0), logical: true }],
]);

const elementwise = new Map<string, (x: number) => number>([
  ...(
    ["abs", "sqrt", "exp", "log", "sin", "cos", "tan", "asin", "acos", "atan", "floor", "ceil"] as const
  ).map((name) => [name, Math[name]] as const),
  ["round", (x) => Math.sign(x) * Math.round(Math.abs(x))],
  ["isinf", (x) => +(Math.abs(x) === Number.POSITIVE_INFINITY)],
  ["isnan", (x) => +Number.isNaN(x)],
]);

/** One of the few functions that case files use, or null for any other name or form of call. */
export function callBuiltin(name: string, args: Matrix[], budget: Budget): Matrix | null {
  const [a, b] = args;
  const apply = elementwise.get(name);
  if (apply && args.length === 1) {
    const result = combine(a, scalar(0), apply, budget);
    // MATLAB would go on with a complex number.
    if (result.data.some((x, i) => Number.isNaN(x) && !Number.isNaN(a.data[i]))) {
      throw fileError(budget.line, `${name} has no real value here.`);
    }
    return { ...result, logical: name.startsWith("is") };
  }
  if (args.length === 1 && name === "length") return scalar(a.data.length && Math.max(a.rows, a.columns));
  if (args.length === 1 && Math.min(a.rows, a.columns) <= 1) {
    spend(a.data.length, budget);
    if (name === "sum") return scalar(a.data.reduce((sum, x) => sum + x, 0));
    if (name === "find") {
      const found = [...a.data.keys()].filter((i) => a.data[i] !== 0);
      const [rows, columns] = a.rows === 1 ? [1, found.length] : [found.length, 1];
      return tabulate(rows, columns, (i, j) => found[i + j] + 1, budget);
    }
  }
  if (args.length !== 2) return null;
  if (name === "min" || name === "max") {
    return combine(a, b, (x, y) => (Number.isNaN(x) ? y : Number.isNaN(y) ? x : Math[name](x, y)), budget);
  }
  if (b.data.length !== 1) return null;
  if (name === "size" && [1, 2].includes(b.data[0])) return scalar(b.data[0] === 1 ? a.rows : a.columns);
  if ((name === "zeros" || name === "ones") && a.data.length === 1) {
    return tabulate(a.data[0], b.data[0], () => +(name === "ones"), budget);
  }
  return null;
}
