import { expect } from "vitest";
import type { GraphqlClient } from "../../support/graphqlClient.ts";
import { smallPglib } from "../../support/smallFolder.ts";
import type { Reading } from "./reading.ts";

export default async function (api: GraphqlClient, reading: Reading) {
  const file = { text: JSON.stringify(smallPglib()) };
  const { id: gridId } = await api.mutate("importGrid", "ImportGridInput", { name: "to commit", file });
  const { id } = await api.mutate("startCommitmentChoice", "CommitmentChoiceInput", {
    name: "alone",
    problem: { gridId },
  });
  expect(await api.finished(id, "cost", "commitmentChoice")).toMatchObject({ cost: expect.closeTo(2790, 6) });
  expect((await api.data("{ commitmentChoices { nodes { id } } }")).commitmentChoices.nodes).toContainEqual({
    id,
  });
  expect(await reading.subscribe("commitmentChoiceProgress", id)).toEqual({ status: "SUCCEEDED" });
  await reading.fetch(`/exports/choices/${id}/commitment.csv`);
  const plan = `{ planStudy(input: { name: "to choose", problem: { gridId: "${gridId}" }, choose: { saving: true } }) { dimension } }`;
  expect(await api.data(plan)).toEqual({ planStudy: { dimension: 0 } });
  const cancelled = await api.data("mutation ($id: ID!) { cancelCommitmentChoice(id: $id) { status } }", {
    id,
  });
  expect(cancelled.cancelCommitmentChoice.status).toBe("SUCCEEDED");
  expect(
    (await api.error("mutation ($gridId: ID!) { deleteGrid(id: $gridId) }", { gridId })).message,
  ).toContain('choice "alone"');
  await api.data(
    "mutation ($id: ID!, $gridId: ID!) { deleteCommitmentChoice(id: $id) deleteGrid(id: $gridId) }",
    { id, gridId },
  );
}
