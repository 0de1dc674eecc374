// A submitted placement has masters alone, and its slaves follow from them. What is claimed for one is scored as it is checked.
import { billOf } from "../../model/bill.js";
import type { Feasibility } from "../../model/feasibility.js";
import { type Problem, poseProblem } from "../../model/problem.js";
import { resolveSettings } from "../../model/resolve-settings.js";
import { standardCost } from "../../model/score.js";
import { termsOf } from "../../model/terms.js";
import type { BoundRequest } from "../request.js";
import { scoreAnswer } from "../workers/score-answer.js";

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
