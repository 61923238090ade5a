import { type ComponentChildren, createPortal, type VNode } from "preact";
import { useContext, useEffect, useId, useRef, useState } from "preact/hooks";
import { CanWrite } from "../client/access.ts";
import { Form } from "./Form.tsx";

interface Props {
  /** The text of the button that opens it. */
  opener: string;
  title: string;
  submitLabel: string;
  submit(values: FormData): Promise<unknown>;
  destructive?: boolean;
  children: ComponentChildren;
}

/** A button that opens a form over the page. A read-only key is not offered it. */
export function FormDialog(props: Props): VNode | null {
  const [open, setOpen] = useState(false);
  if (!useContext(CanWrite)) return null;
  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {props.opener}
      </button>
      {/* The button may be inside another form, and forms cannot nest. */}
      {open && createPortal(<Dialog {...props} onClose={() => setOpen(false)} />, document.body)}
    </>
  );
}

function Dialog({
  title,
  submitLabel,
  submit,
  destructive,
  children,
  onClose,
}: Props & { onClose(): void }): VNode {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  const close = (): void => dialog.current?.close();
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={onClose}>
      <h2 id={id}>{title}</h2>
      <Form {...{ submitLabel, destructive }} submit={(values) => submit(values).then(close)} cancel={close}>
        {children}
      </Form>
    </dialog>
  );
}
