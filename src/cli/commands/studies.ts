import { money } from "../../formats/text/numbers.ts";
import { type ClientOptions, withClient } from "../client/withClient.ts";
import type { StudyReport } from "../text/studyReport.ts";
import { table } from "../text/table.ts";

interface Options extends ClientOptions {
  name?: string;
  tag?: string[];
  status?: string[];
  method?: string[];
  grid?: string;
  site?: string;
  from?: string;
  to?: string;
  sort: "created" | "date" | "cost";
  ascending?: boolean;
  limit: number;
}

interface Page {
  studies: {
    nodes: StudyReport[];
    totalCount: number;
    pageInfo: { hasNextPage: boolean; endCursor: string };
  };
}

const QUERY = `query ($filter: StudyFilter, $orderBy: StudyOrder, $first: Int, $after: String) {
  studies(filter: $filter, orderBy: $orderBy, first: $first, after: $after) {
    totalCount
    pageInfo { hasNextPage endCursor }
    nodes {
      id name status operatingDate tags createdAt method { kind description } warnings
      expectedCost expectedCostError standardDeviation
    }
  }
}`;
const SORT_KEYS = { created: "CREATED_AT", date: "OPERATING_DATE", cost: "EXPECTED_COST" };
const PAGE_SIZE = 100;

export function studies(options: Options): Promise<void> {
  const toEnum = (name: string): string =>
    name
      .replace(/([a-z])([A-Z])/g, "$1_$2")
      .replaceAll("-", "_")
      .toUpperCase();
  const filter = {
    nameContains: options.name,
    tags: options.tag,
    statuses: options.status?.map(toEnum),
    methods: options.method?.map(toEnum),
    gridId: options.grid,
    siteId: options.site,
    operatingDateFrom: options.from,
    operatingDateTo: options.to,
  };
  const orderBy = `${SORT_KEYS[options.sort]}_${options.ascending ? "ASC" : "DESC"}`;
  return withClient(options, { work: false }, async (client) => {
    const found: StudyReport[] = [];
    let page: Page["studies"] | undefined;
    do {
      const first = Math.min(PAGE_SIZE, options.limit - found.length);
      page = (await client<Page>(QUERY, { filter, orderBy, first, after: page?.pageInfo.endCursor })).studies;
      found.push(...page.nodes);
    } while (page.pageInfo.hasNextPage && found.length < options.limit);

    if (options.json) return console.log(JSON.stringify(found, null, 2));
    if (found.length === 0) return console.log("No studies match.");
    const header = ["ID", "Name", "Day", "Status", "Expected cost", "±", "Std. dev.", "Method", "Tags"];
    console.log(table([header, ...found.map(toRow)], [4, 5, 6]));
    if (page.totalCount > found.length)
      console.log(`${found.length} of ${page.totalCount}; --limit lists more.`);
  });
}

function toRow(study: StudyReport): string[] {
  const status = study.warnings.length > 0 ? `${study.status}, with warnings` : study.status;
  const figures = [study.expectedCost, study.expectedCostError, study.standardDeviation].map(money);
  return [
    study.id,
    study.name,
    study.operatingDate ?? "-",
    status,
    ...figures,
    study.method.description,
    study.tags.join(", "),
  ];
}
