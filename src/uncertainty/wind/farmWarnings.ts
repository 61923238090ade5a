import { speedWarnings } from "./speed/speedWarnings.ts";
import type { WindField } from "./windField.ts";

/** What is implausible in the wind of each farm. */
export function farmWarnings({ farms }: Pick<WindField, "farms">): string[] {
  return farms.flatMap(({ meanLogSpeed, modes, margins }, i) =>
    speedWarnings({
      meanLogSpeed,
      margins,
      eigenvalues: modes.map(({ eigenvalue }) => eigenvalue),
      modes: modes.map(({ shape }) => shape),
    }).map((warning) => `farms[${i}]: ${warning}`),
  );
}
