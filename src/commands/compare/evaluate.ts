// A placement is either priced as it stands, like today's, or scored as a proposal, like a strategy's answer.
import { basename, extname } from "node:path";
import { lackingReplicas, type Today, todayOf } from "../../analysis/saving.js";
import { type ExistingPlacement, poseProblem } from "../../model/problem.js";
import { FOLLOWERS } from "../../model/settings/setting-table.js";
import type { Settings } from "../../model/settings/settings.js";
import { executeBounds } from "../../run/execute-bounds.js";
import type { ExecuteOptions } from "../../run/execute-options.js";
import { type PlacementInput, scoreAsProposal } from "../../run/placement-strategy.js";
import { choicesOf, loadProblem, openProblem, type ProblemOptions } from "../../run/problem-options.js";
import { type Comparison, comparisonOf } from "../../run/results.js";
import type { BoundRecord, SuccessfulRun } from "../../run/store/record.js";

const MOST_NAMED = 100;

export interface EvaluateOptions extends ProblemOptions, ExecuteOptions {
  /** Only recorded: scoring draws no random numbers. @default 1 */
  readonly seed?: number;
  /** Whether to prove a lower bound too. @default false */
  readonly bound?: boolean;
}

export interface AsItStands extends Today {
  readonly placement: string;
  /** Where it lists only masters: the settings by which its slaves were worked out. */
  readonly assumed?: Settings;
  /** The first hundred of the slaves that it lacks. */
  readonly lacking: readonly { readonly user: string; readonly cloud: string }[];
}

export interface Evaluation extends Comparison {
  /** Without `existing` or `fair`: each placement, priced as `compare` prices today's. `runs` scores them as proposals. */
  readonly asItStands?: readonly AsItStands[];
}

export interface Evaluated extends Pick<Evaluation, "asItStands"> {
  readonly runs: readonly SuccessfulRun[];
  readonly bound?: BoundRecord;
}

async function priceAsItStands(
  label: string,
  existing: ExistingPlacement,
  options: ProblemOptions,
): Promise<AsItStands> {
  const { dataset, settings = {} } = await loadProblem({ ...options, existing });
  const problem = poseProblem(dataset, settings, existing);
  const lacking = lackingReplicas(problem)
    .slice(0, MOST_NAMED)
    .map((at) => ({
      user: dataset.ids.at(Math.floor(at / problem.cloudCount)),
      cloud: dataset.clouds[at % problem.cloudCount].name,
    }));
  return {
    placement: label,
    ...todayOf(dataset, problem, settings),
    ...(!existing.held && { assumed: settings }),
    lacking,
  };
}

export async function evaluateRecords(
  placements: readonly PlacementInput[],
  options: EvaluateOptions,
): Promise<Evaluated> {
  const { dataset, pose } = await openProblem(options);
  const leadsWithProposal = options.existing !== undefined || choicesOf(options).fair;
  // Otherwise, what is said of today's slaves is about the placements themselves.
  const [problem] = await pose([
    leadsWithProposal ? {} : Object.fromEntries(FOLLOWERS.map((name) => [name, undefined])),
  ]);
  const stems = placements.map((input) => (typeof input === "string" ? basename(input, extname(input)) : "placement"));
  const [runs, asItStands]: [SuccessfulRun[], AsItStands[]] = [[], []];
  for (const [at, input] of placements.entries()) {
    const label = typeof input === "string" && new Set(stems).size < stems.length ? input : stems[at];
    const { record, placement } = await scoreAsProposal(input, label, problem, { ...options, asListed: true });
    runs.push(record);
    await options.onPlacement?.(record, placement.masters, at);
    if (!leadsWithProposal) asItStands.push(await priceAsItStands(label, placement, { ...options, dataset }));
  }
  const bound = options.bound ? (await executeBounds([problem], options))[0] : undefined;
  return { runs, bound, ...(!leadsWithProposal && { asItStands }) };
}

export const evaluationOf = ({ runs, bound, asItStands }: Evaluated): Evaluation => ({
  ...comparisonOf(runs, bound),
  ...(asItStands && { asItStands }),
});

/** Prices a placement as it stands, and scores it as a proposal. The result is what `evaluate --json` prints. */
export async function evaluate(placement: PlacementInput, options: EvaluateOptions = {}): Promise<Evaluation> {
  return evaluationOf(await evaluateRecords([placement], options));
}
