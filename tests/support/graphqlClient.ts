import { setTimeout as sleep } from "node:timers/promises";

/** A client of one server, in this process or another. */
export function graphqlClient(url: string, key?: string) {
  const headers = { "content-type": "application/json", ...(key && { authorization: `Bearer ${key}` }) };

  async function send(query: string, variables = {}) {
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers,
      body: JSON.stringify({ query, variables }),
    });
    return { status: response.status, ...JSON.parse(await response.text()) };
  }

  /** The operation's data. Any error fails the test. */
  async function data(query: string, variables = {}) {
    const reply = await send(query, variables);
    if (reply.errors) throw new Error(JSON.stringify(reply.errors));
    return reply.data;
  }

  /** The message and extensions of the error that the operation must give. */
  async function error(query: string, variables = {}) {
    const reply = await send(query, variables);
    if (!reply.errors) throw new Error(`expected an error, but got ${JSON.stringify(reply.data)}`);
    return { message: reply.errors[0].message, ...reply.errors[0].extensions };
  }

  /** Runs a mutation that takes one `input`, and returns the chosen fields of its result. */
  async function mutate(name: string, inputType: string, input: object, fields = "id") {
    return (
      await data(`mutation ($input: ${inputType}!) { result: ${name}(input: $input) { ${fields} } }`, {
        input,
      })
    ).result;
  }

  /** Polls until the study or analysis has ended, and returns the chosen fields. */
  async function finished(id: string, fields = "", kind = "study") {
    for (let pauseMs = 20; ; pauseMs = Math.min(100, 1.3 * pauseMs)) {
      const { run } = await data(`query ($id: ID!) { run: ${kind}(id: $id) { status } }`, { id });
      if (run.status !== "QUEUED" && run.status !== "RUNNING") break;
      await sleep(pauseMs);
    }
    return (await data(`query ($id: ID!) { run: ${kind}(id: $id) { id status error ${fields} } }`, { id }))
      .run;
  }

  async function runStudy(input: object, fields = "") {
    return finished((await mutate("startStudy", "StudyInput", { name: "study", ...input })).id, fields);
  }

  return { url, send, data, error, mutate, finished, runStudy };
}

export type GraphqlClient = ReturnType<typeof graphqlClient>;
