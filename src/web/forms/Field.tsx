import { type ComponentChildren, createContext, type InputHTMLAttributes, type VNode } from "preact";
import { useContext, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { InputError } from "../client/inputError.ts";
import type { Options } from "../ui/Select.tsx";
import { useDrafted } from "./draft/draft.ts";

/** The refusal that the enclosing form is showing. */
export const FormError = createContext<Error | undefined>(undefined);

/** Controls are named after the API's fields, so that a refusal finds its control. */
export function blames(error: Error | undefined, name: string, standsFor?: string): boolean {
  if (!(error instanceof InputError) || !error.field) return false;
  const field = error.field.replace(/^(input\.)?(problem\.)?/, "");
  return (
    field === name || field === standsFor || field.startsWith(`${name}[`) || field.startsWith(`${name}.`)
  );
}

interface Common {
  label: string;
  name: string;
  /** A further field whose refusals belong here, as it has no control of its own. */
  standsFor?: string;
  hint?: ComponentChildren;
  wide?: boolean;
}

interface Wiring {
  id: string;
  name: string;
  "aria-invalid": boolean;
  "aria-describedby": string;
}

function Labelled({
  label,
  name,
  standsFor,
  hint,
  wide,
  control,
}: Common & { control(wiring: Wiring): VNode }): VNode {
  const id = useId();
  const error = useContext(FormError);
  const invalid = blames(error, name, standsFor);
  return (
    <div class={wide ? "field wide" : "field"}>
      <label for={id}>{label}</label>
      {control({ id, name, "aria-invalid": invalid, "aria-describedby": `${id}-hint` })}
      <small id={`${id}-hint`} class={invalid ? "refusal" : undefined}>
        {invalid ? error?.message : hint}
      </small>
    </div>
  );
}

type InputProps = Common &
  Omit<InputHTMLAttributes<HTMLInputElement>, "role" | "type" | "list"> & { type?: string };

export function Field({ label, name, standsFor, hint, wide, ...attributes }: InputProps): VNode {
  const { text } = useDrafted(name);
  const step = attributes.type === "number" ? "any" : undefined;
  const input = { step, ...attributes, ...(text !== undefined && { defaultValue: text }) };
  return (
    <Labelled
      {...{ label, name, standsFor, hint, wide }}
      control={(wiring) => <input {...wiring} {...(input as object)} />}
    />
  );
}

interface FileProps extends Common {
  takes?: "file" | "files" | "folder";
  required?: boolean;
  onChange?(files: File[]): void;
}

export function FileField({ takes = "file", required, onChange, ...common }: FileProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  const { files } = useDrafted(common.name);
  useLayoutEffect(() => {
    const element = input.current as HTMLInputElement;
    element.webkitdirectory = takes === "folder";
    if (files.length === 0) return;
    const drafted = new DataTransfer();
    for (const file of files) drafted.items.add(file);
    element.files = drafted.files;
    onChange?.(files);
  }, []);
  return (
    <Labelled
      {...common}
      control={(wiring) => (
        <input
          {...wiring}
          ref={input}
          type="file"
          multiple={takes !== "file"}
          required={required}
          onChange={(event) => onChange?.([...(event.currentTarget.files ?? [])])}
        />
      )}
    />
  );
}

export function TextField(props: Common & { defaultValue?: string; required?: boolean }): VNode {
  const { required } = props;
  const defaultValue = useDrafted(props.name).text ?? props.defaultValue;
  return (
    <Labelled
      wide
      {...props}
      control={(wiring) => <textarea {...wiring} rows={3} {...{ defaultValue, required }} />}
    />
  );
}

interface SelectProps extends Common {
  options: Options;
  /** Left out, the menu keeps its own value. */
  value?: string;
  required?: boolean;
  onChange?(value: string): void;
}

export function SelectField({ options, value, required, onChange, ...common }: SelectProps): VNode {
  const drafted = useDrafted(common.name).text;
  return (
    <Labelled
      {...common}
      control={(wiring) => (
        <select
          {...wiring}
          {...{ value, required }}
          onInput={(event) => onChange?.(event.currentTarget.value)}
        >
          {options.map(([option, text]) => (
            <option
              key={option}
              value={option}
              {...(value === undefined && option === drafted && { defaultSelected: true })}
            >
              {text}
            </option>
          ))}
        </select>
      )}
    />
  );
}

export function Checkbox({
  label,
  name,
  value = "on",
}: {
  label: string;
  name: string;
  value?: string;
}): VNode {
  const { texts } = useDrafted(name);
  const [ticked] = useState(texts.includes(value));
  return (
    <label class="check">
      <input type="checkbox" name={name} defaultValue={value} defaultChecked={ticked} /> {label}
    </label>
  );
}
