/** The names on the command line, or all that are known if it has none. Any other name ends the process. */
export function namesAskedFor(noun: string, known: string[]): string[] {
  const names = process.argv.slice(2);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    console.error(`There is no ${noun} "${unknown}": choose from ${known.join(", ")}.`);
    process.exit(1);
  }
  return names.length > 0 ? names : known;
}
