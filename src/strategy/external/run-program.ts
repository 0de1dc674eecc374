import { existsSync, renameSync } from "node:fs";
import { join } from "node:path";
import type { StrategyContext } from "../contract.js";
import { afterTimeout, DISCOUNT, REFUSAL, TIME_LIMIT } from "../deadline.js";
import { SupervisedChild } from "../processes/supervised-child.js";
import type { ExternalCommand, ProgramAnswer } from "./external-command.js";
import { writeProblemFiles } from "./problem-files.js";
import { endingError, findCommand } from "./program.js";

const BEST_FILE = "best-so-far.txt";
const POLL_MILLISECONDS = 10;

const answerFiles = (): Promise<typeof import("./answer-files.js")> => import("./answer-files.js");

/** Passes on the placement that the program has left since the last look, if any. */
async function takeBest(folder: string, program: string, context: StrategyContext): Promise<void> {
  if (!existsSync(join(folder, BEST_FILE))) return;
  const seen = performance.now();
  const taken = join(folder, `${BEST_FILE}.taken`);
  renameSync(join(folder, BEST_FILE), taken);
  const { readAnswer } = await answerFiles();
  const { masters } = await readAnswer(taken, program, context.problem, BEST_FILE).catch((error) => {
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

/** `called` is when the wrapper asked for the program. The time from then until it starts is not the program's. */
export async function runProgram(
  context: StrategyContext,
  external: ExternalCommand,
  seed: number,
  called: number,
): Promise<ProgramAnswer> {
  const { reads = ["problem.json", "users.csv", "edges.txt", "reads.csv"], writes = "masters.txt" } = external;
  const supervised = new SupervisedChild(external.counters ? undefined : (text) => process.stderr.write(text));
  const timer = afterTimeout(Object(context)[TIME_LIMIT], () => supervised.kill());
  let poll: NodeJS.Timeout | undefined;
  let exitedAt: number | undefined;
  try {
    const { folder } = supervised;
    await writeProblemFiles(folder, reads, context, seed, external.meanSize);
    const program = findCommand(external.command(folder, seed), external);

    const started = performance.now();
    Object(context)[DISCOUNT]?.((started - called) / 1000);
    const { ended, exited } = supervised.start(program.executable, program.args);
    let badReport: unknown;
    let looking: Promise<void> | undefined;
    const look = (): void => {
      looking ??= takeBest(folder, program.name, context)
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
    const ending = await ended;
    if (badReport) throw badReport;
    if (ending.error || ending.code !== 0) throw endingError(program, ending, supervised.output);
    const { bareNumbers, readCounters, readAnswer } = await answerFiles();
    let refusal: unknown;
    const answer = await readAnswer(join(folder, writes), program.name, context.problem).catch((error) => {
      // Bare numbers go to the wrapper as they are, since it may make a placement of them, as by subtracting 1.
      refusal = error;
      const masters = bareNumbers(join(folder, writes));
      return masters ? { masters } : Promise.reject(error);
    });
    const counters =
      external.counters?.(supervised.output) ?? readCounters(join(folder, "counters.json"), program.name);
    return Object.assign({ ...answer, counters }, refusal ? { [REFUSAL]: refusal } : {});
  } finally {
    clearTimeout(timer);
    clearInterval(poll);
    await supervised.close();
    if (exitedAt !== undefined) Object(context)[DISCOUNT]?.((performance.now() - exitedAt) / 1000);
  }
}
