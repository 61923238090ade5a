import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { href } from "../routing/route.ts";

interface Props {
  title: string;
  subtitle?: ComponentChildren;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

/** A view. It names the browser's tab, and takes the focus as a page that had just loaded would. */
export function Page({ title, subtitle, actions, children }: Props): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    document.title = `${title} · Windfall`;
    return () => {
      document.title = "Windfall";
    };
  }, [title]);
  // Any later, and it could take the focus from a control that the user has reached.
  useLayoutEffect(() => heading.current?.focus(), []);
  return (
    <div class="page">
      <header class="page-head">
        <div>
          <h1 ref={heading} tabIndex={-1}>
            {title}
          </h1>
          {subtitle && <div class="subtitle">{subtitle}</div>}
        </div>
        <div class="row">{actions}</div>
      </header>
      {children}
    </div>
  );
}

export function MissingPage({ noun }: { noun: string }): VNode {
  return (
    <Page title={`No such ${noun}`}>
      <p class="empty">
        The address is wrong, or what it named has been deleted.{" "}
        <a href={href(["studies"])}>See all studies</a>
      </p>
    </Page>
  );
}
