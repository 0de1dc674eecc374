// Every plug-in's process loads this file, so all that runs a program is loaded only when one is to run.
import type { OptionSpecs, StrategyContext } from "../contract.js";
import type { EventHandler, FollowContext } from "../online.js";
import type { ExternalCommand, FollowingCommand, ProgramAnswer } from "./external-command.js";

export type { ExternalCommand, FollowingCommand };

/** Places masters with a program in any language: writes the problem to files, runs the program, reads its answer. */
export async function runCommand<Specs extends OptionSpecs>(
  context: StrategyContext<Specs>,
  external: ExternalCommand,
): Promise<ProgramAnswer> {
  const [called, seed] = [performance.now(), Math.floor(context.random() * 2 ** 31)];
  const { runProgram } = await import("./run-program.js");
  return runProgram(context as StrategyContext, external, seed, called);
}

/** Follows events with a program in any language, which hears them on its standard input and answers on its output. */
export async function followCommand<Specs extends OptionSpecs>(
  context: FollowContext<Specs>,
  external: FollowingCommand,
): Promise<EventHandler> {
  const { followWithProgram } = await import("./follow-program.js");
  return followWithProgram(context as FollowContext, external);
}
