import type { VNode } from "preact";
import { TextField } from "../../forms/Field.tsx";
import { readNumbers } from "../../forms/readValues.ts";
import type { SiteFragment } from "../../generated/operations.ts";

type Curve = NonNullable<SiteFragment["powerCurve"]>;

/** Cubic in speed from cut-in at 3 m/s to rated at 12, and cut out at 25. */
const SPEEDS = [3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 25];
const GENERIC: Curve = {
  speed: SPEEDS,
  fraction: SPEEDS.map((speed) => Number(Math.min(1, (speed ** 3 - 3 ** 3) / (12 ** 3 - 3 ** 3)).toFixed(3))),
};

export function CurveFields({ curve }: { curve: Curve | null }): VNode {
  const { speed, fraction } = curve ?? GENERIC;
  return (
    <>
      {!curve && <p class="notice">This power curve is a generic one. Replace it with the turbines' own.</p>}
      <TextField
        label="Speeds (m/s)"
        name="powerCurve.speed"
        standsFor="powerCurve"
        required
        defaultValue={speed.join(" ")}
        hint="Rising; the last is the cut-out"
      />
      <TextField
        label="Output (fraction of capacity)"
        name="powerCurve.fraction"
        required
        defaultValue={fraction.join(" ")}
        hint="One for each speed"
      />
    </>
  );
}

export function readCurve(values: FormData): Curve {
  return {
    speed: readNumbers(values, "powerCurve.speed"),
    fraction: readNumbers(values, "powerCurve.fraction"),
  };
}
