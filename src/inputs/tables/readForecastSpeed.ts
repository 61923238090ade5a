import { excerpt } from "../../formats/bytes/fileError.ts";
import { UserError } from "../../userError.ts";
import type { Limits } from "../checks/limits.ts";
import { withinField } from "../checks/withinField.ts";
import type { HourlyTableInput } from "./readColumns.ts";
import { type HourlyProfile, readHourlyProfile } from "./readHourlyProfile.ts";

/** A forecast in m/s. A column with no unit is read as that, and so is held to the speeds that wind can have. */
export function readForecastSpeed(input: HourlyTableInput & { limits: Limits }): HourlyProfile {
  return withinField("forecastSpeedFile", () => {
    if (input.total) throw UserError.about("total", "is for power and load: speeds do not add up");
    const { name, unit, ...profile } = readHourlyProfile(input);
    if (unit === "M_PER_S") return { name, unit, ...profile };
    if (unit !== null)
      throw new UserError(`${excerpt(name)} is in ${unit}, so it is not a speed.`, { field: "column" });
    const asSpeed = readHourlyProfile({ ...input, unit: "M_PER_S" });
    asSpeed.report.warnings = [
      `${excerpt(name)} states no unit and was read in m/s. If that is wrong, set unit.`,
      ...profile.report.warnings,
    ];
    return asSpeed;
  });
}
