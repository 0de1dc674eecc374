// Every plug-in's process loads this file, so all that runs a program is loaded only when one is to run.
import type { Counters, OptionSpecs, StrategyContext } from "../contract.js";
import type { ExternalCommand } from "./external-command.js";

export type { ExternalCommand };

/** Places masters with a program in any language: writes the problem to files, runs the program, reads its answer. */
export async function runCommand<Specs extends OptionSpecs>(
  context: StrategyContext<Specs>,
  external: ExternalCommand,
): Promise<{ masters: number[]; counters: Counters }> {
  const [called, seed] = [performance.now(), Math.floor(context.random() * 2 ** 31)];
  const { runProgram } = await import("./run-program.js");
  return runProgram(context as StrategyContext, external, seed, called);
}
