import type { VNode } from "preact";
import { useContext } from "preact/hooks";
import { CanWrite } from "../client/access.ts";
import { useAction } from "../client/useAction.ts";
import { ErrorNote } from "./Notes.tsx";

/** A button for one mutation, with its refusal beside it. A read-only key is not offered it. */
export function ActionButton({ label, act }: { label: string; act(): Promise<unknown> }): VNode | null {
  const { run, busy, error } = useAction(act);
  if (!useContext(CanWrite)) return null;
  return (
    <>
      <button type="button" aria-disabled={busy} onClick={(event) => event.detail < 2 && run()}>
        {label}
      </button>
      <ErrorNote error={error} />
    </>
  );
}

/** `path` follows `exports/`. */
export function Download({ label, path }: { label: string; path: string }): VNode {
  return (
    <a class="button" download href={`exports/${path}`}>
      {label}
    </a>
  );
}
