// Makes a record again, with the code that made it.

import { normalizeCost } from "../../model/costs/score.js";
import type { Problem } from "../../model/problem.js";
import type { ResolvedStrategy } from "../../run/loading/resolved-strategy.js";
import { type PreparedBound, prepareRun } from "../../run/request.js";
import { scoreAnswer } from "../../run/scoring/score-answer.js";
import { traceOf } from "../../run/scoring/score-reports.js";
import type { BoundRecord, RunRecord, StoredRecord, SuccessfulRun } from "../../run/store/record.js";
import type { StoredPlacement } from "../../run/store/store.js";
import { remakeStrategy } from "./stored-strategy.js";
import { TAKEN_AS_GIVEN } from "./uncheckable.js";

function commonPart<Kind extends StoredRecord>(record: Kind, { dataset, scenario }: PreparedBound): Kind {
  const taken = Object.entries(record).filter(([name]) => Object.hasOwn(TAKEN_AS_GIVEN, name));
  const { format, status } = record;
  return { ...Object.fromEntries(taken), format, status, dataset, settings: scenario.settings } as Kind;
}

function keyFor({ strategy, seed, renumbered }: RunRecord, posed: PreparedBound, budget?: readonly number[]): string {
  // A key needs no more of a strategy than a record holds.
  const declared = { ...strategy, ignores: [] } as unknown as ResolvedStrategy;
  return prepareRun(posed, declared, seed, { budget, renumber: renumbered }).key;
}

/** All but its scores, which is the whole of a failed run. */
export async function remakeIdentity<Run extends RunRecord>(
  run: Run,
  posed: PreparedBound,
  budget?: readonly number[],
): Promise<Run> {
  const made = { ...commonPart(run, posed), strategy: await remakeStrategy(run.strategy) };
  const [plain, traced] = [keyFor(made, posed), keyFor(made, posed, budget)];
  // A store may hold runs with a budget beside runs without one.
  return { ...made, key: run.key === traced ? traced : plain };
}

export function withScores(
  identity: SuccessfulRun,
  run: SuccessfulRun,
  posed: PreparedBound,
  problem: Problem,
  { masters, slaves }: StoredPlacement,
): SuccessfulRun {
  const { dataset, scenario } = posed;
  const { network, settings } = scenario;
  const repaired = settings.repair ? run.repaired : undefined;
  // The stored masters are those after any mapping and repair, so neither is done again.
  const chargeAll = settings.chargeAll || repaired !== undefined;
  const asStored = { ...settings, fair: false, repair: false, mapParts: "identity", chargeAll } as const;
  const { improvesExisting, partitions } = identity.strategy;
  const traits = {
    improvesExisting,
    partitions: partitions && repaired === undefined,
    listed: problem.reads && slaves,
  };
  const scored = scoreAnswer(network, problem, asStored, traits, masters);
  const { standardCost } = dataset;
  const reported = run.trace?.slice(0, -1).map(({ seconds, cost, feasible }) => ({ seconds, cost, feasible }));
  // Only a run under a budget has a trace, and the key of such a run is not the plain one.
  const isTraced = run.key === identity.key ? run.key !== keyFor(identity, posed) : run.trace !== undefined;
  const end = run.trace?.at(-1)?.seconds ?? run.seconds;
  return {
    ...identity,
    ...scored.scores,
    normalized: normalizeCost(scored.scores.cost, standardCost),
    placement: run.placement,
    ...(scored.slaves && { chosenSlaves: run.chosenSlaves }),
    ...(repaired && { repaired: { movedMasters: Math.min(repaired.movedMasters, dataset.users) } }),
    ...(isTraced && { trace: traceOf({ ...scored, reported }, end, standardCost.total) }),
  };
}

/** Its value is taken as it is here, and has to be proven again. */
export function remakeBound(bound: BoundRecord, posed: PreparedBound): BoundRecord {
  const { lowerBound } = bound;
  const { total } = posed.dataset.standardCost;
  return {
    ...commonPart(bound, posed),
    key: posed.key,
    lowerBound,
    ...(total > 0 && { normalized: lowerBound / total }),
  };
}
