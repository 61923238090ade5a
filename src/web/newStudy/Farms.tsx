import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { useAllNodes } from "../client/allNodes.ts";
import { Checkbox, Field } from "../forms/Field.tsx";
import { SiteChoicesQuery } from "../generated/operations.ts";
import { ErrorNote } from "../ui/Notes.tsx";
import { Panel } from "../ui/Panel.tsx";
import { FarmFields } from "./FarmFields.tsx";

interface Rows {
  keys: number[];
  add(): void;
  remove(key: number): void;
}

/** Keys, so that what was typed in a row stays with it when an earlier row goes. */
function useRows(initial: number[]): Rows {
  const [keys, setKeys] = useState(initial);
  const next = useRef(initial.length);
  return {
    keys,
    add: () => setKeys([...keys, next.current++]),
    remove: (key) => setKeys(keys.filter((other) => other !== key)),
  };
}

export function Farms(): VNode {
  const sites = useAllNodes(SiteChoicesQuery);
  const farms = useRows([0]);
  const groups = useRows([]);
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
