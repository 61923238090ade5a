import type { VNode } from "preact";

export function ErrorNote({ error, retry }: { error: Error | undefined; retry?: () => void }): VNode | null {
  if (!error) return null;
  return (
    <div class="notice error" role="alert">
      {error.message}{" "}
      {retry && (
        <button type="button" onClick={retry}>
          Try again
        </button>
      )}
    </div>
  );
}

export function Warnings({ title, warnings }: { title: string; warnings: string[] }): VNode | null {
  if (warnings.length === 0) return null;
  return (
    <div class="notice warning" role="alert">
      <strong>⚠ {title}</strong>
      <ul>
        {warnings.map((warning) => (
          <li key={warning}>{warning}</li>
        ))}
      </ul>
    </div>
  );
}
