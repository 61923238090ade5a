import type { DayModel } from "../../model/dayModel.ts";
import type { Offers } from "./offers.ts";
import type { Row } from "./row.ts";

/** By hour: energy at the start + charge·η_in − discharge/η_out − energy at the end = 0. A relaxed day has none. */
export function storageRows({ storage, loadMw }: DayModel, { start, count }: Offers): Row[][] {
  const factorsByTurn = (start.energy < start.shedding ? storage : []).map((store, i) =>
    [0, 1].map((turn) => {
      const values = new Float64Array(count);
      values[start.storage + 2 * i] = -store.chargeEfficiency;
      values[start.storage + 2 * i + 1] = -1 / store.dischargeEfficiency;
      values[start.energy + 2 * i + turn] = -1;
      values[start.energy + 2 * i + 1 - turn] = 1;
      return { values, min: 0, max: 0 };
    }),
  );
  return loadMw.map((_, hour) =>
    factorsByTurn.map((byTurn, index) => {
      const factors = byTurn[hour % 2];
      return { kind: "storage", hour, index, factors, side: 0, certainMw: 0, perLoadMw: [] };
    }),
  );
}
