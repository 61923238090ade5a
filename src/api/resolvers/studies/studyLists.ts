import type { RunRow } from "../../../store/work/runs.ts";
import {
  countStudies,
  listStudies,
  listTags,
  type StudyFilter,
  type StudyKey,
  type StudyOrder,
} from "../../../store/work/studyLists.ts";
import type {
  StudyFilter as FilterInput,
  StudyOrder as OrderName,
  Resolvers,
} from "../../generated/resolvers.ts";
import { BY_ID, connection } from "../../graphql/connection.ts";
import { isDateTime, toStoredDate } from "../../graphql/scalars.ts";
import { METHOD_KINDS } from "./methods.ts";

const ORDERS: Record<OrderName, StudyOrder> = {
  CREATED_AT_ASC: { by: null, direction: "asc" },
  CREATED_AT_DESC: { by: null, direction: "desc" },
  OPERATING_DATE_ASC: { by: "operatingDate", direction: "asc" },
  OPERATING_DATE_DESC: { by: "operatingDate", direction: "desc" },
  EXPECTED_COST_ASC: { by: "expectedCost", direction: "asc" },
  EXPECTED_COST_DESC: { by: "expectedCost", direction: "desc" },
};

export const studyListResolvers: Resolvers = {
  Query: {
    studies(_, { filter: input, orderBy, ...args }, context) {
      const { store } = context.runtime;
      const filter = toFilter(input ?? {});
      const name = orderBy ?? "CREATED_AT_DESC";
      const order = ORDERS[name];
      return connection<RunRow, StudyKey>(context, args, {
        name,
        keyOf: (study) => [
          study.id,
          order.by === "operatingDate"
            ? (study.operatingDate?.toJSON() ?? null)
            : order.by && study.expectedCost,
        ],
        isKey: (key) => Array.isArray(key) && BY_ID.isKey(key[0]) && isSortValue(order, key[1]),
        fetch: (page) => listStudies(store, filter, order, page),
        count: () => countStudies(store, filter),
      });
    },
    tags: (_, __, { runtime }) => listTags(runtime.store),
  },
};

function isSortValue({ by }: StudyOrder, value: unknown): boolean {
  return (
    value === null ||
    (by === "operatingDate" ? typeof value === "string" && isDateTime(value) : Number.isFinite(value))
  );
}

function toFilter({ methods, operatingDateFrom, operatingDateTo, ...rest }: FilterInput): StudyFilter {
  return {
    ...rest,
    methods:
      methods &&
      Object.entries(METHOD_KINDS).flatMap(([kind, name]) => (methods.includes(name) ? [kind] : [])),
    operatingDateFrom: toStoredDate(operatingDateFrom),
    operatingDateTo: toStoredDate(operatingDateTo),
  };
}
