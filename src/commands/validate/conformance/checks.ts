import { isDeepStrictEqual } from "node:util";
import { capacityMiss, qosMiss } from "../../../analysis/misses.js";
import type { StrategyInput } from "../../../run/loading/resolved-strategy.js";
import { resolveStrategy } from "../../../run/resolve-strategy.js";
import { type Answer, type Attempt, isRepeatable } from "../../../run/workers/call-strategy.js";
import { arePlacedApart, differsAfresh } from "../../../run/workers/stateless-audit.js";
import type { Ignorable } from "../../../strategy/contract.js";
import { ORDINARY, type Recipe, WITH_READS, WITH_TARGETS } from "./awkward-problems.js";
import { SEEDS, type Trial, type TrialOptions, Trials } from "./trials.js";

export interface ConformanceResult {
  readonly name: string;
  /** A check is skipped where the strategy declares nothing for it to test, or gave no answer to look at. */
  readonly status: "passed" | "failed" | "skipped";
  /** What the strategy did wrong, as sentences. */
  readonly faults: readonly string[];
}

export interface ConformanceCheck {
  readonly name: string;
  /** Rejects, saying what went wrong, if the strategy fails the check. */
  run(): Promise<void>;
}

/** Gives the faults, or undefined where there was nothing to check. */
type Check = (trials: Trials) => Promise<string[] | undefined>;

const MOST_PROBLEMS_NAMED = 3;

/** One sentence for each distinct fault, with the problems on which it showed. */
function faultsIn(trials: Iterable<[string, Trial]>, faultOf: (trial: Trial) => string | undefined): string[] {
  const problemsByFault = new Map<string, string[]>();
  for (const [name, trial] of trials) {
    const fault = faultOf(trial)?.replace(/\.$/, "");
    if (fault !== undefined) problemsByFault.set(fault, [...(problemsByFault.get(fault) ?? []), name]);
  }
  return [...problemsByFault].map(([fault, names]) => {
    const more = names.length - MOST_PROBLEMS_NAMED;
    const named = names.slice(0, MOST_PROBLEMS_NAMED).join("; with ") + (more > 0 ? `; and on ${more} more` : "");
    return `On a problem with ${named}: it ${fault}.`;
  });
}

const wroteIntoProblem = ({ failure }: Trial): boolean => failure?.reason.startsWith("wrote into") === true;

/** An answer that a deadline cut short depends on the clock, and is compared with none. */
function differ(one?: Answer, other?: Answer): boolean {
  if (!one || !other || one.cutShort || other.cutShort) return false;
  return arePlacedApart(one, other);
}

async function ordinaryAnswers(trials: Trials): Promise<readonly Answer[]> {
  const [ordinary] = (await trials.awkward()).values();
  return ordinary.answers;
}

const answersAwkwardProblems: Check = async (trials) => {
  const tried = await trials.awkward();
  const faults = faultsIn(tried, (trial) => {
    if (trial.failure === undefined || wroteIntoProblem(trial)) return undefined;
    return trial.failure.refused ? `refused: ${trial.failure.reason}` : trial.failure.reason;
  });
  return faults.length === 0 && [...tried.values()].some(wroteIntoProblem) ? undefined : faults;
};

const leavesInputsUntouched: Check = async (trials) => {
  const tried = [...(await trials.awkward())].filter(([, one]) => one.answers.length > 0 || wroteIntoProblem(one));
  if (tried.length === 0) return undefined;
  return faultsIn(tried, (trial) => (wroteIntoProblem(trial) ? trial.failure?.reason : undefined));
};

const repeatsItself: Check = async (trials) => {
  const tried = [...(await trials.awkward())].filter(([, { answers }]) => answers.length === SEEDS.length);
  if (tried.every(([, { answers }]) => answers.some((answer) => answer.cutShort))) return undefined;
  const cure = "draw only from the context's random(), and keep nothing between calls";
  const faults = faultsIn(tried, ({ answers }) =>
    differ(answers[0], answers[2]) ? `gave two answers for one seed: ${cure}` : undefined,
  );
  if (faults.length > 0) return faults;
  const [afresh] = (await trials.attempt(ORDINARY, [SEEDS[0]])).answers;
  const [first] = await ordinaryAnswers(trials);
  return differ(first, afresh) ? [`In a new process it gave another answer for the same seed: ${cure}.`] : [];
};

const keepsNothing: Check = async (trials) => {
  await trials.awkward();
  const outcomeOf = (trial?: Trial): Attempt | undefined => trial?.failure ?? trial?.answers[0];
  const late = outcomeOf(trials.late);
  if (late === undefined || !isRepeatable(late)) return undefined;
  const again = async (): Promise<Attempt> => outcomeOf(await trials.attempt(ORDINARY, [SEEDS[0]])) ?? late;
  const cure = 'keep nothing outside place(), or take out "stateless"';
  return (await differsAfresh(late, again))
    ? [`After other runs it went otherwise than in a new process: ${cure}.`]
    : [];
};

