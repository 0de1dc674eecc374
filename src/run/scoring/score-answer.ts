import { latencyPercentiles } from "../../analysis/latency.js";
import { bestQosMapping, qosBounds } from "../../analysis/qos-bounds.js";
import { savingOf, todayOf } from "../../analysis/saving.js";
import { serviceOf } from "../../analysis/service.js";
import { chargedBill } from "../../model/costs/bill.js";
import { type BilledProblem, billedProblem } from "../../model/costs/charges.js";
import { type Cost, chargeRedistribution, type Score, scoreReplicas } from "../../model/costs/score.js";
import { plannedCosts } from "../../model/costs/tariff.js";
import type { Network } from "../../model/dataset.js";
import { type Problem, withChanges } from "../../model/problem.js";
import { isFeasible } from "../../model/requirements/feasibility.js";
import { readsFor } from "../../model/slaves/read-log.js";
import { placeReplicas } from "../../model/slaves/replicas.js";
import { fairForm } from "../../search/fair-form.js";
import { startClock } from "../../strategy/deadline.js";
import type {
  RunIdentity,
  RunOutcome,
  RunSettings,
  StrategySummary,
  SuccessfulRun,
  TracePoint,
} from "../store/record.js";

/** The part of a record that follows from the masters. */
export type Scores = Omit<
  SuccessfulRun,
  keyof RunIdentity | keyof RunOutcome | "normalized" | "placement" | "chosenSlaves" | "trace" | "repairSeconds"
>;

export interface Scored {
  /** The strategy's answer, after any mapping of parts to clouds and any repair. */
  readonly masters: Uint8Array;
  /** The slaves that were listed, unless parts were mapped or the answer was repaired. They then follow from the new masters. */
  readonly slaves?: Uint8Array;
  readonly scores: Scores;
  /** Where parts were mapped or the answer repaired: how long that took. */
  readonly repairSeconds?: number;
  /** The total of its `chargedBill`. */
  readonly chargedTotal: number;
  /** For a run that is traced: the placements that it reported on its way. */
  readonly reported?: readonly TracePoint[];
}

export type Traits = Pick<StrategySummary, "improvesExisting" | "partitions"> & {
  /** The replicas that a placement file or an answer lists. They are paid for, needed or not. */
  readonly listed?: Uint8Array;
};

/** What it takes to go from the existing placement to one that meets the requirement, if it does not. */
function repairOf(problem: Problem, billed: BilledProblem, { existing, horizon = 1 }: RunSettings): Scores["repair"] {
  let movedMasters = 0;
  for (let user = 0; user < problem.userCount; user++) {
    if (problem.start[user] !== problem.existing.masters[user]) movedMasters++;
  }
  // Only a supplied placement can lack slaves.
  if (movedMasters === 0 && existing === undefined) return undefined;
  const redistribution = horizon * scoreReplicas(billed, placeReplicas(problem, problem.start)).cost.redistribution;
  return movedMasters > 0 || redistribution > 0 ? { movedMasters, redistribution } : undefined;
}

export const mayChangeAnswers = ({ repair, fair, mapParts }: RunSettings): boolean =>
  repair === true || fair === true || mapParts === "best-qos";

export function scoreAnswer(
  network: Network,
  problem: Problem,
  settings: RunSettings,
  { improvesExisting, partitions, listed }: Traits,
  answer: Uint8Array,
): Scored {
  let repairSeconds: number | undefined;
  const timed = <Result>(work: () => Result): Result => {
    const [clock, result] = [startClock(), work()];
    repairSeconds = (repairSeconds ?? 0) + clock.seconds();
    return result;
  };
  const mapsParts = partitions && settings.mapParts === "best-qos";
  const mapping = mapsParts ? timed(() => bestQosMapping(problem, answer, problem.capacity)) : undefined;
  const mapped = mapping ? answer.map((part) => mapping[part]) : answer;
  const given = placeReplicas(problem, mapped, mapping ? undefined : listed);
  const asGiven = scoreReplicas(problem, given);
  const repairs = settings.repair === true && !isFeasible(asGiven);
  // On equal terms, parts get their best clouds even where the first ones would do.
  const fair =
    repairs || (settings.fair && partitions) ? timed(() => fairForm(problem, answer, partitions)) : undefined;
  const masters = fair?.masters ?? mapped;
  const slaves = mapping || fair ? undefined : listed;
  const placement = fair ? placeReplicas(problem, masters) : given;
  const billed = billedProblem(network, problem, settings);
  const { reads } = billed;
  const score = fair || billed !== problem ? scoreReplicas(billed, placement) : asGiven;
  // The problem spreads redistribution over the horizon, and a record has it whole.
  const whole = ({ cost }: Score): Cost => ({ ...cost, redistribution: cost.redistribution * (settings.horizon ?? 1) });
  const cost = whole(score);
  // Under the paper's rule the problem has no reads, though the plan promises what they will cost.
  const planned = problem.reads ?? (reads && readsFor(network, settings, "plan", plannedCosts(network, 0).readFactor));
  const promise = billed !== problem && scoreReplicas(withChanges(problem, { reads: planned }), placement);
  const today = settings.existing === undefined ? undefined : todayOf(network, problem, settings);
  const redistributionCharged = improvesExisting || settings.chargeAll || fair !== undefined || reads !== undefined;
  const repair = improvesExisting ? repairOf(problem, billed, settings) : undefined;
  const latency = latencyPercentiles(network, masters);
  const scores: Scores = {
    ...score,
    cost: chargeRedistribution(cost, redistributionCharged),
    ...(promise && { planned: chargeRedistribution(whole(promise), true) }),
    redistributionCharged,
    ...(fair && repairs && { repaired: { movedMasters: fair.movedMasters } }),
    ...(partitions && !repairs && { qosBounds: qosBounds(problem, answer) }),
    ...(repair && { repair }),
    ...(latency && { latency }),
    ...(today && { today, service: serviceOf(network, placement), saving: savingOf(billed, today, placement, cost) }),
  };
  return { masters, slaves, scores, repairSeconds, chargedTotal: chargedBill({ ...scores, settings }).total };
}
