import type { AnyStrategy } from "../../strategy/define.js";
import { programsDigest } from "../store/code-digest.js";
import type { StrategySummary } from "../store/record.js";
import type { Declaration } from "./declaration.js";
import { type Options, resolveOptions, strategyLabel } from "./strategy-spec.js";

/** Where a strategy's code is. The first two kinds can be sent to another thread or process. */
export type StrategySource =
  | { readonly kind: "built-in"; readonly name: string }
  | { readonly kind: "file"; readonly path: string; readonly files: readonly string[]; readonly programsDigest: string }
  | { readonly kind: "object"; readonly strategy: AnyStrategy };

export interface ResolvedStrategy extends Omit<StrategySummary, "description">, Declaration {
  readonly source: StrategySource;
  /** Where it stands for a placement file: the replicas that are listed there. */
  readonly listed?: Uint8Array;
}

export type StrategyInput = string | AnyStrategy | ResolvedStrategy;

/** The same strategy with some options set, each checked as if it had been typed. */
export function withOptions(strategy: ResolvedStrategy, changes: Options): ResolvedStrategy {
  const { name, optionSpecs, label } = strategy;
  const origin = label.slice(strategyLabel(name, optionSpecs, strategy.options).length);
  const typed = new Map(Object.entries(changes).map(([option, value]) => [option, String(value)]));
  const options = resolveOptions(name, optionSpecs, typed, strategy.options);
  return { ...strategy, options, label: strategyLabel(name, optionSpecs, options) + origin };
}

/** The part that goes into records. */
export function summarizeStrategy(strategy: StrategySummary): StrategySummary {
  const { label, name, options, improvesExisting, respectsQos, partitions, balanced, builtIn, digest } = strategy;
  return {
    label,
    name,
    options,
    improvesExisting,
    respectsQos,
    partitions,
    ...(balanced && { balanced }),
    builtIn,
    ...(!builtIn && strategy.description && { description: strategy.description }),
    digest,
  };
}

/** Whether a plug-in's code is no longer what it was when it was resolved. */
export const wasEdited = (source: StrategySource): boolean =>
  source.kind === "file" && programsDigest(source.files) !== source.programsDigest;
