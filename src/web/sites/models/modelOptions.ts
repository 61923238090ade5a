import { counted, significant } from "../../format/numbers.ts";
import { localTime } from "../../format/times.ts";
import type { ModelChoiceFragment } from "../../generated/operations.ts";
import type { Options } from "../../ui/Select.tsx";

/** Models have no names, so each is known by its place in the site's list, newest first, and by what it is. */
export function modelOptions(models: ModelChoiceFragment[]): Options {
  return models.map(({ id, hours, eigenvalues, forecastSpeed, createdAt }, index) => {
    const meanSpeed = forecastSpeed?.reduce((sum, speed) => sum + speed / hours, 0);
    const source = meanSpeed === undefined ? "Measured days" : `Forecast of ${significant(meanSpeed)} m/s`;
    return [
      id,
      `${models.length - index}. ${source}, ${hours} h, ${counted(eigenvalues.length, "mode")}, made ${localTime(createdAt)}`,
    ];
  });
}

export function describeKernel({ length, nu }: { length: number; nu: number }): string {
  return `ℓ ${significant(length)} h, ν ${significant(nu, 2)}`;
}
