import { createContext } from "preact";
import { useContext, useState } from "preact/hooks";

/** What a form held when it last changed. */
export interface Draft {
  values(name: string): FormDataEntryValue[];
  names(): string[];
  save(values: FormData): void;
}

export const FormDraft = createContext<Draft | undefined>(undefined);

/** Files last only as long as the page: a stored copy would go stale, unseen, when the user edits the original. */
const inMemory = new Map<string, FormData>();

export function openDraft(key: string): Draft {
  const current = (): FormData => inMemory.get(key) ?? stored(key);
  return {
    values: (name) => current().getAll(name),
    names: () => [...current().keys()],
    save(values): void {
      inMemory.set(key, values);
      const texts = [...values].filter((entry): entry is [string, string] => typeof entry[1] === "string");
      inStorage((storage) => storage.setItem(`draft:${key}`, String(new URLSearchParams(texts))));
    },
  };
}

export function discardDraft(key: string): void {
  inMemory.delete(key);
  inStorage((storage) => storage.removeItem(`draft:${key}`));
}

/** What the enclosing form's draft had for a control when that appeared. */
export function useDrafted(name: string): { text: string | undefined; texts: string[]; files: File[] } {
  const draft = useContext(FormDraft);
  const [values] = useState(() => draft?.values(name) ?? []);
  const texts = values.filter((value) => typeof value === "string");
  const files = values.filter((value): value is File => value instanceof File && value.name !== "");
  return { text: texts.at(0), texts, files };
}

/** The state of a menu. A drafted value that is no longer among `allowed` is dropped. */
export function useDraftedState<Value extends string = string>(
  name: string,
  initial: NoInfer<Value>,
  allowed?: Value[],
): [Value, (value: string) => void] {
  const text = useDrafted(name).text as Value | undefined;
  const [value, setValue] = useState(
    text !== undefined && (allowed?.includes(text) ?? true) ? text : initial,
  );
  return [value, (next) => setValue(next as Value)];
}

function stored(key: string): FormData {
  const values = new FormData();
  const text = inStorage((storage) => storage.getItem(`draft:${key}`));
  for (const [name, value] of new URLSearchParams(text ?? "")) values.append(name, value);
  return values;
}

/** A browser may forbid storage or have it full. The draft then lasts as long as the page. */
function inStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
