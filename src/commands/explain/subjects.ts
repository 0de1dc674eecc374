// From what the user names to scored masters.
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { slaveRuleOf } from "../../model/settings/setting-table.js";
import type { ExecuteOptions } from "../../run/execute-options.js";
import { executeRuns } from "../../run/execute-runs.js";
import { BASELINES } from "../../run/loading/baselines.js";
import type { StrategyInput } from "../../run/loading/resolved-strategy.js";
import { PLUG_IN_FILE, parseStrategySpec } from "../../run/loading/strategy-spec.js";
import { type PlacementInput, scoreAsProposal } from "../../run/placement-strategy.js";
import type { ProblemOptions } from "../../run/problem-options.js";
import type { BoundRequest } from "../../run/request.js";
import { resolveStrategies } from "../../run/resolve-strategy.js";
import type { RunRecord } from "../../run/store/record.js";
import type { StoredPlacement } from "../../run/store/store.js";

export type Explainable = StrategyInput | PlacementInput;

/** A built-in name is a strategy even where a file has that name too. */
export function isPlacement(subject: Explainable): boolean {
  if (typeof subject !== "string") return "length" in subject;
  const { target } = parseStrategySpec(subject);
  if (Object.hasOwn(BASELINES, target) || PLUG_IN_FILE.test(target) || /\.py$/i.test(target)) return false;
  return existsSync(subject) || /[./\\]/.test(target);
}

/** Without a placement where it failed. */
interface Subject extends Partial<StoredPlacement> {
  readonly record: RunRecord;
}

export async function runSubjects(
  subjects: readonly Explainable[],
  problem: BoundRequest,
  seed: number,
  options: ProblemOptions & ExecuteOptions,
): Promise<Subject[]> {
  const names = subjects.map((subject) => (typeof subject === "string" ? basename(subject) : "placement"));
  const results: Subject[] = [];
  // Files come first, so that a bad one shows before a long run.
  for (const [at, subject] of subjects.entries()) {
    if (!isPlacement(subject)) continue;
    const label = typeof subject === "string" && names[0] === names[1] ? subject : names[at];
    const { record, placement, slaves } = await scoreAsProposal(subject as PlacementInput, label, problem, {
      ...options,
      seed,
      // Where a strategy may choose its slaves, so may a file.
      asListed: slaveRuleOf(problem.settings ?? {}) === "selective",
    });
    results[at] = { record, masters: placement.masters, slaves };
    await options.onPlacement?.(record, placement.masters, at, slaves);
  }
  const rest = [...subjects.keys()].filter((at) => results[at] === undefined);
  const placed: StoredPlacement[] = [];
  const onPlacement: ExecuteOptions["onPlacement"] = (record, masters, index, slaves) => {
    placed[index] = { masters, slaves };
    return options.onPlacement?.(record, masters, rest[index], slaves);
  };
  const strategies = await resolveStrategies(
    rest.map((at) => subjects[at] as StrategyInput),
    options,
  );
  const requests = strategies.map((strategy) => ({ ...problem, strategy, seed }));
  const records = rest.length > 0 ? await executeRuns(requests, { ...options, onPlacement }) : [];
  for (const [index, record] of records.entries()) results[rest[index]] = { record, ...placed[index] };
  return results;
}
