import type { ComponentChildren, VNode } from "preact";
import { useId } from "preact/hooks";

interface Props {
  title: string;
  /** How to read what the panel shows. */
  note?: ComponentChildren;
  actions?: ComponentChildren;
  /** Takes a whole row of a grid of panels. */
  wide?: boolean;
  children?: ComponentChildren;
}

export function Panel({ title, note, actions, wide, children }: Props): VNode {
  const id = useId();
  return (
    <section class={wide ? "panel wide" : "panel"} aria-labelledby={id}>
      <header class="panel-head">
        <h2 id={id}>{title}</h2>
        {actions && <div class="row">{actions}</div>}
      </header>
      {children}
      {note && <p class="note">{note}</p>}
    </section>
  );
}
