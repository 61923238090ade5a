import type { AliasRow } from "../../store/work/aliases.ts";
import type { SurrogateRow } from "../../store/work/surrogates.ts";
import type { Connection } from "../graphql/connection.ts";

export type SurrogateParent = SurrogateRow;
export type PceSurrogateParent = SurrogateRow;
export type CutsSurrogateParent = SurrogateRow;
export type SurrogateAliasParent = AliasRow;
export type SurrogateConnectionParent = Connection<SurrogateParent>;
export type SurrogateAliasConnectionParent = Connection<SurrogateAliasParent>;
