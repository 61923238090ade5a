import type { ComponentChildren, VNode } from "preact";

interface Props {
  title: string;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

/** The panels that answer one question. */
export function Section({ title, actions, children }: Props): VNode {
  return (
    <div class="stack">
      <header class="panel-head section-head">
        <h2>{title}</h2>
        <div class="row">{actions}</div>
      </header>
      {children}
    </div>
  );
}
