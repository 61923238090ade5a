import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { request } from "../../client/request.ts";
import { Field } from "../../forms/Field.tsx";
import { FormDialog } from "../../forms/FormDialog.tsx";
import { ReadingOptions } from "../../forms/ReadingOptions.tsx";
import { readFile, readOptionalNumber } from "../../forms/readValues.ts";
import { readOptions } from "../../forms/tableOptions.ts";
import {
  FitCurveMutation,
  ImportCurveMutation,
  type SiteFragment,
  UpdateSiteMutation,
} from "../../generated/operations.ts";
import { Warnings } from "../../ui/Notes.tsx";
import { Panel } from "../../ui/Panel.tsx";
import { CurveFields, readCurve } from "./CurveFields.tsx";
import { CurvePlot } from "./CurvePlot.tsx";

export function PowerCurve({ site, reload }: { site: SiteFragment; reload(): void }): VNode {
  const { id: siteId, powerCurve } = site;
  const hasPower = site.windSeries.nodes.some((series) => series.hasPower);
  const [warnings, setWarnings] = useState<string[]>([]);
  function changed(doubts: string[]): void {
    setWarnings(doubts);
    reload();
  }
  async function edit(values: FormData): Promise<void> {
    await request(UpdateSiteMutation, { input: { id: siteId, powerCurve: readCurve(values) } });
    changed([]);
  }
  async function upload(values: FormData): Promise<void> {
    const input = { file: await readFile(values, "file"), ...readOptions(values, "curve") };
    changed((await request(ImportCurveMutation, { siteId, input })).importPowerCurve.report.warnings);
  }
  async function fit(values: FormData): Promise<void> {
    const input = { siteId, cutOutSpeed: readOptionalNumber(values, "cutOutSpeed") };
    changed((await request(FitCurveMutation, { input })).fitPowerCurve.warnings);
  }
  const actions = (
    <>
      {hasPower && (
        <FormDialog opener="Fit curve" title="Fit the curve to measured power" submitLabel="Fit" submit={fit}>
          <p>The fit becomes the site's curve. Stored studies keep the one that they ran with.</p>
          <Field label="Cut-out speed (m/s)" name="cutOutSpeed" type="number" hint="From the data if empty" />
        </FormDialog>
      )}
      <FormDialog
        opener="Upload curve"
        title="Upload a table of power against speed"
        submitLabel="Upload"
        submit={upload}
      >
        <ReadingOptions kind="curve" />
      </FormDialog>
      <FormDialog opener="Edit curve" title="Power curve" submitLabel="Save" submit={edit}>
        <CurveFields curve={powerCurve} />
      </FormDialog>
    </>
  );
  return (
    <Panel title="Power curve" actions={actions}>
      <Warnings title="Reasons to doubt the curve" warnings={warnings} />
      {!powerCurve && (
        <p class={hasPower ? "notice" : "empty"}>The site has no curve yet. A study needs one.</p>
      )}
      {(powerCurve || hasPower) && <CurvePlot site={site} />}
    </Panel>
  );
}
