// For commands that take --dataset more than once, and a range of seeds for what is made up.

import { type Command, InvalidArgumentError, type Option } from "commander";
import { parseSeeds } from "../../data/draws.js";
import type { SeveralDatasets } from "../../run/several-datasets.js";

function optionOf(command: Command, flag: string): Option {
  const option = command.options.find(({ long }) => long === flag);
  if (option === undefined) throw new Error(`The problem's options lack ${flag}.`);
  return option;
}

function parseHomesSeeds(text: string): number[] {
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
  optionOf(command, "--homes-seed").argParser(parseHomesSeeds).description =
    "the seed of made-up homes, or several such as 1..5 to draw them again (default: 1)";
  return command;
}

type Lists = { readonly dataset?: string[]; readonly homesSeed?: number[] };
export type SeveralOf<Flags> = Omit<Flags, keyof Lists> & Lists;

/** Gives the two lists the names that they have in the library. */
export function withSeveral<Flags extends Lists>({
  dataset,
  homesSeed,
  ...others
}: Flags): Omit<Flags, keyof Lists> & SeveralDatasets {
  return { ...others, datasets: dataset, homesSeeds: homesSeed };
}
