import { z } from "zod";
import { factorsReference, hourlyReference } from "./fileReferences.ts";

// The keys of a study file that describe the day's load, units and other components.

export const numbers = z.array(z.number());
export const int = z.int32();
export const hourly = z.union([numbers, hourlyReference], { error: "must be a list of numbers or { file }" });

const factors = z.union([numbers, factorsReference], {
  error: "must be a list of numbers or { file, normalise }",
});
const amount = z.number().optional();

const generatorKeys = {
  generator: z.union([int, z.string()], { error: "must be a generator's number or name" }).optional(),
  name: z.string().optional(),
};

/** A name can stand for the number in `generator`, or beside it in `name`. */
function withName<Entry extends { generator?: number | string; name?: string }>(
  { generator, ...entry }: Entry,
  context: z.RefinementCtx,
): Omit<Entry, "generator"> & { generator?: number; name?: string } {
  if (typeof generator !== "string") return { generator, ...entry };
  if (entry.name !== undefined && entry.name !== generator)
    context.addIssue({ code: "custom", path: ["name"], message: "is not the name that generator gives" });
  return { ...entry, name: generator };
}

const unit = z.strictObject({
  ...generatorKeys,
  rampUpMwPerHour: amount,
  rampDownMwPerHour: amount,
  startUpLimitMw: amount,
  shutDownLimitMw: amount,
  initialMw: amount,
  initialOn: z.boolean().optional(),
  initialHours: int.optional(),
  quickStart: z.boolean().optional(),
  minUpHours: int.optional(),
  minDownHours: int.optional(),
  mustRun: z.boolean().optional(),
  startUpCosts: z.array(z.strictObject({ hoursOff: int, cost: z.number() })).optional(),
  shutDownCost: amount,
});

const profile = z.strictObject({
  ...generatorKeys,
  bus: int.optional(),
  maxMw: hourly,
  minMw: hourly.optional(),
  costPerMwh: amount,
});

const storage = z.strictObject({
  name: z.string().optional(),
  bus: int,
  chargeMw: z.number(),
  dischargeMw: z.number(),
  capacityMwh: z.number(),
  initialMwh: z.number(),
  chargeEfficiency: amount,
  dischargeEfficiency: amount,
});

const dcLine = z.strictObject({
  name: z.string().optional(),
  fromBus: int,
  toBus: int,
  minMw: z.number(),
  maxMw: z.number(),
  lossMw: amount,
  lossFraction: amount,
});

const schedules = z.array(z.strictObject({ ...generatorKeys, on: z.array(z.boolean()) }).transform(withName));
const commitmentTable = hourlyReference.omit({ column: true, total: true, unit: true });

const choice = z.strictObject({
  choose: z.enum(["EXPECTED_COST", "FORECAST"]),
  gap: amount,
  seconds: amount,
  cover: amount,
  scenarios: int.optional(),
  seed: int.optional(),
  pins: z
    .array(
      z
        .strictObject({ ...generatorKeys, on: z.boolean(), hours: z.array(int).optional() })
        .transform(withName),
    )
    .optional(),
  start: z
    .union([schedules, commitmentTable], { error: "must be a list of { generator, on }, or { file }" })
    .optional(),
  startFromId: z.string().optional(),
  saving: z.boolean().optional(),
});

const commitment = z.union([schedules, commitmentTable, choice], {
  error: "must be a list of { generator, on }, { file } or { choose }",
});

export const dayKeys = {
  hours: int.optional(),
  loadFactors: factors.optional(),
  loads: z.array(z.strictObject({ area: int, bus: int, factors, mw: hourly }).partial()).optional(),
  commitment: commitment.optional(),
  units: z.array(unit.transform(withName)).optional(),
  profiles: z.array(profile.transform(withName)).optional(),
  storage: z.array(storage).optional(),
  dcLines: z.array(dcLine).optional(),
  useDcLines: z.boolean().optional(),
  reserveMw: hourly.optional(),
  rampFractionPerHour: amount,
  costSegments: int.optional(),
  shedPenalty: amount,
  surplusPenalty: amount,
  reservePenalty: amount,
};
