// A submitted placement has masters alone, and its slaves follow from them. What is claimed for one is scored as it is checked.
import { billOf } from "../../model/costs/bill.js";
import { standardCost } from "../../model/costs/score.js";
import { type Problem, poseProblem } from "../../model/problem.js";
import type { Feasibility } from "../../model/requirements/feasibility.js";
import { resolveSettings } from "../../model/settings/resolve-settings.js";
import { termsOf } from "../../model/settings/terms.js";
import type { BoundRequest } from "../request.js";
import { scoreAnswer } from "../scoring/score-answer.js";

/** As it is, without any repair. The total is normalized. */
export function scoreSolution(
  { dataset, settings: given = {} }: BoundRequest,
  masters: Uint8Array,
): { posed: Problem; scores: Feasibility; total: number } {
  const settings = { ...resolveSettings(given, dataset.clouds.length), ...termsOf({ chargeAll: true }) };
  const posed = poseProblem(dataset, settings);
  const { scores } = scoreAnswer(dataset, posed, settings, { improvesExisting: false, partitions: false }, masters);
  const total = billOf({ ...scores, settings, dataset: { standardCost: standardCost(dataset) } }).normalized as number;
  return { posed, scores, total };
}
