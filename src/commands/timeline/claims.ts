import type { TimelineRun } from "../../run/replay/result.js";
import type { Claim, TimelineResult } from "./result.js";

const PAPER = { maintenance: 0.05, redistribution: 0.02, saving: 0.4 } as const;

/** The paper leaves out the first 16 of its 48 months, when the network is tiny. So we leave out the first third. */
export function claimsOf(
  runs: readonly TimelineRun[],
  monthCount: number,
): Pick<TimelineResult, "claims" | "claimsFromMonth"> {
  const skipped = Math.floor(monthCount / 3);
  const measured = ({ months }: TimelineRun, measure: Claim["measure"]): number | undefined => {
    if (measure === "saving") return months.at(-1)?.cumulativeSaving;
    const shares = months.slice(skipped).flatMap((month) => month[`${measure}Share`] ?? []);
    return shares.length > 0 ? Math.max(...shares) : undefined;
  };
  const claim = (run: TimelineRun, measure: Claim["measure"]): Claim => {
    const paper = PAPER[measure];
    const ours = run.status === "ok" ? measured(run, measure) : undefined;
    const holds = ours === undefined ? undefined : measure === "saving" ? ours > paper : ours < paper;
    return { measure, strategy: run.strategy.label, costs: run.costs, paper, ours, holds };
  };
  const [greedy, ...others] = runs;
  const claims = [
    claim(greedy, "maintenance"),
    ...others.map((run) => claim(run, "redistribution")),
    ...others.map((run) => claim(run, "saving")),
  ];
  return { claimsFromMonth: skipped + 1, claims };
}
