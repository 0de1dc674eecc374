// What it takes to start another program, and to say how it ended.
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../errors.js";
import type { Ending } from "../processes/supervised-child.js";
import { CommandError } from "./command-error.js";
import { announceCommand } from "./command-listener.js";
import type { ExternalCommand } from "./external-command.js";
import { findPython } from "./find-program.js";

const LAST_LINES = 40;

export interface Program {
  /** For messages. */
  readonly name: string;
  readonly executable: string;
  readonly args: readonly string[];
  readonly notFound: InputError;
}

const textOf = (word: string | URL): string => (word instanceof URL ? fileURLToPath(word) : String(word));

/** It is also noted among the run's inputs. */
export function findCommand(
  words: readonly (string | URL)[],
  { install, inputs = [] }: Pick<ExternalCommand, "install" | "inputs">,
): Program {
  const [given, ...args] = words.map(textOf);
  const usual = given === "python3" ? "Install Python 3, as python3, py or python." : "Install it, or give its path.";
  const notFound = new InputError(`The program ${given} was not found.`, { cure: install ?? usual });
  const executable = given === "python3" ? findPython() : given;
  if (executable === undefined) throw notFound;
  announceCommand({ program: executable, inputs: inputs.map(textOf) });
  return { name: basename(given), executable, args, notFound };
}

/** `when` follows the words on how it ended. */
export function endingError(
  { name, notFound }: Program,
  { code, signal, error }: Ending,
  output: string,
  when = "",
): Error {
  if (error)
    return error.code === "ENOENT" ? notFound : new CommandError(`${name} could not be started (${error.code})`);
  const how = signal ? `was killed by ${signal}` : `exited with status ${code}`;
  const lines = output.trimEnd().split("\n");
  const lastWords = (lines.at(-1) as string).trim().slice(0, 300);
  return new CommandError(`${name} ${how}${when}${lastWords && `: ${lastWords}`}`, lines.slice(-LAST_LINES).join("\n"));
}
