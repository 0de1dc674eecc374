// Judges a rise in time. Calls in one process share its luck, so the unit of evidence is a process.
import { mean } from "../../analysis/statistics.js";
import { exp, log } from "../../model/numbers/portable-math.js";
import type { Calibration } from "./calibration.js";
import { difference, type MeanWithError, reach, trimmedMean } from "./estimate.js";
import type { Timing } from "./measure.js";

export type Rise = "none" | "unclear" | "certain";
export type Times = Pick<Timing, "samples" | "processes">;

export const FEWEST_PROCESSES = 3;
/** A shorter difference is within what a pause of the garbage collector makes. */
export const NOISE_SECONDS = 0.001;
const SHORTEST_SECONDS = 1e-7;
const TRIM = 0.2;
/** "none" says that, with this confidence, the rise is under the tolerance plus this much. */
const RULED_OUT = { confidence: 0.975, beyondTolerance: 0.15 };
/** A saved time can never be measured again, so it should have no larger error. */
const PRECISE_ERROR = 0.025;
/** No strategy follows the calibration exactly. These are the errors allowed for that, in logarithms. */
const DOUBT = { alike: 0.08, unlike: 0.14, ofCorrection: 0.1 };
/** Times that agree this well on one machine may be set by a clock, and not by the machine's speed. */
const SAME_TIME = 0.03;

export interface Circumstances {
  readonly tolerance: number;
  /** The chance that "certain" is said of unchanged code. */
  readonly chance: number;
  /** Whether both were timed on the same kind of machine. */
  readonly sameMachine: boolean;
  /** False for a strategy object, whose calls all share the luck of the caller's process. */
  readonly isolated: boolean;
  /** Whether a deadline set the times, which no machine meets faster. */
  readonly cutShort: boolean;
}

export interface Slowdown {
  readonly rise: Rise;
  /** Now over then, with the machine's part taken out. */
  readonly ratio: number;
  readonly machineRatio?: number;
}

export function isCalibrated({ processes = [] }: Partial<Times>): boolean {
  return processes.length >= FEWEST_PROCESSES;
}

const logTime = (seconds: number): number => log(Math.max(seconds, SHORTEST_SECONDS));
const logPace = ({ arithmetic, memory }: Calibration): number => (logTime(arithmetic) + logTime(memory)) / 2;

/** The mean logarithm of the times of these seeds, less what `pace` makes of each process's calibration. */
function level({ samples, processes = [] }: Times, seeds: ReadonlySet<number>, pace: typeof logPace): MeanWithError {
  const columns = samples.flatMap(({ seed }, at) => (seeds.has(seed) ? [at] : []));
  const rows = processes.map(({ seconds, calibration }) => {
    const machine = pace(calibration);
    return columns.map((at) => logTime(seconds[at]) - machine);
  });
  return trimmedMean(rows, TRIM);
}

/** Whether more processes would add little to a later comparison. */
export function isPrecise(times: Times): boolean {
  if (!isCalibrated(times)) return true;
  const error = Math.sqrt(level(times, new Set(times.samples.map(({ seed }) => seed)), logPace).variance);
  const seconds = mean(times.samples.map((sample) => sample.seconds));
  return error <= PRECISE_ERROR || seconds * Math.min(1, 10 * error) <= NOISE_SECONDS;
}

/** Both must be calibrated, and have the seeds. */
export function slowdownOf(now: Times, earlier: Times, seeds: ReadonlySet<number>, given: Circumstances): Slowdown {
  const changeBy = (pace: typeof logPace): MeanWithError =>
    difference(level(now, seeds, pace), level(earlier, seeds, pace));
  const raw = changeBy(() => 0);
  const change = given.cutShort ? raw : changeBy(logPace);
  const correction = raw.value - change.value;
  const byWorkload = (name: keyof Calibration): number => changeBy((calibration) => logTime(calibration[name])).value;
  const doubts = [
    given.sameMachine && given.isolated ? DOUBT.alike : DOUBT.unlike,
    DOUBT.ofCorrection * correction,
    // Where the two workloads disagree about the machine, the strategy may follow either.
    (byWorkload("arithmetic") - byWorkload("memory")) / 2,
  ];
  const margin = (chance: number): number =>
    Math.sqrt([reach(change, chance), ...doubts].reduce((sum, error) => sum + error * error, 0));
  const followsClock = given.sameMachine && Math.abs(raw.value) < SAME_TIME;

  const seconds = mean(now.samples.filter(({ seed }) => seeds.has(seed)).map((sample) => sample.seconds));
  const passes = (rise: number, share: number): boolean =>
    rise > log(1 + share) && seconds * (1 - exp(-rise)) > NOISE_SECONDS;
  const most = change.value + margin(1 - RULED_OUT.confidence);
  const ratios = { ratio: exp(change.value), machineRatio: exp(correction) };
  if (!passes(change.value, given.tolerance)) {
    return { rise: passes(most, given.tolerance + RULED_OUT.beyondTolerance) ? "unclear" : "none", ...ratios };
  }
  return { rise: change.value > margin(given.chance) && !followsClock ? "certain" : "unclear", ...ratios };
}
