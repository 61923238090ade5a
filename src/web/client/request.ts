import { InputError } from "./inputError.ts";

/** An operation's text. `types` is never set: it only carries the types of its result and variables. */
export interface Operation<Result, Variables> {
  text: string;
  types?: (variables: Variables) => Result;
}

interface Reply<Result> {
  data?: Result;
  errors?: { message: string; extensions?: { field?: string; choices?: string[] } }[];
}

/** An address on the page's own server. `fetch` refuses one that holds a password, as the page's own may. */
export function serverUrl(path: string): string {
  return new URL(path, location.origin + location.pathname).href;
}

/** The browser adds the key that it signed in with, so there is none to handle here. */
export async function request<Result, Variables>(
  operation: Operation<Result, Variables>,
  variables: NoInfer<Variables>,
  signal?: AbortSignal,
): Promise<Result> {
  const response = await fetch(serverUrl("graphql"), {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query: operation.text, variables }),
    signal,
  }).catch(() => {
    throw new Error("The server cannot be reached.");
  });
  if (response.status === 401) throw new Error("The key is no longer accepted. Reload the page to sign in.");
  const { data, errors }: Reply<Result> = await response.json().catch(() => ({}));
  if (errors?.length) throw new InputError(errors[0].message, errors[0].extensions);
  if (!data) throw new Error(`The server answered with status ${response.status} and no data.`);
  return data;
}
