import type { VNode } from "preact";
import { useAllNodes } from "../../client/allNodes.ts";
import { useRows } from "../../forms/draft/useRows.ts";
import { Checkbox, Field } from "../../forms/Field.tsx";
import { SiteChoicesQuery } from "../../generated/operations.ts";
import { ErrorNote } from "../../ui/Notes.tsx";
import { Panel } from "../../ui/Panel.tsx";
import { FarmFields } from "./FarmFields.tsx";

export function Farms(): VNode {
  const sites = useAllNodes(SiteChoicesQuery);
  const farms = useRows("farms", 1);
  const groups = useRows("sharedModes", 0);
  const canShare = farms.keys.length > 1;
  return (
    <Panel
      title="Wind farms"
      note={farms.keys.length === 0 && "With no farm the day is certain, and takes one solve."}
    >
      <ErrorNote error={sites.error} retry={sites.reload} />
      {farms.keys.map((key, position) => (
        <FarmFields key={key} position={position} sites={sites} remove={() => farms.remove(key)} />
      ))}
      {canShare &&
        groups.keys.map((key, position) => (
          <fieldset key={key}>
            <legend>Shared modes</legend>
            <div class="row">
              {farms.keys.map((farm, index) => (
                <Checkbox
                  key={farm}
                  label={`Farm ${index}`}
                  name={`sharedModes[${position}].farms`}
                  value={String(index)}
                />
              ))}
            </div>
            <div class="picker">
              <Field
                label="Leading modes in common"
                name={`sharedModes[${position}]`}
                standsFor="sharedModes"
                type="number"
                step={1}
                required
                defaultValue={1}
                hint="The same coordinates of ξ drive them at each farm ticked. A site's page shows what its measurements bear out."
              />
              <button type="button" onClick={() => groups.remove(key)}>
                Remove group
              </button>
            </div>
          </fieldset>
        ))}
      <div class="row">
        <button type="button" onClick={farms.add}>
          Add a farm
        </button>
        {canShare && (
          <button type="button" onClick={groups.add}>
            Share modes between farms
          </button>
        )}
      </div>
    </Panel>
  );
}
