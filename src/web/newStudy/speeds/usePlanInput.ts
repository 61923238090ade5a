import type { RefObject } from "preact";
import { useState } from "preact/hooks";
import { useFormChanges } from "../../forms/draft/useFormChanges.ts";
import type { StudyInput } from "../../generated/operations.ts";
import { readStudy } from "./readStudy.ts";

/** Empty while a field that the plan needs is. */
interface PlanInput {
  input?: StudyInput;
  error?: Error;
}

/** The study that the form describes just now, without the labels that the plan does not depend on. */
export function usePlanInput(form: RefObject<HTMLFormElement | null>): PlanInput {
  const [planned, setPlanned] = useState<PlanInput>({});
  const fingerprint = ({ input, error }: PlanInput): string => JSON.stringify([input, error?.message]);
  useFormChanges(form, (element) => {
    const next = readPlanInput(element);
    setPlanned((last) => (fingerprint(last) === fingerprint(next) ? last : next));
  });
  return planned;
}

function readPlanInput(form: HTMLFormElement): PlanInput {
  if (form.querySelector(":is(input, select, textarea):invalid:not([name=name])")) return {};
  try {
    const { problem, operatingDate, choose, method, screening } = readStudy(new FormData(form));
    return { input: { name: "plan", problem, operatingDate, choose, method, screening } };
  } catch (error) {
    return { error: error as Error };
  }
}
