import { COST_AXIS, type Figure, normalized } from "./figure.js";

export const fig08: Figure = {
  number: 8,
  title: "Cost of each strategy",
  caption:
    "The cost of one billing period; lower is better. As in the paper, each panel is divided by greedy's value in that panel, so the first two do not add up to the total, which also has the cost of moving data.",
  chart: "bars",
  y: COST_AXIS,
  grid: ({ strategies }) =>
    (["storage", "traffic", "total"] as const).flatMap((part) =>
      strategies.map(({ label }) => ({ strategy: label, measure: normalized(part) })),
    ),
};
