import type { GraphqlClient } from "../../tests/support/graphqlClient.ts";

/** Waits for a run, and gives its id. One that ends otherwise would leave a kind of object out of the dump. */
export async function ended(
  api: GraphqlClient,
  kind: string,
  id: string,
  expected = "SUCCEEDED",
): Promise<string> {
  const { status, error } = await api.finished(id, "", kind);
  if (status !== expected) throw new Error(`A ${kind} ended as ${status}, and not as ${expected}: ${error}`);
  return id;
}

export async function startStudyFile(api: GraphqlClient, input: object): Promise<string> {
  return (await api.mutate("startStudyFile", "StudyFileInput", input, "study { id }")).study.id;
}

export async function runStudyFile(api: GraphqlClient, input: object): Promise<string> {
  return ended(api, "study", await startStudyFile(api, input));
}

export async function setAlias(api: GraphqlClient, name: string, studyId: string): Promise<void> {
  const { surrogate } = await api.finished(studyId, "surrogate { id }");
  await api.mutate(
    "setSurrogateAlias",
    "SetSurrogateAliasInput",
    { name, surrogateId: surrogate.id },
    "name",
  );
}
