import type { VNode } from "preact";
import { counted } from "../format/numbers.ts";
import type { DifferenceFragment } from "../generated/operations.ts";

const SHORT_LIST = 5;
const MOST_UNFOLDED = 2;

const TOPICS: Record<string, string> = {
  loads: "the loads",
  sourceModelId: "the sources",
  sources: "the sources",
  farms: "the farms",
  commitment: "the commitment",
  units: "the units' settings",
  profiles: "the profiles",
};

/** Two days differ in every series, so in a long list those of one kind fold into one line. */
export function InputDifferences({
  differences,
}: {
  differences: DifferenceFragment["inputDifferences"];
}): VNode {
  const byTopic = new Map<string, string[]>();
  for (const { field, description } of differences) {
    const [input] = field.split(/[.[]/);
    const topic = TOPICS[input] ?? input;
    byTopic.set(topic, [...(byTopic.get(topic) ?? []), description]);
  }
  return (
    <ul>
      {[...byTopic].map(([topic, descriptions]) => {
        const items = descriptions.map((description) => <li>{description}</li>);
        if (differences.length <= SHORT_LIST || items.length <= MOST_UNFOLDED) return items;
        return (
          <li>
            <details>
              <summary>
                {counted(items.length, "difference")} in {topic}
              </summary>
              <ul>{items}</ul>
            </details>
          </li>
        );
      })}
      {differences.length === 0 && <li>None.</li>}
    </ul>
  );
}
