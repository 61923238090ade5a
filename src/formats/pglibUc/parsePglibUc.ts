import { z } from "zod";
import { convexCost } from "../../dispatch/model/schedule/convexCost.ts";
import type { Generator } from "../../dispatch/problem/grid.ts";
import type { UnitSettings } from "../../dispatch/problem/problem.ts";
import { fieldError, requireHourly } from "../../dispatch/problem/requirements.ts";
import { startUpCostsFault } from "../../dispatch/problem/unitSettings.ts";
import { excerpt } from "../bytes/fileError.ts";
import { parseJson } from "../json/parseJson.ts";
import { readShape } from "../json/readShape.ts";
import type { GridFile } from "../system/gridFile.ts";
import { MAX_NAME_LENGTH } from "../text/names.ts";

// The model is that of the library's MODEL.pdf, in which load is always met. This makes shedding a last resort.
const SHED_PENALTY = 1e6;
const ROUNDING_MW = 1e-6;
const MAX_COST_POINTS = 1000;

const amount = z.number().min(0).max(1e12);
const hours = z.int32().min(0);
const unitName = z.string().max(MAX_NAME_LENGTH);
const longName = {
  error: ({ code }: { code?: string }) =>
    code === "invalid_key" ? `a name may have ${MAX_NAME_LENGTH} characters` : undefined,
};
const flag = z.union([z.literal([0, 1]), z.boolean()], { error: "must be 0 or 1" }).transform(Boolean);

const thermal = z.looseObject({
  name: z.unknown().optional(),
  must_run: flag,
  power_output_minimum: amount,
  power_output_maximum: amount,
  ramp_up_limit: amount,
  ramp_down_limit: amount,
  ramp_startup_limit: amount,
  ramp_shutdown_limit: amount,
  time_up_minimum: hours,
  time_down_minimum: hours,
  power_output_t0: amount,
  unit_on_t0: flag,
  time_up_t0: hours,
  time_down_t0: hours,
  startup: z.array(z.object({ lag: hours, cost: amount })),
  piecewise_production: z
    .array(z.object({ mw: amount, cost: z.number() }))
    .min(1)
    .max(MAX_COST_POINTS),
});

const instance = z.looseObject({
  time_periods: z.int32().min(1),
  demand: z.array(z.number()),
  reserves: z.array(amount).optional(),
  thermal_generators: z.record(unitName, thermal, longName),
  renewable_generators: z
    .record(
      unitName,
      z.object({ power_output_minimum: z.array(amount), power_output_maximum: z.array(amount) }),
      longName,
    )
    .default({}),
});

/** One bus, with its own horizon, demand, reserve and initial state. Thermal generators come first, then renewable ones. */
export function parsePglibUc(text: string): GridFile {
  const { value, warnings } = parseJson(text);
  const file = readShape(instance, value);
  const { time_periods: horizon, demand, reserves } = file;
  requireHourly(demand, horizon, "demand");
  if (reserves) requireHourly(reserves, horizon, "reserves");
  const thermals = Object.entries(file.thermal_generators);
  const renewables = Object.entries(file.renewable_generators);
  const profiles = renewables.map(
    ([name, { power_output_minimum: minMw, power_output_maximum: maxMw }], i) => {
      const field = `renewable_generators.${excerpt(name)}`;
      requireHourly(minMw, horizon, `${field}.power_output_minimum`);
      requireHourly(maxMw, horizon, `${field}.power_output_maximum`);
      const hour = minMw.findIndex((mw, h) => mw > maxMw[h]);
      if (hour >= 0) throw fieldError(field, `in hour ${hour} its minimum is above its maximum`);
      return { generator: thermals.length + i + 1, minMw, maxMw };
    },
  );
  const peakOf = (mw: number[]): number => mw.reduce((most, each) => Math.max(most, each), 0);
  const generators = [
    ...thermals.map(([name, unit]) => readThermal(name, unit)),
    ...renewables.map(
      ([name, { power_output_maximum }]): Generator => ({
        name,
        type: "RENEWABLE",
        bus: 1,
        inService: true,
        minMw: 0,
        maxMw: peakOf(power_output_maximum),
        rampMwPerHour: null,
        cost: { kind: "polynomial", coefficients: [0] },
      }),
    ),
  ];
  return {
    format: "PGLIB_UC",
    grid: {
      baseMva: 100,
      buses: [{ number: 1, name: null, type: 3, area: 1, demandMw: peakOf(demand) || 1, shuntMw: 0 }],
      generators,
      branches: [],
      day: {
        hours: horizon,
        loads: [{ area: 1, mw: demand }],
        profiles,
        units: thermals.map(([, unit], i) => initialState(unit, i + 1)),
        reserveMw: reserves,
        shedPenalty: SHED_PENALTY,
      },
    },
    series: [],
    warnings: [...warnings, ...unusedKeyWarnings(file)],
  };
}

function unusedKeyWarnings(file: z.output<typeof instance>): string[] {
  const unknownKeys = (value: object, { shape }: { shape: object }): string[] =>
    Object.keys(value).filter((key) => !Object.hasOwn(shape, key));
  const unused = new Set([
    ...unknownKeys(file, instance),
    ...Object.values(file.thermal_generators).flatMap((unit) => unknownKeys(unit, thermal)),
  ]);
  return [...unused]
    .slice(0, 10)
    .map((key) => `The key ${excerpt(key)} is not part of the format, and is not used.`);
}

function readThermal(name: string, unit: z.output<typeof thermal>): Generator {
  const { power_output_minimum: minMw, power_output_maximum: maxMw, piecewise_production: points } = unit;
  const field = `thermal_generators.${excerpt(name)}`;
  if (minMw > maxMw)
    throw fieldError(field, `its minimum output of ${minMw} MW is above its maximum of ${maxMw} MW`);
  const [firstMw, lastMw] = [points[0].mw, points[points.length - 1].mw];
  if (Math.abs(firstMw - minMw) > ROUNDING_MW || lastMw < maxMw - ROUNDING_MW)
    throw fieldError(
      field,
      `its cost runs from ${firstMw} to ${lastMw} MW, but its output from ${minMw} to ${maxMw}`,
    );
  const startUpCosts = unit.startup.map(({ lag, cost }) => ({ hoursOff: lag, cost }));
  const fault = startUpCostsFault(startUpCosts);
  if (fault) throw fieldError(`${field}.startup`, fault);
  const generator: Generator = {
    name,
    bus: 1,
    inService: true,
    minMw,
    maxMw,
    rampMwPerHour: unit.ramp_up_limit,
    rampDownMwPerHour: unit.ramp_down_limit,
    // The library's ramps bind output above the minimum, and so hold at starts and stops too.
    startUpLimitMw: Math.min(unit.ramp_startup_limit, minMw + unit.ramp_up_limit),
    shutDownLimitMw: Math.min(unit.ramp_shutdown_limit, minMw + unit.ramp_down_limit),
    minUpHours: unit.time_up_minimum,
    minDownHours: unit.time_down_minimum,
    mustRun: unit.must_run,
    startUpCosts,
    cost: { kind: "piecewise", mw: points.map(({ mw }) => mw), costPerHour: points.map(({ cost }) => cost) },
  };
  convexCost(generator.cost, minMw, maxMw, 1, field);
  return generator;
}

function initialState(unit: z.output<typeof thermal>, generator: number): UnitSettings {
  const initialOn = unit.unit_on_t0;
  return {
    generator,
    initialOn,
    initialMw: initialOn ? unit.power_output_t0 : 0,
    initialHours: initialOn ? unit.time_up_t0 : unit.time_down_t0,
  };
}
