import { METHODS, STATUSES } from "../format/labels.ts";
import type { StudyFilter, StudyOrder } from "../generated/operations.ts";

export const FILTER_PARAMS = [
  "name",
  "grid",
  "site",
  "parent",
  "tag",
  "status",
  "method",
  "from",
  "to",
  "createdFrom",
  "createdTo",
];

/** The filter that an address stands for. Values that the API does not know are left out. */
export function readFilter(params: URLSearchParams): StudyFilter {
  const text = (name: string): string | undefined => params.get(name) || undefined;
  const day = (name: string): string | undefined =>
    new Date(text(name) ?? "").toJSON()?.slice(0, 10) === text(name) ? text(name) : undefined;
  // Times of creation are shown in the browser's zone, so its days are meant.
  const instant = (name: string, time: string): string | undefined =>
    day(name) && new Date(`${day(name)}T${time}`).toISOString();
  const some = <Value>(values: Value[]): Value[] | undefined => (values.length > 0 ? values : undefined);
  const known = <Key extends string>(name: string, labels: Record<Key, string>): Key[] | undefined =>
    some(params.getAll(name).filter((value): value is Key => Object.hasOwn(labels, value)));
  return {
    nameContains: text("name"),
    gridId: text("grid"),
    siteId: text("site"),
    parentId: text("parent"),
    tags: some(params.getAll("tag")),
    statuses: known("status", STATUSES),
    methods: known("method", METHODS),
    operatingDateFrom: day("from"),
    operatingDateTo: day("to"),
    createdFrom: instant("createdFrom", "00:00:00"),
    createdTo: instant("createdTo", "23:59:59.999"),
  };
}

export function readOrder(params: URLSearchParams): StudyOrder {
  const sort = params.get("sort") ?? "";
  return /^(CREATED_AT|OPERATING_DATE|EXPECTED_COST)_(ASC|DESC)$/.test(sort)
    ? (sort as StudyOrder)
    : "CREATED_AT_DESC";
}
