import type { DayModel } from "../model/dayModel.ts";
import type { Component } from "../program/dayProgram.ts";
import { addDcLines } from "./dcLines.ts";
import { addLoads } from "./loads.ts";
import { addNetwork } from "./network.ts";
import { addProfiles } from "./profiles.ts";
import { addQuickStarts } from "./quickStart.ts";
import { addReserve } from "./reserve.ts";
import { addStorage } from "./storage.ts";
import { addSupplies } from "./supplies.ts";
import { addSurplus } from "./surplus.ts";
import { addUnits } from "./units.ts";

/** Every part of the model, in the order in which they are added, and whether a day has it. */
export const COMPONENTS = {
  reserve: { add: addReserve, isIn: ({ reserve }) => reserve !== null },
  units: { add: addUnits, isIn: ({ units }) => units.length > 0 },
  quickStart: {
    add: addQuickStarts,
    isIn: ({ units }) => units.some((unit) => unit.quickStartPrice !== null),
  },
  profiles: { add: addProfiles, isIn: ({ profiles }) => profiles.length > 0 },
  supplies: { add: addSupplies, isIn: ({ sources }) => sources.some(({ kind }) => kind === "supply") },
  storage: { add: addStorage, isIn: ({ storage }) => storage.length > 0 },
  dcLines: { add: addDcLines, isIn: ({ dcLines }) => dcLines.length > 0 },
  loads: { add: addLoads, isIn: () => true },
  surplus: { add: addSurplus, isIn: ({ surplusPenalty }) => surplusPenalty !== null },
  network: { add: addNetwork, isIn: () => true },
} satisfies Record<string, { add: Component; isIn(model: DayModel): boolean }>;

export type ComponentName = keyof typeof COMPONENTS;

export function componentsOf(model: DayModel): ComponentName[] {
  return (Object.keys(COMPONENTS) as ComponentName[]).filter((name) => COMPONENTS[name].isIn(model));
}
