import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { localTime } from "../format/times.ts";

export type Options = [value: string, label: string][];

interface Props {
  label: string;
  value: string;
  options: Options;
  onChange(value: string): void;
}

/** A menu that changes what is shown, outside any form. */
export function Select({ label, value, options, onChange }: Props): VNode {
  const id = useId();
  return (
    <span class="inline">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </span>
  );
}

/** A menu of stored things. Those that share a name are told apart by their age and the end of their id. */
export function byId(items: { id: string; name: string; createdAt: string }[]): Options {
  const isShared = (name: string): boolean => items.filter((item) => item.name === name).length > 1;
  return items.map(({ id, name, createdAt }) => [
    id,
    isShared(name) ? `${name} (${localTime(createdAt)}, …${id.slice(-4)})` : name,
  ]);
}

export function byPosition(labels: string[]): Options {
  return labels.map((label, position) => [String(position), label]);
}
