import { byStrategy, type Figure, type Measure, MIN_SLAVES_AXIS } from "./figure.js";

const measure: Measure = { name: "slaves-beyond-minimum", read: (run) => run.slaves.beyondMinimum };

export const fig15: Figure = {
  number: 15,
  title: "Slaves beyond the minimum",
  caption: "The slaves that social locality needs on top of the R that each user keeps anyway.",
  chart: "lines",
  x: MIN_SLAVES_AXIS,
  y: { title: "Slaves per user beyond R", digits: 3 },
  grid: byStrategy("minSlaves", measure),
};
