import type { ComponentChildren, VNode } from "preact";
import { request } from "../../client/request.ts";
import { isActive } from "../../format/labels.ts";
import { counted } from "../../format/numbers.ts";
import { localTime } from "../../format/times.ts";
import {
  type AnalysisFragment,
  AnalysisProgressSubscription,
  CancelAnalysisMutation,
  DeleteAnalysisMutation,
} from "../../generated/operations.ts";
import { ActionButton } from "../../ui/Buttons.tsx";
import { Panel } from "../../ui/Panel.tsx";
import { RunProgress } from "../../ui/RunProgress.tsx";

interface Props {
  title: string;
  analysis: AnalysisFragment;
  reload(): void;
  children?: ComponentChildren;
}

/** An analysis in any state, around its result. */
export function AnalysisPanel({ title, analysis, reload, children }: Props): VNode {
  const { id, status, solves } = analysis;
  const ended = (
    <>
      <small>
        {counted(solves.design + solves.validation, "solve")}, {localTime(analysis.createdAt)}
      </small>
      <ActionButton label="Remove" act={() => request(DeleteAnalysisMutation, { id }).then(reload)} />
    </>
  );
  return (
    <Panel title={title} actions={!isActive(status) && ended}>
      {isActive(status) && (
        <RunProgress
          run={analysis}
          subscription={AnalysisProgressSubscription}
          cancel={CancelAnalysisMutation}
          reload={reload}
        />
      )}
      {status === "FAILED" && <p class="notice error">It failed. {analysis.error}</p>}
      {status === "CANCELLED" && <p class="notice">It was cancelled.</p>}
      {children}
    </Panel>
  );
}
