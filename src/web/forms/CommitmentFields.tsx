import type { VNode } from "preact";
import type { ChooseInput, ProblemInput } from "../generated/operations.ts";
import { useDraftedState } from "./draft/draft.ts";
import { Checkbox, Field, FileField, SelectField } from "./Field.tsx";
import { readFile, readOptionalNumber, readText } from "./readValues.ts";

const WAYS = {
  GRID: {
    label: "The grid's default",
    hint: "A MATPOWER case's statuses; otherwise the least expected cost",
  },
  AS_BEFORE: { label: "Chosen as before", hint: "Chosen again if the day changes" },
  KEPT: { label: "This study's units and hours", hint: "On another day too" },
  EXPECTED_COST: { label: "Least expected cost", hint: "Over scenarios of the uncertainty" },
  FORECAST: { label: "For the forecast", hint: "As if the forecast were certain" },
  TABLE: { label: "From a table", hint: "Priced as it is" },
  ALL_ON: { label: "All units on", hint: "All that are in service, all day" },
};

export type CommitmentWay = keyof typeof WAYS;

const ALWAYS: CommitmentWay[] = ["EXPECTED_COST", "FORECAST", "TABLE", "ALL_ON"];

interface Props {
  /** Ways to offer before those that every form has. The first of all is the default. */
  first?: CommitmentWay[];
  /** Whether a second study may be started, to measure the saving. */
  offersSaving?: boolean;
}

export function CommitmentFields({ first = [], offersSaving = true }: Props): VNode {
  const ways = [...first, ...ALWAYS];
  const [way, setWay] = useDraftedState<CommitmentWay>("commitmentWay", ways[0], ways);
  // A study file has its own names for the API's fields.
  const setting = (key: string): { name: string; standsFor: string; type: string } => ({
    name: `choose.${key}`,
    standsFor: `commitment.${key}`,
    type: "number",
  });
  return (
    <>
      <div class="fields">
        <SelectField
          label="Commitment"
          name="commitmentWay"
          value={way}
          onChange={setWay}
          options={ways.map((each) => [each, WAYS[each].label])}
          hint={WAYS[way].hint}
        />
        {way === "FORECAST" && (
          <Field label="Cover" {...setting("cover")} hint="A quantile of net load to cover, such as 0.9" />
        )}
        {(way === "FORECAST" || way === "EXPECTED_COST") && (
          <>
            <Field label="Gap" {...setting("gap")} placeholder="0.005" hint="It stops this near the best" />
            <Field label="Most seconds" {...setting("seconds")} placeholder="600" />
          </>
        )}
        {way === "TABLE" && (
          <FileField
            label="Commitment table"
            name="commitmentFile"
            standsFor="commitment"
            required
            hint="Hourly, with a column of 0 and 1 for each unit"
          />
        )}
      </div>
      {way === "EXPECTED_COST" && offersSaving && (
        <Checkbox
          label="Measure the saving over committing for the forecast (a second study)"
          name="choose.saving"
        />
      )}
    </>
  );
}

export function readWay(values: FormData): CommitmentWay {
  return readText(values, "commitmentWay") as CommitmentWay;
}

/** Undefined leaves it to the grid or to the parent study, and null says that the commitment is given. */
export function readChoose(values: FormData): ChooseInput | null | undefined {
  const way = readWay(values);
  if (way === "GRID" || way === "AS_BEFORE") return undefined;
  if (way !== "EXPECTED_COST" && way !== "FORECAST") return null;
  return {
    objective: way,
    gap: readOptionalNumber(values, "choose.gap"),
    seconds: readOptionalNumber(values, "choose.seconds"),
    cover: readOptionalNumber(values, "choose.cover"),
    saving: values.has("choose.saving") || undefined,
  };
}

export async function readGivenCommitment(
  values: FormData,
): Promise<Pick<ProblemInput, "commitment" | "commitmentFile">> {
  const way = readWay(values);
  if (way === "TABLE") return { commitmentFile: { file: await readFile(values, "commitmentFile") } };
  return way === "ALL_ON" ? { commitment: [] } : {};
}
