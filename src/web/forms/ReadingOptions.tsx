import type { VNode } from "preact";
import { useContext, useRef } from "preact/hooks";
import { InputError } from "../client/inputError.ts";
import { blames, Field, FileField, FormError, SelectField } from "./Field.tsx";
import { nameIn, OPTIONS, type OptionsByName, type TableKind } from "./tableOptions.ts";

interface Props {
  kind: TableKind;
  /** The table's field, such as `sources[0].actual`, where a form has several. */
  within?: string;
  label?: string;
}

/** A file and how to read it. An option that the server asks about comes out of the fold, with its choices. */
export function ReadingOptions({ kind, within, label = "File" }: Props): VNode {
  const options: OptionsByName = OPTIONS[kind];
  const error = useContext(FormError);
  const asked = useRef(new Map<string, string[]>()).current;
  const blamed = Object.keys(options).find((name) => blames(error, nameIn(within, name)));
  if (blamed && error instanceof InputError && error.choices.length > 0) asked.set(blamed, error.choices);

  function control(name: string): VNode {
    const { label, hint, values } = options[name];
    // Rows may be chosen by several columns at once, which one choice cannot hold.
    const offered = name === "where" ? undefined : asked.get(name);
    const choices = values ? Object.entries(values) : offered?.map((text): [string, string] => [text, text]);
    const common = { label, hint, name: nameIn(within, name), wide: asked.has(name) };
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
      <FileField
        label={label}
        name={nameIn(within, "file")}
        standsFor={within}
        required
        hint="A table, such as CSV or .xlsx"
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
