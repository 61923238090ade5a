import { expect } from "vitest";
import { COAL_ON, date, datedFolder, studyUpload } from "../../support/datedFolder.ts";
import type { GraphqlClient } from "../../support/graphqlClient.ts";
import type { Reading } from "./reading.ts";

export default async function (api: GraphqlClient, reading: Reading) {
  const upload = studyUpload({ ...COAL_ON, sources: [] }, datedFolder({ days: 2 }));
  const { id } = await api.mutate("startBacktest", "BacktestInput", {
    ...upload,
    from: date(1),
    to: date(1),
  });
  await api.data(`mutation { cancelBacktest(id: "${id}") { status } }`);
  await api.mutate("extendBacktest", "ExtendBacktestInput", { id, to: date(2) });
  const { days } = await api.finished(id, "days { actualCost study { id } }", "backtest");
  expect(days).toMatchObject([
    { actualCost: expect.closeTo(24_000, 6) },
    { actualCost: expect.closeTo(24_000, 6) },
  ]);
  expect(await reading.subscribe("backtestProgress", id)).toEqual({ status: "SUCCEEDED" });
  const read = await api.data(
    `{ backtests { nodes { id } } compareBacktests(a: "${id}", b: "${id}") { totalCost { total } } }`,
  );
  expect(read.backtests.nodes).toContainEqual({ id });
  expect(read.compareBacktests.totalCost.total).toBe(0);
  await api.data(`mutation { deleteBacktest(id: "${id}", keepStudies: true) }`);

  const input = { studyId: days[0].study.id, mw: [{ name: "WIND", mw: new Array(24).fill(0) }] };
  const { settlement } = await api.mutate(
    "settleStudy",
    "SettleStudyInput",
    input,
    "settlement { actualCost }",
  );
  expect(settlement.actualCost).toBeCloseTo(28_800, 6);
}
