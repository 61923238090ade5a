import { InputError } from "../client/inputError.ts";
import type { FileInput } from "../generated/operations.ts";

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function readText(values: FormData, name: string): string {
  return String(values.get(name) ?? "").trim();
}

export function readOptionalNumber(values: FormData, name: string): number | undefined {
  const text = readText(values, name);
  return text === "" ? undefined : toNumber(text, name);
}

export function readNumber(values: FormData, name: string): number {
  return toNumber(readText(values, name), name);
}

/** Numbers as they are typed, or pasted from a row or a column of a spreadsheet. */
export function readNumbers(values: FormData, field: string): number[] {
  const text = readText(values, field);
  // In "0,7 0,8" and "1,000.5 1,200.5" the commas are within the numbers, and splitting at them would give four.
  if (/\d,\d/.test(text) && /\d,?[\s;]+[\d.+-]/.test(text)) {
    throw new InputError("Write decimals with a point, as in 0.75, and thousands with no mark.", { field });
  }
  return splitNumbers(text).map((word) => toNumber(word, field));
}

export function splitNumbers(text: string): string[] {
  return text.split(/[\s,;]+/).filter(Boolean);
}

export function readFile(values: FormData, field: string): Promise<FileInput> {
  return encodeFile(values.get(field) as File, field);
}

/** The file's bytes as they are: the server works out their encoding. */
export function encodeFile(file: File, field: string): Promise<FileInput> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ base64: String(reader.result).split(",")[1] ?? "" });
    reader.onerror = () => reject(unreadable(file, field));
    reader.readAsDataURL(file);
  });
}

/** A browser refuses a file that has changed since it was chosen. */
export function unreadable({ name }: File, field: string): InputError {
  return new InputError(`${name} could not be read, or has changed. Choose it again.`, { field });
}

/** A control with no file holds one with no name. */
export function chosenFiles(values: FormData, field: string): File[] {
  return (values.getAll(field) as File[]).filter(({ name }) => name !== "");
}

export function fileName(values: FormData, field: string): string {
  return (values.get(field) as File | null)?.name ?? "";
}

function toNumber(text: string, field: string): number {
  if (DECIMAL.test(text) && Number.isFinite(Number(text))) return Number(text);
  throw new InputError(text ? `“${text.slice(0, 40)}” is not a number.` : "A number is needed.", { field });
}
