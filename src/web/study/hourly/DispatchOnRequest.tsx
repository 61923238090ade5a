import type { VNode } from "preact";
import { useContext, useState } from "preact/hooks";
import { CanWrite } from "../../client/access.ts";
import { energy, fixed } from "../../format/numbers.ts";
import type { StudyFragment } from "../../generated/operations.ts";
import { Chart } from "../../plots/Chart.tsx";
import { ActionButton } from "../../ui/Buttons.tsx";
import { Figures } from "../../ui/Figures.tsx";
import { Panel } from "../../ui/Panel.tsx";
import { CongestedBranches } from "./CongestedBranches.tsx";
import { drawSupply } from "./drawSupply.ts";
import { MovingUnits } from "./MovingUnits.tsx";
import { Prices } from "./Prices.tsx";
import { type SolvedDay, solveDay } from "./solveDay.ts";

export function DispatchOnRequest({ study, xi }: { study: StudyFragment; xi: number[] }): VNode | null {
  const [day, setDay] = useState<SolvedDay>();
  if (!useContext(CanWrite)) return null;
  const where = study.surrogate || xi.some(Boolean) ? "this ξ" : "ξ = 0";
  const label = xi.length > 0 ? `Solve at ${where}` : "Solve the day";
  return (
    <Panel
      title="Hourly dispatch and prices"
      actions={<ActionButton label={label} act={async () => setDay(await solveDay(study, xi))} />}
      note={!day && "One exact solve gives each hour's supply, prices and congestion."}
    >
      {day && day.xi.join() !== xi.join() && (
        <p class="notice warning" role="status">
          ⚠ The sliders have moved since this was solved.
        </p>
      )}
      {day && <Dispatch day={day} />}
    </Panel>
  );
}

function Dispatch({ day }: { day: SolvedDay }): VNode {
  const { cost, shedMwh, curtailedMwh } = day.dispatch;
  return (
    <>
      <Figures
        figures={[
          { label: "Exact cost", value: fixed(cost, 2) },
          { label: "Load shed", value: energy(shedMwh), alarming: shedMwh >= 0.0005 },
          { label: "Curtailed", value: energy(curtailedMwh) },
        ]}
      />
      <div class="panels">
        <div class="stack tight">
          <h3>Supply</h3>
          <Chart label="Supply by hour" draw={drawSupply} data={{ day }} />
        </div>
        <Prices day={day} />
        <MovingUnits day={day} />
        <CongestedBranches day={day} />
      </div>
    </>
  );
}
