// The sets of datasets that a contest can be held on without naming any.

import type { FetchOptions } from "../../data/checkins/fetch.js";
import { loadBuiltIn } from "../../data/datasets/load.js";
import { FAMILY_NAMES } from "../../data/generators/families.js";
import { REAL_NETWORKS } from "../../data/networks/catalogue.js";
import type { LoadOptions } from "../../data/reading/read-options.js";
import { InputError } from "../../errors.js";
import type { Dataset } from "../../model/dataset.js";

export const SUITES = ["synthetic", "standard", "real"] as const;

export interface SuiteOptions {
  /** In place of `datasets`: every generator family, the benchmark's four real networks, or SNAP's Gowalla and Brightkite. @default "synthetic" */
  readonly suite?: (typeof SUITES)[number];
  /** Where the real suite is downloaded from, and kept. */
  readonly fetch?: Pick<FetchOptions, "mirror" | "cacheDir" | "refresh" | "onProgress">;
}

const GRAPHS_PER_FAMILY = 8;

/** Independent draws from each generator, so that a family is more than one graph. */
const SYNTHETIC_SUITE: readonly string[] = FAMILY_NAMES.flatMap((family) =>
  Array.from({ length: GRAPHS_PER_FAMILY }, (_, at) => `${family}:users=${2000 + 250 * at},seed=${101 + at}`),
);

export async function suiteDatasets(
  { suite = "synthetic", fetch, reading }: SuiteOptions & { readonly reading?: LoadOptions },
  warn?: (message: string) => void,
): Promise<readonly (Dataset | string)[]> {
  if (suite === "synthetic") return SYNTHETIC_SUITE;
  if (suite === "standard") {
    const networks: Dataset[] = [];
    const source = { mirror: fetch?.mirror, cacheDir: fetch?.cacheDir, warn, ...reading };
    for (const name of Object.keys(REAL_NETWORKS)) networks.push(await loadBuiltIn(name, source));
    return networks;
  }
  if (suite === "real") return (await import("../../data/checkins/real-suite.js")).loadRealSuite({ ...fetch, warn });
  throw new InputError(`There is no suite "${suite}".`, { cure: `Choose ${SUITES.join(" or ")}.` });
}
