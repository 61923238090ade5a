import type { VNode } from "preact";
import { type Operation, request } from "../client/request.ts";
import { type Progress, useProgress } from "../client/useProgress.ts";
import { count, percent } from "../format/numbers.ts";
import { ActionButton } from "./Buttons.tsx";

interface Props {
  /** A study or an analysis that has not ended. */
  run: Progress & { id: string };
  subscription: Operation<{ run: Progress }, { id: string }>;
  cancel: Operation<unknown, { id: string }>;
  reload(): void;
}

export function RunProgress({ run, subscription, cancel, reload }: Props): VNode {
  const { status, solves, choice } = useProgress(subscription, run, reload);
  const done = solves.solved + solves.cached;
  return (
    <div class="row">
      <progress aria-label="Solves done" value={done} max={Math.max(1, done, solves.planned)} />
      <span>
        {status === "QUEUED"
          ? "Waiting for a worker"
          : choice?.status === "RUNNING"
            ? `Choosing the commitment${choice.gap === null ? "" : `: within ${percent(choice.gap)} of the best`}`
            : `${count(done)} of ${count(solves.planned)} solves, ${count(solves.cached)} from the cache`}
      </span>
      <ActionButton label="Cancel" act={() => request(cancel, { id: run.id }).then(reload)} />
    </div>
  );
}
