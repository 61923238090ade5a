import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { loadBranches, loadBuses } from "../../client/gridRows.ts";
import { request } from "../../client/request.ts";
import { useLoad } from "../../client/useQuery.ts";
import { counted } from "../../format/numbers.ts";
import { NetworkStateQuery, type StudyFragment } from "../../generated/operations.ts";
import { Chart } from "../../plots/Chart.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { ErrorNote } from "../../ui/Notes.tsx";
import { Panel } from "../../ui/Panel.tsx";
import { byPosition, Select } from "../../ui/Select.tsx";
import { drawNetwork, isPlaced } from "./drawNetwork.ts";

/** Nothing is shown for a grid with no coordinates. `days` tells one set of statistics from the next. */
export function Network({
  study: { id, problem },
  days,
}: {
  study: StudyFragment;
  days: number;
}): VNode | null {
  const [hour, setHour] = useState("");
  const grid = useLoad(problem.grid.id, async () => {
    const buses = await loadBuses(problem.grid.id);
    return buses.filter(isPlaced).length > 1
      ? { buses, branches: await loadBranches(problem.grid.id) }
      : null;
  });
  const state = useLoad(grid.data ? `${hour} ${days}` : null, async (signal) => {
    const { study } = await request(
      NetworkStateQuery,
      { id, hour: hour === "" ? null : Number(hour) },
      signal,
    );
    return study?.dispatchStatistics?.network;
  });
  const tables = grid.data;
  if (!tables) return <ErrorNote error={grid.error} retry={grid.reload} />;
  const hours = byPosition(Array.from({ length: problem.hours }, (_, each) => `Hour ${each}`));
  const unplaced = tables.buses.filter((bus) => !isPlaced(bus)).length;
  return (
    <Panel
      title="The network"
      actions={<Select label="Over" value={hour} options={[["", "The day"], ...hours]} onChange={setHour} />}
      note={`The wider a red branch, the likelier its congestion${hour === "" ? " in some hour" : ""}.${problem.dcLines.length > 0 ? " DC lines are dashed." : ""}${unplaced > 0 ? ` Left out for want of coordinates: ${counted(unplaced, "bus", "buses")}.` : ""}`}
    >
      <Loaded query={state}>
        {(network) =>
          network && (
            <Chart
              label="Map of mean prices and congestion"
              draw={drawNetwork}
              data={{ ...tables, dcLines: problem.dcLines, network }}
            />
          )
        }
      </Loaded>
    </Panel>
  );
}
