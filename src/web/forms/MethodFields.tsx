import type { VNode } from "preact";
import { METHODS } from "../format/labels.ts";
import type { MethodInput, MethodKind } from "../generated/operations.ts";
import { useDraftedState } from "./draft/draft.ts";
import { Field, SelectField } from "./Field.tsx";
import { readOptionalNumber, readText } from "./readValues.ts";

const SETTINGS = {
  tolerance: { label: "Tolerance", placeholder: "0.0001", hint: "Relative to the expected cost" },
  maxSolves: { label: "Most solves", step: 1, hint: "Optional; validation included" },
  level: { label: "Level", step: 1, required: true, defaultValue: 3 },
  order: { label: "Order", step: 1, hint: "Level − 1 if empty" },
  samples: { label: "Samples", step: 1, required: true, defaultValue: 1024 },
  seed: { label: "Seed", step: 1, placeholder: "1" },
};

type Setting = keyof typeof SETTINGS;

const BUDGET: Setting[] = ["tolerance", "maxSolves", "seed"];

type Choice = Exclude<MethodKind, "ENUMERATION">;

const FORMS: Record<Choice, { field: keyof MethodInput; settings: Setting[]; hint: string }> = {
  CUTS: { field: "cuts", settings: BUDGET, hint: "The most accurate for its solves" },
  SPARSE_GRID: {
    field: "sparseGrid",
    settings: ["level", "order"],
    hint: "Polynomial chaos on a fixed grid",
  },
  ADAPTIVE_SPARSE_GRID: {
    field: "adaptiveSparseGrid",
    settings: BUDGET,
    hint: "Grows where the cost varies",
  },
  REGRESSION: { field: "regression", settings: BUDGET, hint: "Fits costs and their gradients" },
  QUASI_MONTE_CARLO: {
    field: "quasiMonteCarlo",
    settings: ["samples", "seed"],
    hint: "Scrambled Sobol points",
  },
  MONTE_CARLO: { field: "monteCarlo", settings: ["samples", "seed"], hint: "Independent random scenarios" },
};

/** With `before`, the method of a study that is run again, that one is the default. */
export function MethodFields({ before }: { before?: string }): VNode {
  const [kind, setKind] = useDraftedState<Choice | "">(
    "methodKind",
    before ? "" : "CUTS",
    Object.keys(FORMS) as Choice[],
  );
  const { field, settings, hint } = kind === "" ? { field: "", settings: [], hint: before } : FORMS[kind];
  const methods = Object.entries(METHODS).filter(([choice]) => choice in FORMS);
  return (
    <div class="fields">
      <SelectField
        label="Method"
        name="methodKind"
        hint={hint}
        value={kind}
        options={before ? [["", "As before"], ...methods] : methods}
        onChange={setKind}
      />
      {settings.map((setting) => (
        <Field key={setting} type="number" name={`method.${field}.${setting}`} {...SETTINGS[setting]} />
      ))}
    </div>
  );
}

export function readMethod(values: FormData): MethodInput | undefined {
  const kind = readText(values, "methodKind");
  if (kind === "") return undefined;
  const { field, settings } = FORMS[kind as Choice];
  const given = settings.map((setting) => [
    setting,
    readOptionalNumber(values, `method.${field}.${setting}`),
  ]);
  return { [field]: Object.fromEntries(given) } as MethodInput;
}
