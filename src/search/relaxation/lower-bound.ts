import { createRandom } from "../../model/numbers/random.js";
import type { Problem } from "../../model/problem.js";
import { renumberByCommunity, renumberByDegree } from "../renumber.js";
import { branch } from "./branch.js";
import { converge } from "./converge.js";
import { Relaxation, type RelaxationOptions } from "./relaxation.js";

export interface BoundOptions extends RelaxationOptions {
  /** The sweeps to make before any branching. @default up to 250, and more on small problems */
  readonly sweeps?: number;
  /** The most sweeps to spend on cases. @default 0 */
  readonly branchingSweeps?: number;
  /** When to stop, on the clock of `performance.now()`. */
  readonly deadline?: number;
  progress?(share: number): void;
}

export interface LowerBound {
  /** No placement that meets the requirement has a lower total, redistribution included. */
  readonly lowerBound: number;
  readonly sweeps: number;
  /** With branching: into how many cases the placements were split. */
  readonly cases?: number;
}

const DEFAULT_SWEEPS = 250;
/** Sweeps that cost next to nothing, up to this many dual values in all, are made even once it is steady. */
const FREE = { values: 2e7, sweeps: 10_000 };

/** Proves a lower bound on the total cost. It is valid whenever it is stopped, and tighter the longer it runs. */
export function lowerBound(original: Problem, options: BoundOptions = {}): LowerBound {
  const { deadline = Number.POSITIVE_INFINITY, branchingSweeps = 0, progress } = options;
  const { problem } = renumberByCommunity(renumberByDegree(original, createRandom("bound")).problem);
  const freeSweeps = Math.min(FREE.sweeps, Math.floor(FREE.values / Relaxation.size(problem)));
  const { sweeps: maxSweeps = Math.max(DEFAULT_SWEEPS, freeSweeps) } = options;
  const report = (made: number): void => progress?.(made / (maxSweeps + branchingSweeps));
  const relaxation = new Relaxation(problem, options);
  try {
    // The first few sweeps lower the value before they raise it.
    const first = relaxation.lowerBound();
    const sweeps = converge(relaxation, {
      minSweeps: options.sweeps ?? freeSweeps,
      maxSweeps,
      deadline,
      onSweep: report,
    });
    const root = Math.max(first, relaxation.lowerBound());
    if (branchingSweeps === 0) return { lowerBound: root, sweeps };
    const budget = { maxSweeps: branchingSweeps, deadline, onSweep: (made: number) => report(maxSweeps + made) };
    const branched = branch(problem, relaxation, root, budget);
    return { ...branched, sweeps: sweeps + branched.sweeps };
  } finally {
    relaxation.release();
  }
}
