import type { Command } from "commander";
import { plainLine } from "../report/text.js";
import { ALL, BASELINES } from "../run/loading/baselines.js";
import type { ResolvedStrategy } from "../run/loading/resolved-strategy.js";
import { describeOptionType, splitStrategyList } from "../run/loading/strategy-spec.js";
import { resolveStrategies } from "../run/resolve-strategy.js";

interface StrategiesFlags {
  readonly json?: boolean;
  readonly strategies?: string[];
}

function describe({ label, description, optionSpecs, ...traits }: ResolvedStrategy): string {
  const kind = [
    traits.improvesExisting ? "Improves the existing placement" : "Places from scratch",
    traits.respectsQos ? "meets QoS" : "may miss QoS",
    ...(traits.respectsCapacity ? ["keeps within capacity"] : []),
    ...(traits.partitions ? ["yields parts, not clouds"] : []),
    ...(traits.online ? [traits.online === "only" ? "follows events" : "follows events in a timeline"] : []),
    ...(traits.balanced ? ["balanced by design"] : []),
  ];
  const options = Object.entries(optionSpecs).map(
    ([name, spec]) => `    ${name}=${spec.default}  (${describeOptionType(spec)})  ${spec.description ?? ""}`,
  );
  const lines = [label, ...(description ? [`  ${description}`] : []), `  ${kind.join("; ")}.`, ...options];
  return lines.map((line) => plainLine(line).trimEnd()).join("\n");
}

function asJson(strategy: ResolvedStrategy): object {
  const { name, description, builtIn, improvesExisting, respectsQos, respectsCapacity, partitions } = strategy;
  const traits = { improvesExisting, respectsQos, respectsCapacity, partitions, balanced: strategy.balanced === true };
  return {
    name,
    description,
    builtIn,
    ...traits,
    online: strategy.online !== undefined,
    ignores: strategy.ignores,
    options: strategy.optionSpecs,
  };
}

export function define(command: Command): void {
  command
    .argument("[strategy...]", "names or plug-in files (default: every built-in strategy)")
    .option("--strategies <list>", "the same, as other commands take them", (list, all: string[] = []) => [
      ...all,
      list,
    ])
    .option("--json", "print JSON")
    .action(async (named: string[], flags: StrategiesFlags) => {
      const specs = [...named, ...(flags.strategies ?? [])].flatMap(splitStrategyList);
      const listed = (specs.length > 0 ? specs : [ALL]).flatMap((spec) =>
        spec === ALL ? Object.keys(BASELINES) : spec,
      );
      const strategies = await resolveStrategies(listed);
      const hint = "Options are shown with their defaults. Set them after the name: spar:balance=difference";
      const text = [...strategies.map(describe), hint].join("\n\n");
      console.log(flags.json ? JSON.stringify({ strategies: strategies.map(asJson) }, undefined, 2) : text);
    });
}
