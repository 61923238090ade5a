import type { VNode } from "preact";
import { request } from "../../client/request.ts";
import { count, counted, significant } from "../../format/numbers.ts";
import { dayIn } from "../../format/times.ts";
import { FormDialog } from "../../forms/FormDialog.tsx";
import { ReadingOptions } from "../../forms/ReadingOptions.tsx";
import { fileName, readFile } from "../../forms/readValues.ts";
import { readOptions } from "../../forms/tableOptions.ts";
import {
  DeleteSeriesMutation,
  ImportSeriesMutation,
  type SeriesFragment,
  type SiteFragment,
} from "../../generated/operations.ts";
import { Figures } from "../../ui/Figures.tsx";
import { Warnings } from "../../ui/Notes.tsx";
import { Panel } from "../../ui/Panel.tsx";

export function Measurements({ site, reload }: { site: SiteFragment; reload(): void }): VNode {
  const { record, windSeries, timeZone } = site;
  async function upload(values: FormData): Promise<void> {
    const file = await readFile(values, "file");
    const input = { siteId: site.id, name: fileName(values, "file"), file, ...readOptions(values, "series") };
    await request(ImportSeriesMutation, { input });
    reload();
  }
  return (
    <Panel
      title="Measurements"
      actions={
        <FormDialog opener="Upload wind" title="Upload measured wind" submitLabel="Upload" submit={upload}>
          <ReadingOptions kind="series" />
        </FormDialog>
      }
      note={
        windSeries.totalCount > windSeries.nodes.length &&
        `The newest ${windSeries.nodes.length} of ${count(windSeries.totalCount)} files.`
      }
    >
      {record ? (
        <Figures
          figures={[
            {
              label: "Complete days",
              value: count(record.completeDays),
              detail: `${dayIn(Date.parse(record.start), timeZone)} to ${dayIn(Date.parse(record.end) - 1, timeZone)}`,
            },
            { label: "Hours", value: count(record.hours) },
            { label: "Mean speed", value: `${significant(record.meanSpeed)} m/s` },
          ]}
        />
      ) : (
        <p class="empty">
          None yet. A table of wind speed against time gives the site's modes and kernel; with power, its
          curve too.
        </p>
      )}
      <div class="files">
        {windSeries.nodes.map((series) => (
          <SeriesFile key={series.id} series={series} reload={reload} />
        ))}
      </div>
    </Panel>
  );
}

function SeriesFile({
  series: { id, name, report, warnings },
  reload,
}: {
  series: SeriesFragment;
  reload(): void;
}): VNode {
  const remove = (): Promise<void> => request(DeleteSeriesMutation, { id }).then(reload);
  const dropped = report.dropped.map(
    ({ reason, rows, firstLine }) =>
      `${count(rows)} ${reason.toLowerCase().replaceAll("_", " ")} (first on line ${firstLine})`,
  );
  return (
    <div class="stack tight">
      <div class="row spread">
        <strong>{name}</strong>
        <FormDialog
          opener="Remove"
          title="Remove this file's measurements?"
          submitLabel="Remove"
          submit={remove}
          destructive
        >
          <p>Models that were fitted to {name} keep their days.</p>
        </FormDialog>
      </div>
      <p class="note">
        Read {report.columns.map((column) => `“${column.name}”`).join(" and ")} every{" "}
        {counted(report.stepMinutes, "minute")}
        {report.timeZone && `, stamped in ${report.timeZone}`}: {count(report.rowsUsed)} of{" "}
        {counted(report.rowsRead, "row")}.{dropped.length > 0 && ` Left out: ${dropped.join(", ")}.`}
      </p>
      <Warnings title="From reading the file" warnings={warnings} />
    </div>
  );
}
