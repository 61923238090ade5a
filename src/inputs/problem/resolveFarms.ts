import { findKlModels } from "../../store/catalogue/klModels.ts";
import { findSites } from "../../store/catalogue/sites.ts";
import type { KlModel } from "../../uncertainty/kl/klModel.ts";
import { UserError } from "../../userError.ts";
import { assertName } from "../checks/labels.ts";
import type { InputContext } from "../context.ts";
import type { ProblemInput, StoredFarm } from "../day/storedProblem.ts";

/** Each farm with its defaults filled in, and its wind model. */
export async function resolveFarms(
  { store }: InputContext,
  inputs: NonNullable<ProblemInput["farms"]>,
): Promise<{ farms: StoredFarm[]; models: KlModel[] }> {
  const stored = await findKlModels(
    store,
    inputs.map((farm) => farm.klModelId),
  );
  const sites = await findSites(
    store,
    stored.map((model) => model.siteId),
  );
  const models: KlModel[] = [];
  const farms = inputs.map(
    ({ name, klModelId, bus, capacityMw, replacesGenerators = false, powerCurve }, i) => {
      const model = stored.find(({ id }) => id === klModelId);
      const site = sites.find(({ id }) => id === model?.siteId);
      if (!model || !site) throw UserError.notFound("wind model", klModelId, `farms[${i}].klModelId`);
      const curve = powerCurve ?? site.powerCurve;
      if (!curve) {
        throw UserError.about(
          `farms[${i}].powerCurve`,
          `is needed, as the site ${JSON.stringify(site.name)} has none`,
        );
      }
      if (name !== undefined) assertName(name, `farms[${i}].name`);
      models.push(model.expansion);
      return { name: name ?? site.name, klModelId, bus, capacityMw, replacesGenerators, powerCurve: curve };
    },
  );
  return { farms, models };
}
