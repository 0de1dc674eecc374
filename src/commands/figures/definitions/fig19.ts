import { billOf } from "../../../model/costs/bill.js";
import { type Figure, type Measure, QOS_FIRST_AXIS } from "./figure.js";

const SERIES = { "exact:goal=greatest": "greatest", cosplay: "cosplay", exact: "least" };
const measure: Measure = { name: "total", read: (run) => billOf(run).total };

export const fig19: Figure = {
  number: 19,
  title: "cosplay between the best and the worst placement",
  caption:
    "The least and the greatest total of any placement that meets the requirement, both proven by the strategy exact, on the paper's example of 11 users. Redistribution is free here, as in the paper.",
  chart: "lines",
  x: QOS_FIRST_AXIS,
  y: { title: "Total cost", digits: 0 },
  fixed: { dataset: "paper-fig1", beta: 0, strategies: Object.keys(SERIES) },
  grid: ({ ranges }) =>
    [0, 1].flatMap((minSlaves) =>
      Object.entries(SERIES).flatMap(([strategy, series]) =>
        ranges.qosFirst.map((x) => ({
          strategy,
          series,
          panel: `R = ${minSlaves}`,
          x,
          vary: { minSlaves, qosFirst: x },
          measure,
        })),
      ),
    ),
};
