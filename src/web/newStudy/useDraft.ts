import type { RefObject } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { StudyInput } from "../generated/operations.ts";
import { readStudy } from "./readStudy.ts";

/** Empty while a field that the plan needs is. */
interface Draft {
  input?: StudyInput;
  error?: Error;
}

/** The study that the form describes just now, without its labels, which the plan does not depend on. */
export function useDraft(form: RefObject<HTMLFormElement | null>): Draft {
  const [draft, setDraft] = useState<Draft>({});
  const fingerprint = ({ input, error }: Draft): string => JSON.stringify([input, error?.message]);
  function refresh(): void {
    if (!form.current) return;
    const next = readDraft(form.current);
    setDraft((last) => (fingerprint(last) === fingerprint(next) ? last : next));
  }
  useEffect(refresh);
  useEffect(() => {
    const element = form.current as HTMLFormElement;
    // Values also change without an input event, as rows come and go and menus are filled.
    const observer = new MutationObserver(refresh);
    observer.observe(element, { childList: true, subtree: true });
    element.addEventListener("input", refresh);
    return () => observer.disconnect();
  }, []);
  return draft;
}

function readDraft(form: HTMLFormElement): Draft {
  if (form.querySelector(":is(input, select, textarea):invalid:not([name=name])")) return {};
  try {
    const { problem, method, screening } = readStudy(new FormData(form));
    return { input: { name: "plan", problem, method, screening } };
  } catch (error) {
    return { error: error as Error };
  }
}
