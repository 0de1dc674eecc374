import type { Network } from "../../model/dataset.js";
import type { AnyStrategy } from "../../strategy/define.js";
import { findProgram } from "../../strategy/external/find-program.js";
import type { Options } from "./strategy-spec.js";

/** The only module in src/ that knows the built-in strategies. Each loads on first use. */
export const BASELINES: Readonly<Record<string, () => Promise<{ default: AnyStrategy }>>> = {
  greedy: () => import("../../../baselines/greedy.js"),
  random: () => import("../../../baselines/random.js"),
  spar: () => import("../../../baselines/spar/index.js"),
  multilevel: () => import("../../../baselines/multilevel/index.js"),
  cosplay: () => import("../../../baselines/cosplay/index.js"),
  "cosplay-migrate": () => import("../../../baselines/cosplay/migrate.js"),
  central: () => import("../../../baselines/central.js"),
  priced: () => import("../../../baselines/priced/index.js"),
  exact: () => import("../../../baselines/exact/index.js"),
  gpmetis: () => import("../../../baselines/gpmetis.js"),
  shp: () => import("../../../baselines/shp/index.js"),
  "hada-online": () => import("../../../baselines/hada/online.js"),
  "hada-offline": () => import("../../../baselines/hada/offline.js"),
  ldg: () => import("../../../baselines/streaming/ldg.js"),
  fennel: () => import("../../../baselines/streaming/fennel.js"),
  "restreamed-ldg": () => import("../../../baselines/streaming/restreamed-ldg.js"),
  "priced-online": () => import("../../../baselines/priced-online/index.js"),
  "rent-or-buy": () => import("../../../baselines/rent-or-buy/index.js"),
};

/** The strategies of the paper's evaluation, which commands compare unless told otherwise. */
export const DEFAULT_STRATEGIES: readonly string[] = [
  "greedy",
  "random",
  "spar",
  "multilevel",
  "cosplay",
  "cosplay-migrate",
];

/** In a list of strategies, every built-in that suits the problem. */
export const ALL = "all";

/** The built-ins that only choose slaves, and so have nothing to do without a read cost. */
export const NEED_READS: readonly string[] = ["rent-or-buy"];

/** The built-ins that run a program of the same name, which one machine may have and another lack. */
export const INSTALLED_APART: readonly string[] = ["gpmetis"];

/** Why a built-in would refuse one of these networks, if it would. */
export function obstacleTo(
  { name, options }: { name: string; options: Options },
  networks: readonly Network[],
): string | undefined {
  if (INSTALLED_APART.includes(name) && findProgram(name) === undefined) return "not installed";
  const sizes = networks.map(({ graph, clouds }) => (2 * graph.edgeCount + graph.userCount) * clouds.length);
  return name === "exact" && sizes.some((size) => size > Number(options.limit))
    ? "the problem is too large"
    : undefined;
}
