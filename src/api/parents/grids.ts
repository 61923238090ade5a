import type { Branch, Bus, CostCurve, Generator } from "../../dispatch/problem/grid.ts";
import type { GridRow } from "../../store/catalogue/grids.ts";
import type { Connection } from "../graphql/connection.ts";

export type GridParent = GridRow;
export type BusParent = Bus;
export type GeneratorParent = Generator & { number: number };
export type BranchParent = Branch & { number: number };
export type CostCurveParent = CostCurve;
export type GridConnectionParent = Connection<GridParent>;
export type BusConnectionParent = Connection<BusParent>;
export type GeneratorConnectionParent = Connection<GeneratorParent>;
export type BranchConnectionParent = Connection<BranchParent>;
