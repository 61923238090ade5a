import type { ComponentChildren, RefObject, VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useAction } from "../client/useAction.ts";
import { ErrorNote } from "../ui/Notes.tsx";
import { type Draft, FormDraft } from "./draft/draft.ts";
import { useFormChanges } from "./draft/useFormChanges.ts";
import { FormError } from "./Field.tsx";

interface Props {
  submitLabel: string;
  submit(values: FormData): Promise<unknown>;
  cancel?(): void;
  destructive?: boolean;
  formRef?: RefObject<HTMLFormElement | null>;
  /** A fault that was found before sending, to show by its field. */
  earlyError?: Error;
  /** Where its values are kept, and taken from when it is opened again. */
  draft?: Draft;
  children: ComponentChildren;
}

/** Sends once however often it is pressed, and shows a refusal by the field at fault, or else by the button. */
export function Form(props: Props): VNode {
  const { submitLabel, submit, cancel, destructive, formRef, earlyError, draft, children } = props;
  const ownRef = useRef<HTMLFormElement>(null);
  const form = formRef ?? ownRef;
  const { run, busy, error, clearError } = useAction(submit);
  const [unplaced, setUnplaced] = useState<Error>();
  // Not a layout effect: the fields learn of the refusal through a context, and so render after the form.
  useEffect(() => {
    const control = error && form.current?.querySelector<HTMLElement>("[aria-invalid=true]");
    control?.closest("details")?.setAttribute("open", "");
    control?.focus();
    setUnplaced(control ? undefined : error);
  }, [error]);
  useFormChanges(form, (element) => draft?.save(new FormData(element)));
  useLayoutEffect(() => {
    // A value that came back from the draft must not count unseen.
    for (const control of form.current?.querySelectorAll<HTMLInputElement>("details [name]") ?? [])
      if (draft?.values(control.name).some(Boolean)) control.closest("details")?.setAttribute("open", "");
  }, []);
  return (
    <form
      ref={form}
      class="stack"
      onInput={clearError}
      onSubmit={(event) => {
        event.preventDefault();
        run(new FormData(event.currentTarget));
      }}
    >
      <FormDraft.Provider value={draft}>
        <FormError.Provider value={error ?? earlyError}>{children}</FormError.Provider>
      </FormDraft.Provider>
      <ErrorNote error={unplaced} />
      <div class="row">
        <button type="submit" class={destructive ? "danger" : "primary"} aria-disabled={busy}>
          {submitLabel}
        </button>
        {cancel && (
          // A stray Enter must not delete anything.
          <button type="button" autofocus={destructive} onClick={cancel}>
            Close
          </button>
        )}
        <small role="status">{busy && "Working…"}</small>
      </div>
    </form>
  );
}
