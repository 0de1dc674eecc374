// The names, units and notes that the summary, the tables and the charts share.

import type { DegreeRange } from "../../analysis/cost-breakdown.js";
import { COST_PARTS } from "../../model/costs/score.js";
import { describeBilling } from "../../model/costs/tariff.js";
import { describeDataset, describeSettings, MISSES_QOS, missesNote } from "../../report/runs/describe.js";
import type { Cell } from "../../report/tables/table.js";
import { formatNumber, plural, shorten } from "../../report/text.js";
import type { Explanation } from "./explanation.js";

export const LONGEST_NAME = 24;

export function degreeName({ minDegree, maxDegree }: DegreeRange): string {
  return minDegree === maxDegree ? `${minDegree}` : `${formatNumber(minDegree)}–${formatNumber(maxDegree)}`;
}

export class Wording {
  /** Per placement. With two they start with A and B, since their labels may be the same. */
  readonly names: readonly string[];
  readonly unit: string;
  readonly notes: readonly string[];
  /** One for all parts of the cost, so that they still add up. */
  private readonly divisor: number;
  private readonly digits: number;

  constructor(
    readonly explanation: Explanation,
    absolute = false,
  ) {
    const { placements, dataset } = explanation;
    this.names = placements.map(({ label, feasible }, at) =>
      [placements.length > 1 && `${"AB"[at]}:`, shorten(label, LONGEST_NAME), !feasible && MISSES_QOS]
        .filter(Boolean)
        .join(" "),
    );
    const isDivided = !absolute && dataset.standardCost.total > 0;
    this.divisor = isDivided ? dataset.standardCost.total : 1;
    this.unit = isDivided
      ? "divided by greedy's total at R = 0"
      : dataset.tariff?.year
        ? "in dollars a month"
        : describeBilling(dataset.billing) || "in the dataset's units";
    const largest = Math.max(0, ...placements.map(({ cost }) => this.scaled(cost.total)));
    const magnitude = Number(largest.toExponential().split("e")[1]);
    this.digits = Math.min(20, Math.max(0, isDivided ? 4 : 4 - magnitude));
    const { horizon } = explanation.settings;
    this.notes = [
      ...(horizon ? [`Redistribution is spread over ${plural(horizon, "period")}.`] : []),
      ...(placements.some(({ feasible }) => !feasible) ? [missesNote([explanation])] : []),
      ...this.names
        .filter((_, at) => placements[at].run.cutShort)
        .map((name) => `${name} was cut short by the time limit.`),
      ...placements.flatMap(({ run }, at) =>
        run.repaired
          ? [`${this.names[at]} is shown after a repair of ${plural(run.repaired.movedMasters, "master")}.`]
          : [],
      ),
    ];
  }

  scaled(cost: number): number {
    return cost / this.divisor;
  }

  /** A cost too small for the usual decimals keeps two digits, so that it is not taken for none. */
  cost(cost: number): string {
    const value = this.scaled(cost);
    const rounding = 1e-12 * Math.max(...this.explanation.placements.map((one) => one.cost.total));
    const vanishes = Math.abs(cost) > rounding && Number(value.toFixed(this.digits)) === 0;
    return vanishes ? value.toExponential(1) : formatNumber(value, this.digits);
  }

  cell(cost: number): Cell {
    return { text: this.cost(cost), value: this.scaled(cost) };
  }

  changeCell(cost: number): Cell {
    const text = this.cost(cost);
    return { text: cost > 0 && /[1-9]/.test(text) ? `+${text}` : text, value: this.scaled(cost) };
  }

  /** The dataset, then the settings. */
  problem(longestName?: number): string[] {
    const { dataset, settings, seed } = this.explanation;
    return [describeDataset(dataset, longestName), `${describeSettings(settings)}; seed ${seed}`];
  }
}

export const costParts = ({ explanation }: Wording): (typeof COST_PARTS)[number][] =>
  COST_PARTS.filter((part) => explanation.placements[0]?.cost[part] !== undefined);
