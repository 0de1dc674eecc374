import { InputError } from "../../errors.js";
import type { Dataset } from "../../model/dataset.js";
import { logDigest, networkDigest } from "../digest.js";
import type { LoadOptions } from "../reading/read-options.js";
import { REAL_NETWORKS, type RealNetwork } from "./catalogue.js";
import { obtainFiles } from "./obtain-files.js";
import { RECIPES } from "./recipes.js";

/** A network that is not the recorded one is refused. */
export async function loadRealNetwork(
  name: string,
  options: LoadOptions,
  recorded: RealNetwork = REAL_NETWORKS[name],
): Promise<Dataset> {
  const { contents, isNew } = await obtainFiles(recorded, options);
  const standard = await RECIPES[name](name, contents, {});
  const digests = [networkDigest(standard), standard.reads && logDigest(standard.reads)];
  if (digests[0] !== recorded.digest || digests[1] !== recorded.logDigest) {
    throw new InputError(`${name} came out with the digest ${digests[0]}, which is not the recorded network.`, {
      cure: "Install cosplay-bench afresh, and report it if this stays.",
    });
  }
  if (isNew) (options.onCredit ?? options.warn)?.(`If you publish results on ${name}, credit ${recorded.credit}`);
  const isChanged = options.clouds !== undefined || options.homesSeed !== undefined;
  return { ...(isChanged ? await RECIPES[name](name, contents, options) : standard), credit: recorded.credit };
}
