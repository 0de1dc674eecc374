// What `explain --json` prints. Clouds are numbered as in `dataset.clouds`, and classes of degree as in `degrees`.

import type { CostShare, DegreeRange, Transfer } from "../../analysis/cost-breakdown.js";
import type { PlacementDifference } from "../../analysis/placement-difference.js";
import type { AllowanceRow } from "../../analysis/qos-allowance.js";
import type { Cost } from "../../model/costs/score.js";
import type { RunResult } from "../../run/results.js";
import type { BestKnown } from "../../run/standard/records.js";
import type { DatasetSummary, RunSettings } from "../../run/store/record.js";
import type { OpenMoves } from "./open-moves.js";

export interface ExplainedPlacement {
  readonly label: string;
  /** One period, with its share of the redistribution, as is every breakdown of it. `run` has that cost whole. */
  readonly cost: Cost;
  /** Whether it meets QoS and every capacity. */
  readonly feasible: boolean;
  /** The run, as `compare` or `evaluate` gives it. */
  readonly run: Extract<RunResult, { status: "ok" }>;
  readonly byCloud: readonly CostShare[];
  readonly byDegree: readonly CostShare[];
  /** Under a tariff: what each pair of clouds sends, the dearest first. */
  readonly transfers?: readonly Transfer[];
  readonly allowance: readonly AllowanceRow[];
  /** Entry `[a][b]` counts the users whose nearest cloud is a and whose master is on b. */
  readonly flow: readonly (readonly number[])[];
  readonly openMoves: OpenMoves<string>;
}

export interface Explanation {
  readonly version: string;
  readonly dataset: DatasetSummary;
  readonly settings: RunSettings;
  readonly seed: number;
  /** Where this is a standard instance: its best known total and its bound, both normalized. */
  readonly instance?: BestKnown;
  /** Per cloud, the most masters that it may hold. Absent where no cloud has a limit. */
  readonly capacity?: readonly number[];
  readonly degrees: readonly DegreeRange[];
  /** In the order given, without those that failed. */
  readonly placements: readonly ExplainedPlacement[];
  /** With two placements. */
  readonly difference?: PlacementDifference;
  readonly failed: readonly { readonly label: string; readonly reason: string }[];
}
