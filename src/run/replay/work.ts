import type { RunInputs } from "../store/record.js";
import type { Answer } from "../workers/call-strategy.js";

/** What a run says of itself beside its moves. No list of moves can bear it out. */
export interface Work {
  readonly seconds: number;
  /** What the repair of a periodic strategy's answers took besides. An online one's is in its `seconds`. */
  readonly repairSeconds?: number;
  readonly usedSeed: boolean;
  readonly counters: Readonly<Record<string, number>>;
  /** The periods, counted from 0, in which a deadline may have shaped its moves. */
  readonly cutShort: readonly number[];
  /** For each of a periodic strategy's answers, the share of the masters that the repair moved. */
  readonly repaired: readonly number[];
  readonly inputs?: RunInputs;
}

export const NO_WORK: Work = { seconds: 0, usedSeed: false, counters: {}, cutShort: [], repaired: [] };

/** Takes it out of a record. */
export function workOf({ seconds, repairSeconds, usedSeed, counters, cutShort, repaired, inputs }: Work): Work {
  return { seconds, repairSeconds, usedSeed, counters, cutShort, repaired, inputs };
}

/** Counters that are lists cannot be added up, and are left out. */
export function withAnswer(work: Work, answer: Answer, periods: readonly number[], repaired?: number): Work {
  const numbers = Object.entries(answer.counters).filter(
    (entry): entry is [string, number] => typeof entry[1] === "number",
  );
  const sums = numbers.map(([name, value]) => [
    name,
    value + (Object.hasOwn(work.counters, name) ? work.counters[name] : 0),
  ]);
  return {
    ...work,
    seconds: work.seconds + answer.seconds,
    usedSeed: work.usedSeed || answer.usedSeed !== false,
    counters: { ...work.counters, ...Object.fromEntries(sums) },
    cutShort: answer.cutShort ? [...work.cutShort, ...periods] : work.cutShort,
    repaired: repaired === undefined ? work.repaired : [...work.repaired, repaired],
    inputs: work.inputs ?? answer.inputs,
  };
}
