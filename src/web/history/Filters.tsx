import type { VNode } from "preact";
import { useAllNodes } from "../client/allNodes.ts";
import { METHODS, STATUSES } from "../format/labels.ts";
import { Field, SelectField } from "../forms/Field.tsx";
import { GridChoicesQuery, SiteChoicesQuery } from "../generated/operations.ts";
import { hrefWith, navigate, type Params, replaceParams } from "../routing/route.ts";
import { ErrorNote } from "../ui/Notes.tsx";
import { byId, type Options } from "../ui/Select.tsx";
import { Choices } from "./Choices.tsx";
import { FILTER_PARAMS } from "./readFilter.ts";

export function Filters({ params, tags }: { params: URLSearchParams; tags: string[] }): VNode {
  const grids = useAllNodes(GridChoicesQuery);
  const sites = useAllNodes(SiteChoicesQuery);
  const filtered = (changes: Params): string => hrefWith({ ...changes, after: null });
  const lists: Record<string, Options> = {
    tag: tags.map((tag) => [tag, tag]),
    status: Object.entries(STATUSES),
    method: Object.entries(METHODS),
  };

  const typed = (name: string, label: string, type: string): VNode => (
    <Field
      {...{ name, label, type }}
      value={params.get(name) ?? ""}
      onInput={(event) => replaceParams({ [name]: event.currentTarget.value, after: null })}
    />
  );
  const one = (name: string, label: string, items: Options): VNode => (
    <SelectField
      {...{ name, label }}
      value={params.get(name) ?? ""}
      options={[["", "Any"], ...items]}
      onChange={(id) => navigate(filtered({ [name]: id }))}
    />
  );
  const several = (name: string, label: string): VNode => (
    <Choices
      label={label}
      options={lists[name]}
      chosen={params.getAll(name)}
      onChange={(values) => navigate(filtered({ [name]: values }))}
    />
  );

  return (
    <search class="panel" aria-label="Filters">
      <div class="fields filters">
        {typed("name", "Name contains", "search")}
        {one("grid", "Grid", byId(grids.data ?? []))}
        {one("site", "Site", byId(sites.data ?? []))}
        {several("tag", "Tags (all of)")}
        {several("status", "Status")}
        {several("method", "Method")}
        {typed("from", "Operating from", "date")}
        {typed("to", "Operating to", "date")}
        {typed("createdFrom", "Created from", "date")}
        {typed("createdTo", "Created to", "date")}
      </div>
      <ErrorNote error={grids.error} retry={grids.reload} />
      <ErrorNote error={sites.error} retry={sites.reload} />
      {FILTER_PARAMS.some((name) => params.has(name)) && (
        <div class="row">
          {params.has("parent") && <span>Only the reruns of one study.</span>}
          <a href={filtered(Object.fromEntries(FILTER_PARAMS.map((name) => [name, null])))}>Clear filters</a>
        </div>
      )}
    </search>
  );
}
