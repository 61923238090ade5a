import { LIMITS, type Limits } from "../../src/inputs/checks/limits.ts";

export const limits = Object.fromEntries(
  Object.entries(LIMITS).map(([name, { byDefault }]) => [name, byDefault]),
) as Limits;
