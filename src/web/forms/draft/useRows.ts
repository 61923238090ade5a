import { useContext, useRef, useState } from "preact/hooks";
import { FormDraft } from "./draft.ts";

interface Rows {
  keys: number[];
  add(): void;
  remove(key: number): void;
}

/** The rows of a list, as many as the draft has. Keys keep what was typed with its row when an earlier row goes. */
export function useRows(list: string, initial: number): Rows {
  const draft = useContext(FormDraft);
  const [keys, setKeys] = useState(() => {
    const names = draft?.names() ?? [];
    return Array.from({ length: names.length > 0 ? rowNames(names, list).length : initial }, (_, key) => key);
  });
  const next = useRef(keys.length);
  return {
    keys,
    add: () => setKeys([...keys, next.current++]),
    remove: (key) => setKeys(keys.filter((other) => other !== key)),
  };
}

/** Such as `farms[0]` and `farms[1]`, from the names of a form's controls. */
export function rowNames(names: Iterable<string>, list: string): string[] {
  return [...new Set([...names].map((name) => name.split(".")[0]))].filter((row) =>
    row.startsWith(`${list}[`),
  );
}
