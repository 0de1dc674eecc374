import { randomUUID } from "node:crypto";
import { resolve } from "node:path";
import { digestOf } from "../data/digest.js";
import { InputError } from "../errors.js";
import { once } from "../once.js";
import type { AnyStrategy } from "../strategy/define.js";
import { warnIfMemoryIsUnwatched } from "../strategy/processes/memory-limit.js";
import { portablePath } from "./inputs/run-inputs.js";
import { ALL, BASELINES } from "./loading/baselines.js";
import { type Declaration, declarationOf } from "./loading/declaration.js";
import type { ResolvedStrategy, StrategyInput, StrategySource } from "./loading/resolved-strategy.js";
import { PLUG_IN_FILE, parseStrategySpec, resolveOptions, strategyLabel } from "./loading/strategy-spec.js";
import { ALL_BASELINES, baselineDigest, isFile, ownCodeDigest, programsDigest } from "./store/code-digest.js";
import type { Limits } from "./workers/call-strategy.js";

interface Found {
  readonly declaration: Declaration;
  readonly source: StrategySource;
  readonly digest: string;
}

// What an object closes over cannot be seen, so it is equal to itself alone.
const objectDigests = new WeakMap<AnyStrategy, string>();

function findObject(strategy: AnyStrategy): Found {
  const declaration = declarationOf(strategy);
  const digest = objectDigests.get(strategy) ?? digestOf(randomUUID());
  objectDigests.set(strategy, digest);
  return { declaration, source: { kind: "object", strategy }, digest };
}

async function find(target: string, limits: Limits): Promise<Found> {
  if (Object.hasOwn(BASELINES, target)) {
    const declaration = declarationOf((await BASELINES[target]()).default);
    return { declaration, source: { kind: "built-in", name: target }, digest: baselineDigest(target) };
  }
  if (target === ALL) {
    throw new InputError(`"${ALL}" names several strategies, so it belongs in a list of them and takes no options.`, {
      cure: "Name one strategy here; `npx cosplay-bench strategies` lists them.",
    });
  }
  if (!PLUG_IN_FILE.test(target)) {
    const file = [".ts", ".js", ".mjs"].map((extension) => target + extension).find(isFile);
    const names = Object.keys(BASELINES).join(", ");
    const cure = file
      ? `Did you mean ${file}?`
      : `Give one of ${names}, or the path of a .ts, .js or .mjs file. Options follow as name:option=value.`;
    throw new InputError(`There is no strategy "${target}".`, { cure });
  }
  if (!isFile(target)) {
    const cure = "Check the path, or write one with `npx cosplay-bench new NAME`.";
    throw new InputError("There is no such strategy file.", { file: target, cure });
  }
  warnIfMemoryIsUnwatched(limits);
  const path = resolve(target);
  const { declaration, files } = await (await import("./workers/isolated-strategy.js")).describePlugIn(path, limits);
  const code = programsDigest(files);
  // It may call any built-in strategy.
  const digest = digestOf(code, ownCodeDigest("src/strategy/index.js", ALL_BASELINES));
  return { declaration, source: { kind: "file", path, files, programsDigest: code }, digest };
}

async function resolveWith(
  input: StrategyInput,
  finder: (target: string) => Promise<Found>,
): Promise<ResolvedStrategy> {
  if (typeof input === "object" && input !== null && "source" in input && !("place" in input || "follow" in input))
    return input;
  const spec = typeof input === "string" ? parseStrategySpec(input) : undefined;
  const { declaration, source, digest } = spec ? await finder(spec.target) : findObject(input as AnyStrategy);
  const options = resolveOptions(declaration.name, declaration.optionSpecs, spec?.given ?? new Map());
  const label = strategyLabel(declaration.name, declaration.optionSpecs, options);
  return { ...declaration, label, options, builtIn: source.kind === "built-in", digest, source };
}

/** Takes `name`, `./file.ts`, either with `:option=value`, or a strategy object. A file is loaded in a child process. */
export function resolveStrategy(input: StrategyInput, limits: Limits = {}): Promise<ResolvedStrategy> {
  return resolveWith(input, (target) => find(target, limits));
}

/** Copies of one file may read different files beside them, so when they run together each counts by its path too. */
function apartFromCopies(strategy: ResolvedStrategy, all: readonly ResolvedStrategy[]): ResolvedStrategy {
  const { source, digest } = strategy;
  if (source.kind !== "file") return strategy;
  const isCopy = (other: ResolvedStrategy): boolean =>
    other.digest === digest && other.source.kind === "file" && other.source.path !== source.path;
  return all.some(isCopy) ? { ...strategy, digest: digestOf(digest, portablePath(source.path)) } : strategy;
}

/** Loads each file once, whatever options it is listed with. Different strategies that share a name get labels that tell them apart. */
export async function resolveStrategies(
  inputs: readonly StrategyInput[],
  limits: Limits = {},
): Promise<ResolvedStrategy[]> {
  const resolved = new Map<StrategyInput, ResolvedStrategy>();
  const findOnce = once((target: string) => find(target, limits));
  for (const input of new Set(inputs)) resolved.set(input, await resolveWith(input, findOnce));

  const found = [...resolved.values()];
  for (const [input, strategy] of resolved) resolved.set(input, apartFromCopies(strategy, found));
  const all = [...resolved.values()];
  for (const [input, strategy] of resolved) {
    const namesakes = [...new Set(all.filter(({ label }) => label === strategy.label).map(({ digest }) => digest))];
    const takesBuiltInName = strategy.label === strategy.name && Object.hasOwn(BASELINES, strategy.name);
    if (strategy.builtIn || (namesakes.length === 1 && !takesBuiltInName)) continue;
    const { source } = strategy;
    const origin = source.kind === "file" ? portablePath(source.path) : namesakes.indexOf(strategy.digest) + 1;
    resolved.set(input, { ...strategy, label: `${strategy.label} (${origin})` });
  }
  return inputs.map((input) => resolved.get(input) as ResolvedStrategy);
}
