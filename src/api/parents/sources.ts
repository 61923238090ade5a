import type { StoredSource } from "../../inputs/day/storedProblem.ts";
import type { ModelMember, SourceModelRow } from "../../store/catalogue/sourceModels.ts";
import type { SourceRow } from "../../store/catalogue/sources.ts";
import type { SourceField } from "../../uncertainty/field/sourceField.ts";
import type { Coverage } from "../../uncertainty/scoring/scores.ts";
import type { Connection } from "../graphql/connection.ts";

export type SourceParent = SourceRow;
export type SourceModelParent = SourceModelRow;
export type ModelSourceParent = ModelMember & { model: SourceModelRow; place: number };
export type BandCoverageParent = Coverage;
export type SourceConnectionParent = Connection<SourceParent>;
export type SourceModelConnectionParent = Connection<SourceModelParent>;
export type ProblemSourceParent = StoredSource & { field: SourceField; row: number };
