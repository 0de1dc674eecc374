// For commands that take --dataset or --instance more than once, and a range of seeds or of draws.

import { type Command, InvalidArgumentError, type Option } from "commander";
import { parseSeeds } from "../../data/datasets/draws.js";
import type { SeveralDatasets, SeveralInstances } from "../../run/several-datasets.js";

function optionOf(command: Command, flag: string): Option {
  const option = command.options.find(({ long }) => long === flag);
  if (option === undefined) throw new Error(`The problem's options lack ${flag}.`);
  return option;
}

function parseRanges(text: string): number[] {
  try {
    return parseSeeds(text);
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}

export function takeSeveralDatasets(command: Command, defaults: readonly string[], described: string): Command {
  const option = optionOf(command, "--dataset");
  option.description = "a built-in name, a folder or a graph file; repeat it for several";
  option
    .argParser((source, earlier: string[]) => [...(earlier === defaults ? [] : earlier), source])
    .default(defaults, described);
  return command.setOptionValueWithSource("dataset", defaults, "default");
}

export function takeSeveralHomes(command: Command): Command {
  optionOf(command, "--homes-seed").argParser(parseRanges).description =
    "the seed of made-up homes, or several such as 1..5 to draw them again (default: 1)";
  return command;
}

export function takeSeveralInstances(command: Command): Command {
  optionOf(command, "--instance").argParser((name, earlier: string[] = []) => [...earlier, name]).description +=
    "; repeat it for several";
  optionOf(command, "--draw").argParser((text, earlier: number[] = []) => [
    ...earlier,
    ...parseRanges(text),
  ]).description += "; or several, such as 1..5";
  return command;
}

type Lists = {
  readonly dataset?: string[];
  readonly homesSeed?: number[];
  readonly instance?: string[];
  readonly draw?: number[];
};
export type SeveralOf<Flags> = Omit<Flags, keyof Lists> & Lists;

/** Gives the lists the names that they have in the library. */
export function withSeveral<Flags extends Lists>({
  dataset,
  homesSeed,
  instance,
  draw,
  ...others
}: Flags): Omit<Flags, keyof Lists> & SeveralDatasets & SeveralInstances {
  return { ...others, datasets: dataset, homesSeeds: homesSeed, instances: instance, draws: draw };
}
