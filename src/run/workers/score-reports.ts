import { chargedBill } from "../../model/bill.js";
import { isFeasible } from "../../model/capacity.js";
import type { TracePoint } from "../store/record.js";
import type { Report } from "./reports.js";
import type { Scored, Scores } from "./score-answer.js";

function pointOf(seconds: number, scores: Scores, horizon?: number): TracePoint {
  return { seconds, cost: chargedBill({ ...scores, settings: { horizon } }).total, feasible: isFeasible(scores) };
}

/** Scores each report as if it were the answer. One that repeats the one before is left out. */
export function scoreReports(
  reports: readonly Report[],
  score: (masters: Uint8Array) => Scored,
  horizon?: number,
): TracePoint[] {
  return reports
    .filter(({ masters }, at) => at === 0 || Buffer.compare(masters, reports[at - 1].masters) !== 0)
    .map(({ seconds, masters }) => pointOf(seconds, score(masters).scores, horizon));
}

/** The reports, and then the answer. One that came in the grace after the deadline counts at the deadline. */
export function traceOf(
  { reported = [], scores }: Scored,
  seconds: number,
  standardTotal: number,
  horizon?: number,
): TracePoint[] {
  const answer = pointOf(Math.max(seconds, reported.at(-1)?.seconds ?? 0), scores, horizon);
  return [...reported, answer].map((point) => ({
    ...point,
    ...(standardTotal > 0 && { normalized: point.cost / standardTotal }),
  }));
}
