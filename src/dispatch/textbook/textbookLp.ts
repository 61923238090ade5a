import { COMPONENTS, type ComponentName, componentsOf } from "../components/components.ts";
import type { DayModel } from "../model/dayModel.ts";
import { type Component, type DayOptions, DayProgram } from "../program/dayProgram.ts";
import type { LinearProgram } from "../program/linearProgram.ts";

/** Adds the day to `lp` as the model states it, with bus angles and every row. The sources' MW are left at 0. */
export function addTextbookDay(
  lp: LinearProgram,
  model: DayModel,
  options: DayOptions,
  substitutes: Partial<Record<ComponentName, Component>> = {},
): DayProgram {
  const day = new DayProgram(lp, model, options);
  for (const name of componentsOf(model)) (substitutes[name] ?? COMPONENTS[name].add)(day);
  return day;
}
