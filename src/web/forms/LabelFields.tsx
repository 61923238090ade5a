import type { VNode } from "preact";
import { Field, TextField } from "./Field.tsx";
import { readText } from "./readValues.ts";

interface Labels {
  name: string;
  tags: string[];
  operatingDate: string | null;
  notes: string | null;
}

interface Props {
  labels?: Labels;
  /** For a form that asks for the day itself, and can make up a name. */
  optional?: boolean;
}

export function LabelFields({ labels, optional }: Props): VNode {
  return (
    <div class="fields">
      <Field
        label="Name"
        name="name"
        required={!optional}
        wide
        defaultValue={labels?.name}
        hint={optional && "The grid and the commitment if empty"}
      />
      {!optional && (
        <Field
          label="Operating date"
          name="operatingDate"
          type="date"
          defaultValue={labels?.operatingDate ?? ""}
        />
      )}
      <Field label="Tags" name="tags" hint="Separated by commas" defaultValue={labels?.tags.join(", ")} />
      <TextField label="Notes" name="notes" defaultValue={labels?.notes ?? ""} />
    </div>
  );
}

/** Tags that were not touched stay as they were, even if one holds a comma. */
export function readLabels(values: FormData, oldTags: string[] = []): Labels {
  const text = readText(values, "tags");
  const typed = text.split(",").map((tag) => tag.trim());
  return {
    name: readText(values, "name"),
    tags: text === oldTags.join(", ").trim() ? oldTags : typed.filter(Boolean),
    operatingDate: readText(values, "operatingDate") || null,
    notes: readText(values, "notes") || null,
  };
}
