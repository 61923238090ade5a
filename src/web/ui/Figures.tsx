import type { ComponentChildren, VNode } from "preact";

export interface Figure {
  label: string;
  value: ComponentChildren;
  detail?: ComponentChildren;
  alarming?: boolean;
}

/** Headline numbers, each with what qualifies it. */
export function Figures({ figures }: { figures: Figure[] }): VNode {
  return (
    <dl class="figures">
      {figures.map(({ label, value, detail, alarming }) => (
        <div key={label} class={alarming ? "alarming" : undefined}>
          <dt>{label}</dt>
          <dd>
            {value}
            <small>{detail}</small>
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** Names and values. Those without a value are left out. */
export function Facts({ facts }: { facts: Record<string, ComponentChildren> }): VNode {
  const given = Object.entries(facts).filter(([, value]) => value || value === 0);
  return (
    <dl class="facts">
      {given.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
