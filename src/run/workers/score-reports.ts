import { isFeasible } from "../../model/capacity.js";
import type { TracePoint } from "../store/record.js";
import type { Report } from "./reports.js";
import type { Scored } from "./score-answer.js";

const pointOf = (seconds: number, { scores, chargedTotal }: Scored): TracePoint => ({
  seconds,
  cost: chargedTotal,
  feasible: isFeasible(scores),
});

/** Scores each report as if it were the answer. One that repeats the one before is left out. */
export function scoreReports(reports: readonly Report[], score: (masters: Uint8Array) => Scored): TracePoint[] {
  return reports
    .filter(({ masters }, at) => at === 0 || Buffer.compare(masters, reports[at - 1].masters) !== 0)
    .map(({ seconds, masters }) => pointOf(seconds, score(masters)));
}

/** The reports, and then the answer. One that came in the grace after the deadline counts at the deadline. */
export function traceOf(scored: Scored, seconds: number, standardTotal: number): TracePoint[] {
  const { reported = [] } = scored;
  const answer = pointOf(Math.max(seconds, reported.at(-1)?.seconds ?? 0), scored);
  return [...reported, answer].map((point) => ({
    ...point,
    ...(standardTotal > 0 && { normalized: point.cost / standardTotal }),
  }));
}
