import { UserError, type UserErrorDetails } from "../../userError.ts";

/** Sends one operation, and resolves to its data or throws its first error. */
export type Client = <Data>(query: string, variables?: object) => Promise<Data>;

interface Reply<Data> {
  data?: Data;
  errors?: { message: string; extensions?: UserErrorDetails }[];
}

/** `url` is the server's, with or without /graphql. */
export function createClient(url: string, apiKey: string | undefined): Client {
  const endpoint = URL.canParse(url) ? new URL(url) : undefined;
  if (!endpoint || !/^https?:$/.test(endpoint.protocol) || endpoint.username || endpoint.password) {
    throw UserError.about("--url", "must be like http://127.0.0.1:4000; a key goes in WINDFALL_API_KEY");
  }
  if (apiKey && /[^!-~]/.test(apiKey))
    throw UserError.about("WINDFALL_API_KEY", "has characters that no key has");
  endpoint.pathname = endpoint.pathname.replace(/(\/graphql)?\/*$/, "/graphql");
  const headers = {
    "content-type": "application/json",
    ...(apiKey && { authorization: `Bearer ${apiKey}` }),
  };
  const unavailable = (reason: string): UserError =>
    new UserError(`${endpoint.origin} ${reason}`, { code: "UNAVAILABLE" });

  return async <Data>(query: string, variables?: object): Promise<Data> => {
    const response = await fetch(endpoint, {
      method: "POST",
      headers,
      body: JSON.stringify({ query, variables }),
    }).catch(({ cause }: { cause?: NodeJS.ErrnoException }) => {
      throw unavailable(`cannot be reached: ${cause?.code ?? cause?.message}`);
    });
    const reply = (await response.json().catch(() => null)) as Reply<Data> | null;
    const error = reply?.errors?.[0];
    if (response.status === 401) throw new UserError("The server needs a valid key: set WINDFALL_API_KEY");
    if (error)
      throw new UserError(
        error.message,
        response.status === 429 ? { code: "UNAVAILABLE" } : error.extensions,
      );
    if (!reply?.data) throw unavailable(`answered with status ${response.status}, and not in GraphQL`);
    return reply.data;
  };
}
