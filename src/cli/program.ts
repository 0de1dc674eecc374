import { Command, CommanderError } from "commander";
import { InputError } from "../errors.js";
import { version } from "../package-info.js";
import { watchRepeatedFlags } from "./flags/repeats.js";

/** Each has a module of its name in this folder. Only the one that is asked for loads, so --help is quick. */
const COMMANDS: Readonly<Record<string, string>> = {
  compare: "run strategies on one problem and print their costs",
  figures: "draw the paper's figures and write a report",
  evaluate: "score a placement file",
  explain: "show where a placement's cost goes, or where two differ",
  validate: "test a strategy of your own, and say whether it beats the baselines",
  bench: "time strategies",
  bound: "prove a lower bound on the cost of any placement",
  timeline: "run the month-by-month evaluation",
  run: "run an experiment file, here or on a cluster",
  report: "draw a report from stored runs",
  strategies: "list strategies and their options",
  new: "write a small working strategy to start from",
  dataset: "list, inspect, generate, import, export or fetch datasets",
};

interface CommandModule {
  define(command: Command): void;
}

async function parse(args: string[]): Promise<void> {
  const program = new Command("cosplay-bench")
    .description("Compare strategies for placing a social network's data on geo-distributed clouds.")
    .version(version)
    .exitOverride();
  const wanted = args[0] === "help" ? args[1] : args[0];
  for (const [name, summary] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary);
    if (name === wanted) ((await import(`./${name}.js`)) as CommandModule).define(command);
  }
  watchRepeatedFlags(program);
  await program.parseAsync(args, { from: "user" });
}

/** Runs a command line, and sets the exit status. */
export async function runProgram(args: string[]): Promise<void> {
  try {
    await parse(args);
  } catch (error) {
    if (error instanceof InputError) console.error(`error: ${error.message}`);
    else if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
  }
}
