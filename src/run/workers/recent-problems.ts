// Making a problem can take longer than a strategy does on it, above all where greedy's placement must be repaired.
import type { Problem } from "../../model/problem.js";

/** In users times clouds, of which each takes some two bytes. */
const MOST_CELLS = 10_000_000;

const cellsOf = ({ userCount, cloudCount }: Problem): number => userCount * cloudCount;

/** The problems that a thread has made lately. */
export class RecentProblems {
  /** The least recent first. */
  private readonly byKey = new Map<string, Problem>();

  get(key: string, make: () => Problem): Problem {
    const problem = this.byKey.get(key) ?? make();
    this.byKey.delete(key);
    this.byKey.set(key, problem);
    let cells = [...this.byKey.values()].reduce((all, one) => all + cellsOf(one), 0);
    for (const [oldKey, old] of this.byKey) {
      if (cells <= MOST_CELLS) break;
      this.byKey.delete(oldKey);
      cells -= cellsOf(old);
    }
    return problem;
  }
}
