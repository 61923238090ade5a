import { fileError } from "../bytes/fileError.ts";

export interface Statement {
  /** Without comments. A continuation (`...`) becomes a vertical tab: white space that still counts as a line. */
  text: string;
  line: number;
}

const closers: Record<string, string> = { "[": "]", "{": "}", "(": ")" };

/** Cuts MATLAB or Octave source at the semicolons, commas and line ends that lie outside brackets and strings. */
export function* splitStatements(source: string): Generator<Statement> {
  const outside = /[%#\n;,'"[\]{}()]|\.\.\./g;
  const inside = /[%#\n'"[\]{}()]|\.\.\./g;
  const open: { bracket: string; line: number }[] = [];
  let [text, position, line, firstLine] = ["", 0, 1, 1];
  while (position <= source.length) {
    const pattern = open.length > 0 ? inside : outside;
    pattern.lastIndex = position;
    const match = pattern.exec(source);
    const at = match?.index ?? source.length;
    const mark = match?.[0] ?? "\n";
    text += source.slice(position, at);
    position = at + 1;
    if (mark === "%" || mark === "#") {
      const comment = skipComment(source, at, line);
      text += "\v".repeat(comment.lines);
      line += comment.lines;
      position = comment.end;
    } else if (mark === "...") {
      position = Math.min(lineEnd(source, at) + 1, source.length);
      text += "\v";
      line++;
    } else if (mark === '"' || (mark === "'" && !/[\w)\]}.']/.test(source[at - 1] ?? ""))) {
      position = stringEnd(source, at, line);
      text += source.slice(at, position);
    } else if (open.length === 0 && "\n;,".includes(mark)) {
      if (text.trim() !== "") yield { text: text.trim(), line: firstLine };
      if (mark === "\n") line++;
      [text, firstLine] = ["", line];
    } else {
      text += mark;
      if (mark === "\n") line++;
      else if (mark in closers) open.push({ bracket: mark, line });
      else if (mark !== "'" && closers[open.pop()?.bracket ?? ""] !== mark) {
        throw fileError(line, `"${mark}" closes no matching bracket.`);
      }
    }
  }
  if (open.length > 0) {
    throw fileError(open[0].line, `"${open[0].bracket}" is never closed: the file may be cut short.`);
  }
}

function lineEnd(source: string, from: number): number {
  const end = source.indexOf("\n", from);
  return end < 0 ? source.length : end;
}

/** A block comment runs from a line that holds only `%{` to one that holds only `%}`, and nests. */
function skipComment(source: string, at: number, line: number): { end: number; lines: number } {
  let end = lineEnd(source, at);
  if (source[at + 1] !== "{") return { end, lines: 0 };
  if (source.slice(source.lastIndexOf("\n", at) + 1, end).trim().length !== 2) return { end, lines: 0 };
  let lines = 0;
  for (let depth = 1; depth > 0; lines++) {
    if (end >= source.length) throw fileError(line, 'the block comment is never closed with "%}".');
    const start = end + 1;
    end = lineEnd(source, start);
    const content = source.slice(start, end).trim();
    if (content === "%{" || content === "#{") depth++;
    if (content === "%}" || content === "#}") depth--;
  }
  return { end, lines };
}

function stringEnd(source: string, at: number, line: number): number {
  for (let i = at + 1; i < source.length && source[i] !== "\n"; i++) {
    if (source[i] !== source[at]) continue;
    if (source[i + 1] !== source[at]) return i + 1;
    i++;
  }
  throw fileError(line, "a quoted text is never closed.");
}
