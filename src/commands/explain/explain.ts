import {
  breakDownCost,
  type DegreeClasses,
  degreeClasses,
  flowBetween,
  transfersOf,
} from "../../analysis/cost-breakdown.js";
import { placementDifference } from "../../analysis/placement-difference.js";
import { qosAllowance } from "../../analysis/qos-allowance.js";
import { asCommand } from "../../data/output/spare-inputs.js";
import { InputError } from "../../errors.js";
import { periodCost } from "../../model/costs/bill.js";
import { type BilledProblem, billedProblem } from "../../model/costs/charges.js";
import type { UserIds } from "../../model/dataset.js";
import { type Problem, poseProblem } from "../../model/problem.js";
import { isFeasible } from "../../model/requirements/feasibility.js";
import { favouriteClouds, type Placement, placeReplicas } from "../../model/slaves/replicas.js";
import { version } from "../../package-info.js";
import { checkStyle, type StyleOptions } from "../../report/page/style.js";
import type { ExecuteOptions } from "../../run/execute-options.js";
import { loadProblem, type ProblemOptions } from "../../run/problem-options.js";
import { runResult } from "../../run/results.js";
import { knownInstance, withInstance } from "../../run/standard/records.js";
import type { SuccessfulRun } from "../../run/store/record.js";
import type { ExplainedPlacement, Explanation } from "./explanation.js";
import { openMoves } from "./open-moves.js";
import { type Explainable, runSubjects } from "./subjects.js";

export interface ExplainOptions extends ProblemOptions, ExecuteOptions, StyleOptions {
  /** @default 1 */
  readonly seed?: number;
  /** A folder for the page, its charts and its tables. @default none is written */
  readonly out?: string;
  /** Whether the page shows costs as they are, not divided by greedy's total. @default false */
  readonly absolute?: boolean;
}

function explainPlacement(
  [problem, billed]: readonly [Problem, BilledProblem],
  ids: UserIds,
  classes: DegreeClasses,
  record: SuccessfulRun,
  placement: Placement,
): ExplainedPlacement {
  const { cloudCount, preferences } = problem;
  const { masters } = placement;
  const open = openMoves(problem, masters);
  return {
    label: record.strategy.label,
    cost: periodCost(record, true),
    feasible: isFeasible(record),
    run: runResult(record) as ExplainedPlacement["run"],
    byCloud: breakDownCost(billed, placement, cloudCount, (_, cloud) => cloud),
    byDegree: breakDownCost(billed, placement, classes.ranges.length, (user) => classes.classOf[user]),
    ...(billed.tariff && { transfers: transfersOf(billed, placement) }),
    allowance: qosAllowance(problem, masters, classes),
    flow: flowBetween(favouriteClouds(preferences, cloudCount), masters, cloudCount),
    openMoves: { ...open, best: open.best.map((move) => ({ ...move, user: ids.at(move.user) })) },
  };
}

/**
 * Shows where the cost of one placement goes, or of two and where they differ. Each is a strategy, a placement file or
 * an array of masters. The result is what `explain --json` prints.
 */
export const explain = asCommand(
  async (subjects: readonly Explainable[], options: ExplainOptions = {}): Promise<Explanation> => {
    const isSubject = (one: unknown): boolean => typeof one === "string" || (typeof one === "object" && one !== null);
    if (!Array.isArray(subjects) || subjects.length < 1 || subjects.length > 2 || !subjects.every(isSubject)) {
      throw new InputError("One or two things can be explained at a time.", {
        cure: 'Give a list of strategies or placements, such as ["cosplay", "mine.csv"].',
      });
    }
    checkStyle(options);
    const { seed = 1, out } = options;
    const request = await loadProblem(options);
    const results = await runSubjects(subjects, request, seed, options);

    const { dataset } = request;
    const problem = poseProblem(dataset, request.settings, request.existing);
    const billed = billedProblem(dataset, problem, results[0].record.settings);
    const classes = degreeClasses(dataset.graph);
    const placed = results.flatMap(({ record, masters, slaves }) =>
      record.status === "ok" && masters ? [{ record, placement: placeReplicas(problem, masters, slaves) }] : [],
    );
    const [first, second] = placed.map(({ placement }) => placement);
    const explanation: Explanation = {
      version,
      dataset: results[0].record.dataset,
      settings: { ...results[0].record.settings, chargeAll: true },
      seed,
      ...withInstance(knownInstance(results[0].record)),
      ...(problem.capacity && { capacity: problem.capacity }),
      degrees: classes.ranges,
      placements: placed.map(({ record, placement }) =>
        explainPlacement([problem, billed], dataset.ids, classes, record, placement),
      ),
      ...(second && { difference: placementDifference(billed, first, second, classes) }),
      failed: results.flatMap(({ record }) =>
        record.status === "failed" ? [{ label: record.strategy.label, reason: record.reason }] : [],
      ),
    };
    if (out !== undefined && placed.length > 0) {
      const { writeExplanation } = await import("./page.js");
      const described = results.map(({ record }) => record.strategy);
      await writeExplanation(out, explanation, dataset, options, described);
    }
    return explanation;
  },
);
