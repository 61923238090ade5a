import type { VNode } from "preact";
import { useContext, useRef } from "preact/hooks";
import { InputError } from "../client/inputError.ts";
import { blames, Field, FormError, SelectField } from "./Field.tsx";
import { readNumber, readText } from "./readValues.ts";

interface Option {
  label: string;
  hint?: string;
  /** The labels of an enum's values. Other options are free text, until the server offers choices. */
  values?: Record<string, string>;
}

const SPEED_UNITS = { M_PER_S: "m/s", KM_PER_H: "km/h", KNOTS: "knots", MPH: "mph" };
const POWER_UNITS = { W: "W", KW: "kW", MW: "MW", GW: "GW" };
const RATIOS = { FRACTION: "fraction", PERCENT: "%" };

type Options = Record<string, Option>;

const OF_ANY_TABLE: Options = {
  encoding: { label: "Encoding", hint: "Such as windows-1252" },
  decimalMark: { label: "Decimal mark", values: { POINT: "1.5", COMMA: "1,5" } },
  missingValues: { label: "Missing values", hint: "Markers, separated by spaces" },
};

const OF_TIMES: Options = {
  timeColumn: { label: "Time column" },
  timeZone: { label: "Time zone of the stamps", hint: "Such as Europe/Berlin or +01:00" },
  dateOrder: {
    label: "Date order",
    values: { DAY_FIRST: "Day first", MONTH_FIRST: "Month first", YEAR_FIRST: "Year first" },
  },
  stampPosition: {
    label: "A stamp marks",
    values: { START: "Its interval's start", END: "Its interval's end" },
  },
  duplicates: {
    label: "Of repeated times, keep",
    values: { AVERAGE: "The mean", FIRST: "The first", LAST: "The last" },
  },
  start: { label: "Start", hint: "Of a file with no dates" },
  stepMinutes: { label: "Minutes per row", hint: "Of a file with no times" },
};

const OF_SPEED_AND_POWER: Options = {
  speedColumn: { label: "Speed column" },
  speedUnit: { label: "Speed unit", values: SPEED_UNITS },
  powerColumn: { label: "Power column" },
  powerUnit: { label: "Power unit", values: POWER_UNITS },
};

const OPTIONS = {
  series: { ...OF_SPEED_AND_POWER, ...OF_TIMES, ...OF_ANY_TABLE },
  curve: {
    ...OF_SPEED_AND_POWER,
    powerUnit: { label: "Power unit", values: { ...POWER_UNITS, ...RATIOS } },
    ...OF_ANY_TABLE,
  },
  profile: {
    column: { label: "Column" },
    unit: { label: "Unit", values: { ...SPEED_UNITS, ...POWER_UNITS, ...RATIOS } },
    siteTimeZone: { label: "Time zone of the day", hint: "Where its midnight is" },
    ...OF_TIMES,
    ...OF_ANY_TABLE,
  },
} satisfies Record<string, Options>;

type TableKind = keyof typeof OPTIONS;

/** A file and how to read it. An option that the server asks about comes out of the fold, with its choices. */
export function ReadingOptions({ kind }: { kind: TableKind }): VNode {
  const options: Options = OPTIONS[kind];
  const error = useContext(FormError);
  const asked = useRef(new Map<string, string[]>()).current;
  const blamed = Object.keys(options).find((name) => blames(error, name));
  if (blamed && error instanceof InputError && error.choices.length > 0) asked.set(blamed, error.choices);

  function control(name: string): VNode {
    const { label, hint, values } = options[name];
    const choices = values
      ? Object.entries(values)
      : asked.get(name)?.map((text): [string, string] => [text, text]);
    const common = { label, hint, name, wide: asked.has(name) };
    if (!choices) return <Field key={name} {...common} />;
    return (
      <SelectField
        key={name}
        {...common}
        options={[["", asked.has(name) ? "Choose…" : "From the file"], ...choices]}
      />
    );
  }
  return (
    <>
      <Field
        label="File"
        name="file"
        type="file"
        required
        hint="A table as text, such as CSV"
        onChange={() => asked.clear()}
      />
      {[...asked.keys()].map(control)}
      <details>
        <summary>How to read the file</summary>
        <div class="fields">
          {Object.keys(options)
            .filter((name) => !asked.has(name))
            .map(control)}
        </div>
      </details>
    </>
  );
}

/** The options that were set, as the API's inputs name them. */
export function readOptions(values: FormData, kind: TableKind): object {
  const given = Object.keys(OPTIONS[kind]).flatMap((name) => {
    const text = readText(values, name);
    if (text === "") return [];
    return [
      [
        name,
        name === "missingValues"
          ? text.split(/\s+/)
          : name === "stepMinutes"
            ? readNumber(values, name)
            : text,
      ],
    ];
  });
  return Object.fromEntries(given);
}
