// `all`, in a list of strategies, names every built-in that suits the problem.
import { InputError } from "../errors.js";
import { distinctBy } from "../group-by.js";
import type { Network } from "../model/dataset.js";
import { ALL, BASELINES, obstacleTo } from "./loading/baselines.js";
import type { ResolvedStrategy, StrategyInput } from "./loading/resolved-strategy.js";
import { resolveStrategies, resolveStrategy } from "./resolve-strategy.js";
import type { Limits } from "./workers/call-strategy.js";

interface AllOptions extends Limits {
  warn?(message: string): void;
}

/** Resolves a list before any dataset is known, so that a mistake shows early. `all` keeps its place. */
export async function resolveNamed(inputs: readonly StrategyInput[], limits: Limits = {}): Promise<StrategyInput[]> {
  const named = await resolveStrategies(
    inputs.filter((input) => input !== ALL),
    limits,
  );
  let next = 0;
  return inputs.map((input) => (input === ALL ? ALL : named[next++]));
}

/** One that can only follow events is made for histories. Elsewhere it runs only where it is named. */
export const canPlace = ({ online }: ResolvedStrategy): boolean => online !== "only";

/** The built-ins that are `wanted` and can run on every one of the networks. It warns of those that cannot. */
export async function suitableBaselines(
  networks: readonly Network[],
  { warn }: AllOptions,
  wanted: (strategy: ResolvedStrategy) => boolean = canPlace,
): Promise<string[]> {
  const names: string[] = [];
  const leftOut: string[] = [];
  for (const name of Object.keys(BASELINES)) {
    const strategy = await resolveStrategy(name);
    if (!wanted(strategy)) continue;
    const obstacle = obstacleTo(strategy, networks);
    if (obstacle === undefined) names.push(name);
    else leftOut.push(`${name} (${obstacle})`);
  }
  if (leftOut.length > 0) warn?.(`"${ALL}" leaves out ${leftOut.join(" and ")}.`);
  return names;
}

/** Replaces `all` by the suitable built-ins that the list does not name already. */
export async function expandAll(
  inputs: readonly StrategyInput[],
  networks: readonly Network[],
  options: AllOptions,
  wanted: (strategy: ResolvedStrategy) => boolean = canPlace,
): Promise<readonly StrategyInput[]> {
  if (!inputs.includes(ALL)) return inputs;
  const list = await resolveNamed(inputs, options);
  const named = list.filter((input) => input !== ALL) as ResolvedStrategy[];
  const isNew = ({ label }: ResolvedStrategy): boolean => !named.some((one) => one.builtIn && one.label === label);
  const added = await suitableBaselines(networks, options, (one) => isNew(one) && wanted(one));
  return [...new Set(list.flatMap((input) => (input === ALL ? added : [input])))];
}

export async function resolveList(
  inputs: readonly StrategyInput[],
  networks: readonly Network[],
  options: AllOptions,
): Promise<ResolvedStrategy[]> {
  return resolveStrategies(await expandAll(inputs, networks, options), options);
}

/** A strategy named twice would count each seed twice, and narrow its interval for nothing. */
export async function resolveDistinct(...given: Parameters<typeof resolveList>): Promise<ResolvedStrategy[]> {
  const strategies = distinctBy(await resolveList(...given), ({ label }) => label);
  if (strategies.length > 0) return strategies;
  throw new InputError("There is no strategy to run.", { cure: "Name at least one." });
}
