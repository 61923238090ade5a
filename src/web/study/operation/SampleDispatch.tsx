import type { VNode } from "preact";
import { request } from "../../client/request.ts";
import { count } from "../../format/numbers.ts";
import { SampleDispatchMutation, type StatisticsFragment } from "../../generated/operations.ts";
import { ActionButton } from "../../ui/Buttons.tsx";

const MOST_DAYS = 65_536;

interface Props {
  studyId: string;
  statistics: StatisticsFragment | null;
  onStart(): void;
}

/** Works out prices and congestion for a study that has none, or halves their errors with four times the solves. */
export function SampleDispatch({ studyId, statistics, onStart }: Props): VNode | null {
  if (statistics && (statistics.exact || statistics.days >= MOST_DAYS)) return null;
  const days = statistics ? Math.min(MOST_DAYS, Math.max(16, 4 * statistics.days)) : undefined;
  return (
    <ActionButton
      label={days ? `Refine prices and congestion (${count(days)} solves)` : "Work out prices and congestion"}
      act={() => request(SampleDispatchMutation, { studyId, days }).then(onStart)}
    />
  );
}
