import type { ComponentChildren, VNode } from "preact";
import { request } from "../../client/request.ts";
import { useIdempotencyKey } from "../../client/useIdempotencyKey.ts";
import { CommitmentFields, type CommitmentWay } from "../../forms/CommitmentFields.tsx";
import { type Draft, useDraftedState } from "../../forms/draft/draft.ts";
import { Field, SelectField } from "../../forms/Field.tsx";
import { Form } from "../../forms/Form.tsx";
import { LabelFields } from "../../forms/LabelFields.tsx";
import { MethodFields } from "../../forms/MethodFields.tsx";
import { readText } from "../../forms/readValues.ts";
import { StartBacktestMutation, StartStudyFileMutation } from "../../generated/operations.ts";
import { href, navigate } from "../../routing/route.ts";
import { inputNotes } from "../../study/setup/inputNotes.ts";
import { Panel } from "../../ui/Panel.tsx";
import type { Upload } from "./composeStudyFile.ts";

interface Props {
  draft: Draft;
  read(values: FormData): Promise<Upload>;
  /** The ways to commit that come first. Left out, the user's own study file has all the settings. */
  commitments?: CommitmentWay[];
  children: ComponentChildren;
}

/** Sends a study file with its files, for one day or for a backtest. */
export function FilesForm({ draft, read, commitments, children }: Props): VNode {
  const keyFor = useIdempotencyKey();

  async function start(values: FormData): Promise<void> {
    const upload = await read(values);
    if (values.get("span") === "backtest") {
      const input = { ...upload, from: readText(values, "from"), to: readText(values, "to") };
      return navigate(
        href(["backtests", (await request(StartBacktestMutation, { input })).startBacktest.id]),
      );
    }
    const input = { ...upload, operatingDate: readText(values, "operatingDate") || undefined };
    const { startStudyFile: started } = await request(StartStudyFileMutation, {
      input: { ...input, idempotencyKey: keyFor(input) },
    });
    inputNotes.set(started.study.id, started.inputs);
    navigate(href(["studies", started.study.id]));
  }

  return (
    <Form submitLabel="Start" submit={start} draft={draft}>
      {children}
      <Settings commitments={commitments} />
    </Form>
  );
}

function Settings({ commitments }: Pick<Props, "commitments">): VNode {
  const [span, setSpan] = useDraftedState("span", "day");
  const isBacktest = span === "backtest";
  return (
    <>
      <Panel
        title="When"
        note={
          isBacktest &&
          "Each day sees only earlier actuals, starts as the day before ended, and is then held against what happened."
        }
      >
        <div class="fields">
          <SelectField
            label="Run"
            name="span"
            value={span}
            onChange={setSpan}
            options={[
              ["day", "One day"],
              ["backtest", "A backtest"],
            ]}
          />
          {isBacktest ? (
            <>
              <Field label="First day" name="from" type="date" required />
              <Field label="Last day" name="to" type="date" required />
            </>
          ) : (
            <Field
              label="Operating date"
              name="operatingDate"
              type="date"
              required={!!commitments}
              hint={!commitments && "The file's if empty"}
            />
          )}
          {commitments && <Field label="Hours" name="hours" type="number" step={1} placeholder="24" />}
        </div>
      </Panel>
      {commitments && (
        <>
          <Panel title="Which units run">
            <CommitmentFields first={commitments} offersSaving={!isBacktest} />
          </Panel>
          <Panel title="Estimate">
            <MethodFields />
          </Panel>
          <Panel title="Labels">
            <LabelFields optional />
          </Panel>
        </>
      )}
    </>
  );
}
