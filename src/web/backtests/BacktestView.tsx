import type { VNode } from "preact";
import { request } from "../client/request.ts";
import { usePolling, useQuery } from "../client/useQuery.ts";
import { isActive } from "../format/labels.ts";
import { count, counted } from "../format/numbers.ts";
import { Checkbox, Field } from "../forms/Field.tsx";
import { FormDialog } from "../forms/FormDialog.tsx";
import { readText } from "../forms/readValues.ts";
import {
  type BacktestFragment,
  BacktestQuery,
  CancelBacktestMutation,
  DeleteBacktestMutation,
  ExtendBacktestMutation,
} from "../generated/operations.ts";
import { href, navigate } from "../routing/route.ts";
import { StatusBadge } from "../ui/Badges.tsx";
import { ActionButton } from "../ui/Buttons.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { Warnings } from "../ui/Notes.tsx";
import { MissingPage, Page } from "../ui/Page.tsx";
import { Days } from "./Days.tsx";
import { Summary } from "./Summary.tsx";

export function BacktestView({ id }: { id: string }): VNode {
  const query = useQuery(BacktestQuery, { id });
  const status = query.data?.backtest?.status;
  usePolling(query, !!status && isActive(status), 1500);
  return (
    <Loaded query={query}>
      {({ backtest }) =>
        backtest === null ? (
          <MissingPage noun="backtest" />
        ) : (
          <Page
            title={backtest.name}
            subtitle={
              <>
                <StatusBadge status={backtest.status} warnings={backtest.summary.warnings} />
                <span>
                  A backtest from {backtest.from} to {backtest.to}
                </span>
              </>
            }
            actions={<Actions backtest={backtest} reload={query.reload} />}
          >
            {isActive(backtest.status) && (
              <div class="panel">
                <div class="row">
                  <progress aria-label="Days done" value={backtest.daysDone} max={backtest.dayCount} />
                  <span>
                    {count(backtest.daysDone)} of {counted(backtest.dayCount, "day")}
                  </span>
                  <ActionButton
                    label="Cancel"
                    act={() => request(CancelBacktestMutation, { id }).then(query.reload)}
                  />
                </div>
              </div>
            )}
            {backtest.error && (
              <div class="notice error" role="alert">
                <strong>The backtest failed.</strong> {backtest.error}
              </div>
            )}
            <Warnings title="Reasons to doubt these figures" warnings={backtest.summary.warnings} />
            {backtest.summary.settledDays > 0 && <Summary backtest={backtest} />}
            {backtest.days.length > 0 && <Days backtest={backtest} />}
          </Page>
        )
      }
    </Loaded>
  );
}

function Actions({
  backtest: { id, to, status },
  reload,
}: {
  backtest: BacktestFragment;
  reload(): void;
}): VNode {
  const extend = (values: FormData): Promise<void> =>
    request(ExtendBacktestMutation, { input: { id, to: readText(values, "to") } }).then(reload);
  const remove = (values: FormData): Promise<void> =>
    request(DeleteBacktestMutation, { id, keepStudies: values.has("keepStudies") }).then(() =>
      navigate(href(["backtests"])),
    );
  const stopped = status === "FAILED" || status === "CANCELLED";
  return (
    <>
      <a class="button" href={href(["backtests"], { select: id })}>
        Compare with another
      </a>
      <FormDialog
        opener={stopped ? "Resume" : "Extend"}
        title="Go on to a later day"
        submitLabel="Go on"
        submit={extend}
      >
        <Field
          label="Last day"
          name="to"
          type="date"
          required
          defaultValue={to}
          hint="Days that are settled stay as they are."
        />
      </FormDialog>
      {!isActive(status) && (
        <FormDialog
          opener="Delete"
          title="Delete this backtest?"
          submitLabel="Delete backtest"
          submit={remove}
          destructive
        >
          <p>Its days' studies go with it, for good.</p>
          <Checkbox label="Keep the studies" name="keepStudies" />
        </FormDialog>
      )}
    </>
  );
}
