// What `check --json` prints.

/** One placement, or one stored run, replay or bound. */
export interface Finding {
  /** The instance, or what the run was. */
  readonly name: string;
  readonly file: string;
  /**
   * "false" is a claim that the placement does not bear out, and "malformed" a file that cannot be scored. "skipped"
   * is a run on data that was not given.
   */
  readonly status: "holds" | "infeasible" | "false" | "malformed" | "skipped";
  /** Why it does not hold. */
  readonly reason?: string;
  /** Scored afresh: the normalized total, or the plain one where greedy's is 0. */
  readonly total?: number;
  /** For a standard instance. */
  readonly bestKnown?: number;
  /** Whether the placement meets the requirement and is cheaper than that. */
  readonly beatsRecord?: boolean;
  /** Fields that differ from what was made afresh, as they also may in an honest record. They are neither true nor false. */
  readonly unconfirmed?: readonly string[];
}

/** One strategy on one problem, which lacks seeds that lie between its others, or that a rival has. */
export interface MissingSeeds {
  readonly name: string;
  /** The first and the last seed of each stretch. */
  readonly seeds: readonly (readonly [first: number, last: number])[];
}

export interface CheckResult {
  readonly version: string;
  readonly kind: "submission" | "store";
  /** The worst that was found. The command's exit status is 0, 1 and 2 for these. */
  readonly verdict: "holds" | "fails" | "malformed";
  readonly findings: readonly Finding[];
  /** What is claimed here and cannot be checked, in words. */
  readonly uncheckable?: readonly string[];
  /** The files that were not read, from the folder. */
  readonly unread?: readonly string[];
  readonly missingSeeds?: readonly MissingSeeds[];
  /** The datasets, logs and existing placements of the skipped runs, in words. */
  readonly notGiven?: readonly string[];
}

export type Checked = Omit<CheckResult, "version" | "kind" | "verdict">;
export type Verdict = Omit<Finding, "name" | "file">;
