import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { fixed, significant } from "../../format/numbers.ts";
import type { FitFragment, ModelFragment } from "../../generated/operations.ts";
import { Chart } from "../../plots/Chart.tsx";
import { drawBands } from "../../plots/drawBands.ts";
import { Panel } from "../../ui/Panel.tsx";
import { byPosition, Select } from "../../ui/Select.tsx";
import { Dependence } from "./Dependence.tsx";
import { drawModes, drawVariance, MOST_MODES } from "./drawExpansion.ts";
import { drawMatern, drawXi } from "./drawFit.ts";

interface Props {
  siteId: string;
  model: ModelFragment;
  params: URLSearchParams;
}

export function ModelPlots({ siteId, model, params }: Props): VNode {
  const { fit, modes } = model;
  const bands = useMemo(() => model.windBands.map(({ speed }) => speed), [model]);
  return (
    <div class="panels thirds">
      <Panel title="Wind bands">
        <Chart
          label="Hourly quantiles of wind speed"
          draw={drawBands}
          data={{ bands, quantity: "Wind speed", unit: "m/s" }}
        />
      </Panel>
      {modes.length > 0 && (
        <Panel
          title="KL modes"
          note={modes.length > MOST_MODES && `The first ${MOST_MODES} of ${modes.length}.`}
        >
          <Chart label="The leading modes by hour" draw={drawModes} data={{ model }} />
        </Panel>
      )}
      <Panel title="Variance explained">
        <Chart label="Variance explained against modes kept" draw={drawVariance} data={{ model }} />
      </Panel>
      {fit?.maternFit && (
        <Panel title="Matérn fit" note={`RMS difference ${significant(fit.maternFit.rmsError, 2)}.`}>
          <Chart label="Measured and fitted correlation by lag" draw={drawMatern} data={fit.maternFit} />
        </Panel>
      )}
      {fit && fit.xiDistributions.length > 0 && <XiAgainstNormal fit={fit} />}
      {fit && <Dependence siteId={siteId} modelId={model.id} otherId={params.get("with")} />}
    </div>
  );
}

function XiAgainstNormal({ fit: { xiDistributions, dayCount } }: { fit: FitFragment }): VNode {
  const [mode, setMode] = useState("0");
  const distribution = xiDistributions[Number(mode)];
  // Lilliefors' 5% point, as the mean and variance of ξ were fitted to the same days.
  const critical = 0.886 / Math.sqrt(dayCount);
  const labels = xiDistributions.map(({ mode, ksStatistic }) => `${mode}: KS ${fixed(ksStatistic, 2)}`);
  return (
    <Panel
      title="ξ against the normal"
      actions={<Select label="Mode" value={mode} options={byPosition(labels)} onChange={setMode} />}
      note={`The KS distance is ${significant(distribution.ksStatistic, 2)}. Independent normal days would exceed ${significant(critical, 2)} one time in twenty.`}
    >
      <Chart label="Measured ξ against the standard normal" draw={drawXi} data={distribution} />
    </Panel>
  );
}
