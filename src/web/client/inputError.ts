/** A refusal, by the server or by a form, that may name the input at fault and the values that would do. */
export class InputError extends Error {
  readonly field: string | undefined;
  readonly choices: string[];

  constructor(message: string, { field, choices = [] }: { field?: string; choices?: string[] } = {}) {
    super(message);
    this.field = field;
    this.choices = choices;
  }
}
