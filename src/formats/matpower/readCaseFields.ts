import { UserError } from "../../userError.ts";
import { excerpt, fileError } from "../bytes/fileError.ts";
import { columnNumbers } from "./columnNumbers.ts";
import { ExpressionReader, type Value, type Variables } from "./expressionReader.ts";
import { type Budget, type Matrix, scalar, spend, zeros } from "./matrix.ts";
import { type Statement, splitStatements } from "./splitStatements.ts";
import { remove, replace } from "./subscripts.ts";

export const versionOneMessage =
  "this is a MATPOWER version 1 case. Convert it with savecase('name.m', loadcase('name')).";
const remedy = "The file is never run: write its final tables out with savecase.";
/** A statement takes about as long as computing this many numbers. */
const statementCost = 200;
const blockStart = /^(?:if|for|parfor|while|switch|try|do|unwind_protect)\b/;
const blockEnd = /^(?:end(?:if|for|while|switch|function|_try_catch|_unwind_protect)?$|until\b)/;
const printsOnly = /^(?:(?:disp|fprintf|printf|warning)\s*\(|(?:clc|close all|format \w+)$)/;
/** These only register callbacks, for fields that a warning names as unused. */
const togglesExtension =
  /^(\w+)\s*=\s*toggle_(?:dcline|reserves|iflims|softlims)\(\s*\1\s*,\s*'o(?:n|ff)'\s*\)$/;
/** These reach into the caller's variables, so even a result that goes unused could change the case. */
const reachesVariables = /\b(?:eval|evalc|evalin|assignin|feval|run)\s*\(/;

/**
 * Works out the fields of the struct that a case file returns. A statement that is not understood spoils only
 * the variable that it sets, so it is refused when that variable is needed and harmless otherwise.
 */
export function readCaseFields(source: string): Variables {
  if (!/\bbus\s*=/.test(source))
    throw new UserError("The file is not a MATPOWER case: it never sets mpc.bus.");
  const variables: Variables = new Map();
  const budget: Budget = { line: 1, numbersLeft: 2e7 + source.length / 2 };
  let struct: string | null = null;
  let ended = false;
  for (const { text, line } of takenStatements(splitStatements(source), variables, budget)) {
    budget.line = line;
    spend(statementCost, budget);
    const isHeader = /^function\b/.test(text);
    if (text === "return" || (isHeader && (struct !== null || variables.size > 0))) break;
    if (ended) throw fileError(line, `${excerpt(text)} comes after the function's end.`);
    ended = text === "end" || text === "endfunction";
    if (isHeader) struct = returnedName(text, line);
    else if (!ended) run(text, variables, budget);
  }
  struct ??= variables.has("mpc.bus")
    ? "mpc"
    : ([...variables.keys()].find((n) => /^\w+\.bus$/.test(n))?.slice(0, -4) ?? "mpc");
  const whole = variables.get(struct);
  if (whole instanceof UserError) throw whole;
  if (variables.has("bus") && !variables.has(`${struct}.bus`)) throw fileError(1, versionOneMessage);
  const fields = [...variables].filter(([name]) => name.startsWith(`${struct}.`));
  return new Map(fields.map(([name, value]) => [name.slice(struct.length + 1), value]));
}

function returnedName(header: string, line: number): string {
  const outputs = header.includes("=") ? (header.slice(8, header.indexOf("=")).match(/\w+/g) ?? []) : [];
  if (outputs.length > 1) throw fileError(line, versionOneMessage);
  return outputs[0] ?? "mpc";
}

/** Follows `if` where its condition can be computed, as some cases switch edits on and off with a flag. */
function* takenStatements(
  statements: Iterable<Statement>,
  variables: Variables,
  budget: Budget,
): Generator<Statement> {
  const blocks: { state: "taking" | "seeking" | "done"; line: number }[] = [];
  for (const statement of statements) {
    const { text, line } = statement;
    const block = blocks.at(-1);
    const taking = !block || block.state === "taking";
    const keyword = /^(?:if|elseif|else)\b/.exec(text)?.[0];
    const holds = (): boolean => {
      budget.line = line;
      const { data } = numeric(
        new ExpressionReader(text.slice(keyword?.length), variables, budget).value(),
        line,
      );
      return data.length > 0 && data.every((x) => x !== 0);
    };
    if (keyword === "if" && taking) blocks.push({ state: holds() ? "taking" : "seeking", line });
    else if (blockStart.test(text) && !taking) blocks.push({ state: "done", line });
    else if (block && blockEnd.test(text)) blocks.pop();
    else if (block && (keyword === "elseif" || text === "else")) {
      if (block.state !== "seeking") block.state = "done";
      else if (text === "else" || holds()) block.state = "taking";
    } else if (keyword || blockStart.test(text))
      throw fileError(line, `${excerpt(text)} is not supported. ${remedy}`);
    else if (taking) yield statement;
  }
  if (blocks.length > 0) throw fileError(blocks[0].line, '"if" has no "end": the file may be cut short.');
}

function run(text: string, variables: Variables, budget: Budget): void {
  const refusal = (): UserError => fileError(budget.line, `${excerpt(text)} is not understood. ${remedy}`);
  if (reachesVariables.test(text)) throw refusal();
  if (printsOnly.test(text) || togglesExtension.test(text)) return;
  if (text === "define_constants") {
    for (const [name, value] of [...columnNumbers.values()].flat()) variables.set(name, scalar(value));
    return;
  }
  if (/^clear(?: all)?$/.test(text) && variables.size === 0) return;
  const several = /^\[([\w\s,~.]*)\]\s*=\s*/.exec(text);
  if (several) {
    const outputs = columnNumbers.get(text.slice(several[0].length).replace(/\(\)$/, ""));
    const unknown = refusal();
    for (const [i, name] of (several[1].match(/[\w~.]+/g) ?? []).entries()) {
      store(name, outputs?.[i] ? scalar(outputs[i][1]) : unknown, variables, budget);
    }
    return;
  }
  const name = /^[A-Za-z]\w*(?:\.[A-Za-z]\w*){0,8}/.exec(text)?.[0];
  const rest = text.slice(name?.length);
  if (!name || !/^\s*[-+*/.({=]/.test(rest) || !rest.includes("=")) throw refusal();
  const isEmptyStruct = /^\s*=\s*struct(?:\(\))?$/.test(rest);
  try {
    store(
      name,
      isEmptyStruct ? zeros(0, 0, budget) : assignedValue(name, rest, variables, budget),
      variables,
      budget,
    );
  } catch (error) {
    if (!(error instanceof UserError) || error.details.code === "LIMIT_EXCEEDED") throw error;
    // What fails in `mpc = scale_load(2, mpc)` is the statement, not its argument.
    store(name, name === "mpc" ? refusal() : error, variables, budget);
  }
}

function assignedValue(name: string, rest: string, variables: Variables, budget: Budget): Value {
  const line = budget.line;
  const reader = new ExpressionReader(rest, variables, budget);
  if (!/^\s*\(/.test(rest)) {
    reader.assignsNothing();
    return reader.value();
  }
  const old = variables.get(name) ?? fileError(line, `${excerpt(name)} is changed before it is set.`);
  if (old instanceof UserError) throw old;
  const matrix = numeric(old, line);
  const subscripts = reader.subscripts(matrix);
  if (reader.assignsNothing()) return remove(matrix, subscripts, budget);
  return replace(matrix, subscripts, numeric(reader.value(), line), budget);
}

/** Setting `a` replaces the fields `a.b` that it had, and setting `a.b.c` replaces the table `a.b`. */
function store(name: string, value: Value | UserError, variables: Variables, budget: Budget): void {
  if (variables.size > 2000) throw fileError(budget.line, `the file sets too many variables. ${remedy}`);
  spend(variables.size, budget);
  for (const other of variables.keys()) {
    const isField = other[name.length] === "." && other.startsWith(name);
    const isOwner = name[other.length] === "." && other.includes(".") && name.startsWith(other);
    if (!isField && !isOwner) continue;
    variables.set(
      other,
      value instanceof UserError ? value : fileError(budget.line, `${excerpt(name)} is overwritten.`),
    );
  }
  variables.set(name, value);
}

function numeric(value: Value, line: number): Matrix {
  if (typeof value === "string" || Array.isArray(value))
    throw fileError(line, "text stands where numbers are needed.");
  return value;
}
