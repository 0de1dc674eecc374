import { isFeasible } from "../../model/requirements/feasibility.js";
import type { TracePoint } from "../store/record.js";
import type { Report } from "../workers/reports.js";
import type { Scored } from "./score-answer.js";

/** A placement that needs the repair is there only once that has ended. */
const pointOf = (seconds: number, { scores, chargedTotal, repairSeconds = 0 }: Scored): TracePoint => ({
  seconds: seconds + repairSeconds,
  cost: chargedTotal,
  feasible: isFeasible(scores),
});

/** Scores each report as if it were the answer. One that repeats the one before is left out. */
export function scoreReports(reports: readonly Report[], score: (masters: Uint8Array) => Scored): TracePoint[] {
  return reports
    .filter(({ masters }, at) => at === 0 || Buffer.compare(masters, reports[at - 1].masters) !== 0)
    .map(({ seconds, masters }) => pointOf(seconds, score(masters)));
}

/** The reports, and then the answer. A report is left out if a later placement was ready before its repair had ended. */
export function traceOf(scored: Scored, seconds: number, standardTotal: number): TracePoint[] {
  const points = [...(scored.reported ?? []), pointOf(seconds, scored)];
  const inTime = points.filter((point, at) => points.slice(at + 1).every((later) => later.seconds >= point.seconds));
  return inTime.map((point) => ({
    ...point,
    ...(standardTotal > 0 && { normalized: point.cost / standardTotal }),
  }));
}
