import type { GraphqlClient } from "./graphqlClient.ts";

/**
 * Two buses and a 60 MW line. Bus 1 has a unit at 10 per MWh; bus 2 has 100 MW of load and an 80 MW unit at 30.
 * With w MW of wind at bus 2, an hour at full load costs 1800 - 30w up to w = 40, and 10(100 - w) from there to 100.
 */
export const TWO_BUS_CASE = `function mpc = twobus
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
  1 3   0 0 0 0 1 1 0 230 1 1.1 0.9;
  2 1 100 0 0 0 2 1 0 230 1 1.1 0.9;
];
mpc.gen = [
  1 0 0 0 0 1 100 1 200 0;
  2 0 0 0 0 1 100 1  80 0;
];
mpc.branch = [
  1 2 0 0.1 0 60 0 0 0 0 1 -360 360;
];
mpc.gencost = [
  2 0 0 2 10 0;
  2 0 0 2 30 0;
];
`;

/** Output in proportion to speed: a farm of capacity c gives c · speed / 100. */
export const LINEAR_CURVE = { speed: [0, 100], fraction: [0, 1] };

export async function createWindModel(api: GraphqlClient, forecast = {}, site = {}) {
  const { id: siteId } = await api.mutate("createSite", "CreateSiteInput", {
    name: "hill",
    powerCurve: LINEAR_CURVE,
    ...site,
  });
  const defaults = {
    siteId,
    forecastSpeed: [10, 10, 10],
    matern: { length: 2, nu: 0.5 },
    sigmaLogSpeed: 0.2,
    modes: 3,
  };
  const { id: klModelId } = await api.mutate("createForecastKlModel", "ForecastKlModelInput", {
    ...defaults,
    ...forecast,
  });
  return { siteId, klModelId };
}

/**
 * Three hours with 10 MW of median wind, which stays below 40 MW for 7 standard deviations. So the cost is
 * 5400 - 30 Σ w, with each w lognormal, and its moments are known in closed form.
 */
export async function createSmallProblem(api: GraphqlClient, changes = {}) {
  const { id: gridId } = await api.mutate("importGrid", "ImportGridInput", {
    name: "two buses",
    file: { text: TWO_BUS_CASE },
  });
  const { siteId, klModelId } = await createWindModel(api);
  return {
    gridId,
    siteId,
    klModelId,
    problem: { gridId, farms: [{ klModelId, bus: 2, capacityMw: 100 }], ...changes },
  };
}

const variance = 0.2 ** 2;
const lags = [0, 0, 0, 1, 1, 1, 1, 2, 2];

/** E[e^X] = e^(σ²/2) and Cov[e^X, e^Y] = e^(σ²) (e^(σ²ρ) - 1), with ρ = e^(-lag/2) for ν = 1/2 and length 2. */
export const SMALL_PROBLEM_TRUTH = {
  expectedCost: 5400 - 900 * Math.exp(variance / 2),
  standardDeviation:
    300 *
    Math.sqrt(
      lags.reduce((sum, lag) => sum + Math.exp(variance) * Math.expm1(variance * Math.exp(-lag / 2)), 0),
    ),
};