const firstMiss =
  (missOf: typeof qosMiss) =>
  ({ problem, answers }: Trial): string | undefined =>
    answers.map(({ masters }) => missOf(problem, masters)).find(Boolean);

const meetsDeclaredQos: Check = async (trials) => {
  if (!trials.strategy.respectsQos) return undefined;
  const tried = [...(await trials.awkward())].filter(([, { answers }]) => answers.length > 0);
  return tried.length === 0 ? undefined : faultsIn(tried, firstMiss(qosMiss));
};

const meetsDeclaredCapacity: Check = async (trials) => {
  if (!trials.strategy.respectsCapacity) return undefined;
  const tried = [...(await trials.awkward())].filter(
    ([, { problem, answers }]) => problem.capacity && answers.length > 0,
  );
  return tried.length === 0 ? undefined : faultsIn(tried, firstMiss(capacityMiss));
};

const CHANGES: Readonly<Record<Ignorable, Recipe>> = {
  minSlaves: { settings: { minSlaves: 2 } },
  beta: { settings: { beta: 20 } },
  qos: { settings: { qosLower: [0.9], qosUpper: [0.95] } },
  existing: { scattered: true },
  seed: {},
};

/** One answer serves all runs that differ only in what is ignored, so a false declaration would falsify results. */
const ignoresWhatItDeclares: Check = async (trials) => {
  const tried = await trials.awkward();
  const faults = new Set<string>();
  let checked = false;
  // What is true of a strategy without reads or targets need not be true with them.
  for (const [name, base] of Object.entries(trials.recipes)) {
    const [first] = [ORDINARY, WITH_READS, WITH_TARGETS].includes(base) ? (tried.get(name)?.answers ?? []) : [];
    for (const ignored of first && !first.cutShort ? trials.strategy.ignores : []) {
      const { settings, ...change } = CHANGES[ignored];
      const changed = { ...base.settings, ...(ignored === "qos" && { latency: undefined }), ...settings };
      const seeds = ignored === "seed" ? [2, 3, 4] : [SEEDS[0]];
      const { answers, failure } = await trials.attempt({ ...base, ...change, settings: changed }, seeds);
      checked = true;
      if (failure === undefined && !answers.some((answer) => differ(first, answer))) continue;
      faults.add(`Its answer depends on "${ignored}": take that out of its "ignores".`);
    }
  }
  return checked ? [...faults] : undefined;
};

const followsHistories: Check = async (trials) => {
  const runs = trials.strategy.online ? [...(await trials.followed())] : [];
  if (runs.length === 0) return undefined;
  return runs.flatMap(([name, [first, second = first]]) => {
    const failed = [first, second].find((attempt) => attempt.status === "failed");
    if (failed)
      return `On a history with ${name}: it ${failed.refused ? "refused: " : ""}${failed.reason.replace(/\.$/, "")}.`;
    const isSame = [first, second].some((one) => !isRepeatable(one)) || isDeepStrictEqual(first.moves, second.moves);
    return isSame
      ? []
      : `On a history with ${name}: it made other moves for the same seed: draw only from the context's random().`;
  });
};

const CHECKS: Readonly<Record<string, Check>> = {
  "answers awkward small problems": answersAwkwardProblems,
  "leaves its inputs untouched": leavesInputsUntouched,
  "gives the same answer for the same seed": repeatsItself,
  "meets QoS, if it declares so": meetsDeclaredQos,
  "ignores what it declares it ignores": ignoresWhatItDeclares,
  "meets capacity, if it declares so": meetsDeclaredCapacity,
  "keeps nothing between runs, if it declares so": keepsNothing,
  "follows changing networks, if it is online": followsHistories,
};

async function trialsOf(strategy: StrategyInput, options: TrialOptions): Promise<Trials> {
  return new Trials(await resolveStrategy(strategy, options), options);
}

/** Runs the whole suite on a strategy object, a file or a built-in name. */
export async function checkConformance(
  strategy: StrategyInput,
  options: TrialOptions = {},
): Promise<ConformanceResult[]> {
  const trials = await trialsOf(strategy, options);
  const results: ConformanceResult[] = [];
  for (const [name, check] of Object.entries(CHECKS)) {
    const faults = await check(trials);
    const status = faults === undefined ? "skipped" : faults.length > 0 ? "failed" : "passed";
    results.push({ name, status, faults: faults ?? [] });
  }
  return results;
}

/** The suite as tests for any runner: `for (const { name, run } of conformanceChecks(mine)) test(name, run)`. */
export function conformanceChecks(strategy: StrategyInput, options: TrialOptions = {}): ConformanceCheck[] {
  let trials: Promise<Trials> | undefined;
  return Object.entries(CHECKS).map(([name, check]) => ({
    name,
    async run(): Promise<void> {
      trials ??= trialsOf(strategy, options);
      const faults = (await check(await trials)) ?? [];
      if (faults.length > 0) throw new Error(faults.join("\n"));
    },
  }));
}
