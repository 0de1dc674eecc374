// What `check --json` prints.

/** One placement, or one stored run or bound. */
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
}

export interface CheckResult {
  readonly version: string;
  readonly kind: "submission" | "store";
  /** The worst that was found. The command's exit status is 0, 1 and 2 for these. */
  readonly verdict: "holds" | "fails" | "malformed";
  readonly findings: readonly Finding[];
}
