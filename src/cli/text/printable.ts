/** Users' text on one line, with nothing that a terminal would act on or that would reorder its neighbours. */
export function printable(text: string): string {
  return text.replace(/\s*[\r\n]\s*/g, " ").replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}
