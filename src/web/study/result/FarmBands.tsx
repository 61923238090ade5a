import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { useQuery } from "../../client/useQuery.ts";
import { farmNames } from "../../format/labels.ts";
import { FarmBandsQuery, type StudyFragment } from "../../generated/operations.ts";
import { Chart } from "../../plots/Chart.tsx";
import { drawBands } from "../../plots/drawBands.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { Panel } from "../../ui/Panel.tsx";
import { byPosition, Select } from "../../ui/Select.tsx";

export function FarmBands({ study: { id, problem } }: { study: StudyFragment }): VNode {
  const query = useQuery(FarmBandsQuery, { id });
  const [farm, setFarm] = useState("0");
  const [shown, setShown] = useState("power");
  const { name, capacityMw } = problem.farms[Number(farm)];
  const windBands = query.data?.study?.problem.farms[Number(farm)].windBands;
  const bands = useMemo(
    () => windBands?.map(({ speed, powerMw }) => (shown === "power" ? (powerMw ?? []) : speed)),
    [windBands, shown],
  );
  const axis =
    shown === "power"
      ? { quantity: "Available power", unit: "MW", ceiling: capacityMw }
      : { quantity: "Wind speed", unit: "m/s", ceiling: undefined };
  return (
    <Panel
      title="Wind bands"
      actions={
        <>
          <Select
            label="Farm"
            value={farm}
            options={byPosition(farmNames(problem.farms))}
            onChange={setFarm}
          />
          <Select
            label="As"
            value={shown}
            options={[
              ["power", "Power"],
              ["speed", "Speed"],
            ]}
            onChange={setShown}
          />
        </>
      }
    >
      <Loaded query={query}>
        {() =>
          bands && (
            <Chart label={`Hourly wind quantiles of ${name}`} draw={drawBands} data={{ bands, ...axis }} />
          )
        }
      </Loaded>
    </Panel>
  );
}
