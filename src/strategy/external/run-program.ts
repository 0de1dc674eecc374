import { existsSync, renameSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../errors.js";
import type { Counters, StrategyContext } from "../contract.js";
import { afterTimeout, DISCOUNT, REFUSAL, TIME_LIMIT } from "../deadline.js";
import { SupervisedChild } from "../processes/supervised-child.js";
import { CommandError } from "./command-error.js";
import { announceCommand } from "./command-listener.js";
import type { ExternalCommand } from "./external-command.js";
import { findPython } from "./find-program.js";
import { writeProblemFiles } from "./problem-files.js";

type Result = { masters: number[]; counters: Counters };

const BEST_FILE = "best-so-far.txt";
const POLL_MILLISECONDS = 10;
const LAST_LINES = 40;

const answerFiles = (): Promise<typeof import("./answer-files.js")> => import("./answer-files.js");

/** Passes on the placement that the program has left since the last look, if any. */
async function takeBest(folder: string, program: string, context: StrategyContext): Promise<void> {
  if (!existsSync(join(folder, BEST_FILE))) return;
  const seen = performance.now();
  const taken = join(folder, `${BEST_FILE}.taken`);
  renameSync(join(folder, BEST_FILE), taken);
  const { readMasters } = await answerFiles();
  const masters = await readMasters(taken, program, context.problem, BEST_FILE).catch((error) => {
    if (/ ends (after|without) |is empty/.test(error.message))
      error.message += " Write another file, and rename it once it is whole.";
    throw error;
  });
  // The program had the placement when it was seen, however long the reading took.
  const reading = (performance.now() - seen) / 1000;
  Object(context)[DISCOUNT]?.(reading);
  context.bestSoFar?.(masters);
  Object(context)[DISCOUNT]?.(-reading);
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

/** `called` is when the wrapper asked for the program. The time from then until it starts is not the program's. */
export async function runProgram(
  context: StrategyContext,
  external: ExternalCommand,
  seed: number,
  called: number,
): Promise<Result> {
  const { reads = ["problem.json", "users.csv", "edges.txt", "reads.csv"], writes = "masters.txt" } = external;
  const supervised = new SupervisedChild(external.counters ? undefined : (text) => process.stderr.write(text));
  const timer = afterTimeout(Object(context)[TIME_LIMIT], () => supervised.kill());
  let poll: NodeJS.Timeout | undefined;
  let exitedAt: number | undefined;
  try {
    const { folder } = supervised;
    await writeProblemFiles(folder, reads, context, seed, external.meanSize);
    const [name, ...args] = external.command(folder, seed).map(textOf);
    const program = basename(name);
    const executable = name === "python3" ? findPython() : name;
    if (executable === undefined) throw notFound(name, external);
    announceCommand({ program: executable, inputs: (external.inputs ?? []).map(textOf) });

    const started = performance.now();
    Object(context)[DISCOUNT]?.((started - called) / 1000);
    const { ended, exited } = supervised.start(executable, args);
    let badReport: unknown;
    let looking: Promise<void> | undefined;
    const look = (): void => {
      looking ??= takeBest(folder, program, context)
        .catch((error) => {
          badReport ??= error;
          supervised.kill();
        })
        .finally(() => {
          looking = undefined;
        });
    };
    if (Object(context)[TIME_LIMIT] !== undefined) {
      poll = setInterval(look, POLL_MILLISECONDS);
      // The reader loads while the program works, or that could make an answer late. A fault shows when it is used.
      answerFiles().catch(() => {});
    }
    exitedAt = await exited.then(() => performance.now());
    clearInterval(poll);
    await looking;
    const { code, signal, error } = await ended;
    if (badReport) throw badReport;
    if (error?.code === "ENOENT") throw notFound(name, external);
    if (error) throw new CommandError(`${program} could not be started (${error.code})`);
    if (code !== 0) {
      const how = signal ? `was killed by ${signal}` : `exited with status ${code}`;
      const lastOutput = supervised.output.trimEnd().split("\n").slice(-LAST_LINES).join("\n");
      throw new CommandError(`${program} ${how}${lastWords(supervised.output)}`, lastOutput);
    }
    const { bareNumbers, readCounters, readMasters } = await answerFiles();
    let refusal: unknown;
    const masters = await readMasters(join(folder, writes), program, context.problem).catch((error) => {
      // Bare numbers go to the wrapper as they are, since it may make a placement of them, as by subtracting 1.
      refusal = error;
      return bareNumbers(join(folder, writes)) ?? Promise.reject(error);
    });
    const counters = external.counters?.(supervised.output) ?? readCounters(join(folder, "counters.json"), program);
    return Object.assign({ masters, counters }, refusal ? { [REFUSAL]: refusal } : {});
  } finally {
    clearTimeout(timer);
    clearInterval(poll);
    await supervised.close();
    if (exitedAt !== undefined) Object(context)[DISCOUNT]?.((performance.now() - exitedAt) / 1000);
  }
}
