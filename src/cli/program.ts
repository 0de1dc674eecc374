import { Command, CommanderError } from "commander";
import { explainFileError } from "../data/output/file-errors.js";
import { asCommand } from "../data/output/spare-inputs.js";
import { InputError } from "../errors.js";
import { version } from "../package-info.js";
import { watchRepeatedFlags } from "./flags/repeats.js";
import { COMMANDS, FIRST_STEPS, leadWithExample } from "./help.js";

interface CommandModule {
  define(command: Command): void;
}

async function parse(args: string[]): Promise<void> {
  const program = new Command("cosplay-bench")
    .description("Compare strategies for placing a social network's data on geo-distributed clouds.")
    .version(version)
    .exitOverride();
  const wanted = args[0] === "help" ? args[1] : args[0];
  program.addHelpText("before", FIRST_STEPS);
  for (const [name, help] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(help.summary);
    if (name !== wanted) continue;
    // Each has a module of its name in this folder. Only the one that is asked for loads, so --help is quick.
    ((await import(`./${name}.js`)) as CommandModule).define(command);
    leadWithExample(command, help);
  }
  watchRepeatedFlags(program);
  await program.parseAsync(args, { from: "user" });
}

/** Runs a command line, and sets the exit status. */
export async function runProgram(args: string[]): Promise<void> {
  try {
    await asCommand(parse)(args);
  } catch (thrown) {
    // Any file can be locked or forbidden, so this is said here for the places that do not say it themselves.
    const { path, dest = path } = Object(thrown) as { path?: unknown; dest?: unknown };
    const error = typeof dest === "string" ? explainFileError(thrown, dest, "used") : thrown;
    if (error instanceof InputError) console.error(`error: ${error.message}`);
    else if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
  }
}
