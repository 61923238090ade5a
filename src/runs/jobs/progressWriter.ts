import type { Purpose } from "../../estimators/design/simulator.ts";
import type { Store } from "../../store/connection/store.ts";
import { type Standing, saveStanding } from "../../store/work/choices.ts";
import { type Progress, saveProgress } from "../../store/work/runStates.ts";

export interface ProgressWriter {
  readonly progress: Progress;
  add(purpose: Purpose, done: number, cached: number): void;
  plan(solves: number): void;
  stand(standing: Standing): void;
  stop(): void;
}

const WRITE_INTERVAL_MS = 150;

/** Counts a run's solves, and stores the counts and a choice's standing a few times a second. */
export function createProgressWriter(store: Store, runId: string, plannedSolves: number): ProgressWriter {
  const progress: Progress = { plannedSolves, designSolves: 0, validationSolves: 0, cachedSolves: 0 };
  let changed = false;
  let writing = false;
  let unsaved: Standing | undefined;
  const write = async (): Promise<void> => {
    const standing = unsaved;
    if (standing) await saveStanding(store, runId, standing);
    if (unsaved === standing) unsaved = undefined;
    await saveProgress(store, runId, progress);
  };
  const timer = setInterval(async () => {
    if (!changed || writing) return;
    [changed, writing] = [false, true];
    // A write that fails is made good by the next; an outage that lasts ends the attempt elsewhere.
    await write().catch(() => {
      changed = true;
    });
    writing = false;
  }, WRITE_INTERVAL_MS);
  const plan = (solves: number): void => {
    progress.plannedSolves = Math.max(Math.ceil(solves), progress.designSolves + progress.validationSolves);
    changed = true;
  };
  return {
    progress,
    plan,
    add(purpose: Purpose, done: number, cached: number): void {
      progress[purpose === "validation" ? "validationSolves" : "designSolves"] += done;
      progress.cachedSolves += cached;
      plan(progress.plannedSolves);
    },
    stand(standing: Standing): void {
      unsaved = { ...standing, checkpoint: standing.checkpoint ?? unsaved?.checkpoint };
      changed = true;
    },
    stop: () => clearInterval(timer),
  };
}
