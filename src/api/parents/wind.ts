import type { KlModelRow } from "../../store/klModels.ts";
import type { SiteRow } from "../../store/sites.ts";
import type { Connection } from "../graphql/connection.ts";

export type SiteParent = SiteRow;
export type KlModelParent = KlModelRow;
export type SiteConnectionParent = Connection<SiteParent>;
export type KlModelConnectionParent = Connection<KlModelParent>;
