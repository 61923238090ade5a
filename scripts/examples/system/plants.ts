/** `weather` numbers the weather that a plant sees: neighbours share most of theirs. */
export const PLANTS = [
  { name: "Ridge Wind", type: "WIND", bus: 38, mw: 500, weather: 0 },
  { name: "Valley Wind", type: "WIND", bus: 39, mw: 400, weather: 0 },
  { name: "Coast Wind", type: "WIND", bus: 117, mw: 450, weather: 1 },
  { name: "Plains Solar", type: "PV", bus: 76, mw: 450, weather: 2 },
] as const;

export type Plant = (typeof PLANTS)[number];
