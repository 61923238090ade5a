import type { VNode } from "preact";
import { useEffect, useId, useRef } from "preact/hooks";
import type { Options } from "../ui/Select.tsx";

interface Props {
  label: string;
  options: Options;
  chosen: string[];
  onChange(chosen: string[]): void;
}

/** A menu of checkboxes. */
export function Choices({ label, options, chosen, onChange }: Props): VNode {
  const id = useId();
  const menu = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    const closeIfLeft = (event: Event): void => {
      const escaped = event instanceof KeyboardEvent && event.key === "Escape";
      if (!menu.current?.open || (!escaped && menu.current.contains(event.target as Node))) return;
      menu.current.open = false;
      if (escaped) menu.current.querySelector("summary")?.focus();
    };
    const events = ["pointerdown", "keyup"];
    for (const name of events) addEventListener(name, closeIfLeft);
    return () => {
      for (const name of events) removeEventListener(name, closeIfLeft);
    };
  }, []);
  const labels = new Map(options);
  const toggled = (value: string): string[] =>
    chosen.includes(value) ? chosen.filter((other) => other !== value) : [...chosen, value];
  return (
    <div class="field">
      <span id={id}>{label}</span>
      <details ref={menu} class="choices">
        <summary id={`${id}-value`} aria-labelledby={`${id} ${id}-value`}>
          {chosen.map((value) => labels.get(value) ?? value).join(", ") || "Any"}
        </summary>
        <div>
          {options.map(([value, text]) => (
            <label key={value} class="check">
              <input
                type="checkbox"
                checked={chosen.includes(value)}
                onChange={() => onChange(toggled(value))}
              />
              {text}
            </label>
          ))}
          {options.length === 0 && <small>None yet</small>}
        </div>
      </details>
    </div>
  );
}
