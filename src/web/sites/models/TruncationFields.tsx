import type { VNode } from "preact";
import { Field } from "../../forms/Field.tsx";
import { readOptionalNumber } from "../../forms/readValues.ts";

export function TruncationFields(): VNode {
  return (
    <>
      <Field label="Modes to keep" name="modes" type="number" step={1} hint="Give this or the share" />
      <Field label="Share of variance to keep" name="varianceFraction" type="number" placeholder="0.95" />
    </>
  );
}

export function readTruncation(values: FormData): { modes?: number; varianceFraction?: number } {
  return {
    modes: readOptionalNumber(values, "modes"),
    varianceFraction: readOptionalNumber(values, "varianceFraction"),
  };
}
