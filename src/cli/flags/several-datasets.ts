// For commands that take --dataset more than once.
import type { Command } from "commander";

export function takeSeveralDatasets(command: Command, defaults: readonly string[], described: string): Command {
  const option = command.options.find(({ long }) => long === "--dataset");
  if (option === undefined) throw new Error("The problem's options lack --dataset.");
  option.description = "a built-in name, a folder or a graph file; repeat it for several";
  option
    .argParser((source, earlier: string[]) => [...(earlier === defaults ? [] : earlier), source])
    .default(defaults, described);
  return command.setOptionValueWithSource("dataset", defaults, "default");
}
