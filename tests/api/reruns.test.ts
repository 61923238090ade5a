import { expect, it } from "vitest";
import { asUpload, smallFolder } from "../support/smallFolder.ts";
import { useSharedServer } from "../support/testServer.ts";

const api = useSharedServer();
const importFolder = async (files: Record<string, string>) =>
  (await api.mutate("importGrid", "ImportGridInput", { name: "small", files: asUpload(files) })).id;
const withUnits = (change: (rows: string[]) => string[]) => {
  const [header, ...rows] = smallFolder()["SourceData/gen.csv"].split("\n");
  return importFolder(smallFolder({ "SourceData/gen.csv": [header, ...change(rows)].join("\n") }));
};
const FIELDS = "id warnings commitment { units { name on } }";
const rerun = async (input: object) =>
  api.finished((await api.mutate("rerunStudy", "RerunStudyInput", input)).id, FIELDS);
const allDay = (on: boolean) => new Array(24).fill(on);

async function studyWithPeakerOff() {
  const gridId = await importFolder(smallFolder());
  const commitment = [{ name: "PEAKER", on: allDay(false) }];
  return api.runStudy({ problem: { gridId, operatingDate: "2021-01-01", commitment } }, FIELDS);
}

it("says which hourly inputs stay behind when the day moves", async () => {
  const { id: studyId } = await studyWithPeakerOff();
  const stale = expect.stringMatching(/of 2021-01-02, but .* as given for 2021-01-01: commitment\./);
  expect((await rerun({ studyId, operatingDate: "2021-01-02" })).warnings).toContainEqual(stale);
  const commitment = [{ name: "PEAKER", on: allDay(true) }];
  const fresh = await rerun({ studyId, operatingDate: "2021-01-02", problem: { commitment } });
  expect(fresh.warnings.join()).not.toContain("as given for");
});

it("keeps each unit's schedule on a grid that lists them in another order, and misses one that is gone", async () => {
  const { id: studyId } = await studyWithPeakerOff();
  const swapped = await withUnits(([coal, peaker, ...rest]) => [peaker, coal, ...rest]);
  expect((await rerun({ studyId, problem: { gridId: swapped } })).commitment.units).toEqual([
    { name: "PEAKER", on: allDay(false) },
    { name: "COAL", on: allDay(true) },
  ]);
  const gridId = await withUnits(([coal, , ...rest]) => [coal, ...rest]);
  await expect(rerun({ studyId, problem: { gridId } })).rejects.toThrow(/has no unit .{1,2}PEAKER/);
});

it("does not relabel a study whose inputs are those of its date", async () => {
  const { id } = await studyWithPeakerOff();
  const update = (operatingDate: string) =>
    api.mutate("updateStudy", "UpdateStudyInput", { id, operatingDate });
  await expect(update("2021-01-03")).rejects.toThrow("inputs are those of 2021-01-01");
  expect((await update("2021-01-01")).id).toBe(id);
});
