import { existsSync, readFileSync, renameSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../errors.js";
import type { Counters, OptionSpecs, StrategyContext } from "../contract.js";
import { afterTimeout, COMMAND_SECONDS, DISCOUNT, TIME_LIMIT } from "../deadline.js";
import { SupervisedChild } from "../processes/supervised-child.js";
import { announceCommand } from "./command-listener.js";
import { findPython } from "./find-program.js";
import { type ProblemFile, writeProblemFiles } from "./problem-files.js";

export interface ExternalCommand {
  /**
   * The program and its arguments, given the folder of the problem's files and a seed. No shell sees them.
   * `python3` stands for Python 3 under whichever name it has here.
   */
  command(folder: string, seed: number): readonly (string | URL)[];
  /** The files that it reads. @default ["problem.json", "users.csv", "edges.txt", "reads.csv"] */
  readonly reads?: readonly ProblemFile[];
  /** The mean to which the sizes in graph.metis are scaled before rounding. @default what suits METIS */
  readonly meanSize?: number;
  /** The file in that folder to which it writes the masters. @default "masters.txt" */
  readonly writes?: string;
  /** Further files and folders that it reads. `--reuse` takes a stored run only while they are unchanged. @default [] */
  readonly inputs?: readonly (string | URL)[];
  /** @deprecated It has no effect, since only `inputs` count as read. */
  readonly outputs?: readonly (string | URL)[];
  /** How to get the program, told to a user who lacks it. */
  readonly install?: string;
  /** Takes counters from the end of what it printed, which is then not shown. @default those in counters.json */
  counters?(output: string): Counters;
}

/** Its message is the whole reason for a failed run. */
class CommandError extends Error {
  override readonly name = "CommandError";

  constructor(
    message: string,
    readonly lastOutput?: string,
  ) {
    super(message);
  }
}

const BEST_FILE = "best-so-far.txt";
const POLL_MILLISECONDS = 10;
const LAST_LINES = 40;

function readText(path: string): string {
  const bytes = readFileSync(path);
  // PowerShell's redirection writes UTF-16.
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
}

function readMasters(path: string, program: string): number[] {
  if (!existsSync(path)) throw new CommandError(`${program} ended without writing ${basename(path)}`);
  const masters: number[] = [];
  for (const [word] of readText(path).matchAll(/\S+/g)) {
    // NumPy's savetxt writes 3 as 3.000000000000000000e+00.
    if (!/^\d+(\.\d*)?(e[+-]?\d+)?$/i.test(word)) {
      const shown = JSON.stringify(word.slice(0, 40));
      throw new CommandError(`${program} wrote ${shown} for user ${masters.length}, not a cloud's number`);
    }
    masters.push(Number(word));
  }
  return masters;
}

/** Passes on the placement that the program has left since the last look, if any. */
function takeBest(
  folder: string,
  program: string,
  { problem, bestSoFar }: Pick<StrategyContext, "problem" | "bestSoFar">,
): void {
  if (!existsSync(join(folder, BEST_FILE))) return;
  const taken = join(folder, `${BEST_FILE}.taken`);
  renameSync(join(folder, BEST_FILE), taken);
  const masters = readMasters(taken, program);
  if (masters.length !== problem.userCount) {
    throw new CommandError(
      `${program} left ${masters.length} masters for ${problem.userCount} users in ${BEST_FILE}: write another file, and rename it once it is whole`,
    );
  }
  bestSoFar?.(masters);
}

function readCounters(path: string, program: string): Counters {
  try {
    return existsSync(path) ? JSON.parse(readText(path)) : {};
  } catch {
    throw new CommandError(`${program} wrote a counters.json that is not valid JSON`);
  }
}

function lastWords(output: string): string {
  const line = output.trim().split("\n").at(-1)?.trim() ?? "";
  return line === "" ? "" : `: ${line.slice(0, 300)}`;
}

const textOf = (word: string | URL): string => (word instanceof URL ? fileURLToPath(word) : String(word));

function notFound(program: string, { install }: ExternalCommand): InputError {
  const usual = program === "python3" ? "Install Python 3, as python3, py or python." : "Install it, or give its path.";
  return new InputError(`The program ${program} was not found.`, { cure: install ?? usual });
}

/** Places masters with a program in any language: writes the problem to files, runs the program, reads its answer. */
export async function runCommand<Specs extends OptionSpecs>(
  context: StrategyContext<Specs>,
  external: ExternalCommand,
): Promise<{ masters: number[]; counters: Counters }> {
  const { reads = ["problem.json", "users.csv", "edges.txt", "reads.csv"], writes = "masters.txt" } = external;
  const seed = Math.floor(context.random() * 2 ** 31);
  const supervised = new SupervisedChild(external.counters ? undefined : (text) => process.stderr.write(text));
  const timer = afterTimeout(Object(context)[TIME_LIMIT], () => supervised.kill());
  let poll: NodeJS.Timeout | undefined;
  try {
    const { folder } = supervised;
    const called = performance.now();
    await writeProblemFiles(folder, reads, context as StrategyContext, seed, external.meanSize);
    const [name, ...args] = external.command(folder, seed).map(textOf);
    const program = basename(name);
    const executable = name === "python3" ? findPython() : name;
    if (executable === undefined) throw notFound(name, external);
    announceCommand({ program: executable, inputs: (external.inputs ?? []).map(textOf) });

    const started = performance.now();
    Object(context)[DISCOUNT]?.((started - called) / 1000);
    const { ended, exited } = supervised.start(executable, args);
    let badReport: unknown;
    const look = (): void => {
      try {
        takeBest(folder, program, context);
      } catch (error) {
        badReport ??= error;
        supervised.kill();
      }
    };
    if (Object(context)[TIME_LIMIT] !== undefined) poll = setInterval(look, POLL_MILLISECONDS);
    const seconds = await exited.then(() => (performance.now() - started) / 1000);
    clearInterval(poll);
    const { code, signal, error } = await ended;
    if (badReport) throw badReport;
    if (error?.code === "ENOENT") throw notFound(name, external);
    if (error) throw new CommandError(`${program} could not be started (${error.code})`);
    if (code !== 0) {
      const how = signal ? `was killed by ${signal}` : `exited with status ${code}`;
      const lastOutput = supervised.output.trimEnd().split("\n").slice(-LAST_LINES).join("\n");
      throw new CommandError(`${program} ${how}${lastWords(supervised.output)}`, lastOutput);
    }
    const masters = readMasters(join(folder, writes), program);
    const counters = external.counters?.(supervised.output) ?? readCounters(join(folder, "counters.json"), program);
    return Object.assign({ masters, counters }, { [COMMAND_SECONDS]: seconds });
  } finally {
    clearTimeout(timer);
    clearInterval(poll);
    await supervised.close();
  }
}
