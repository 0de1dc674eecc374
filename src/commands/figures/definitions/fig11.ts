import { bySteps, type Figure, MIN_SLAVES_AXIS, TOTAL_AXIS } from "./figure.js";

export const fig11: Figure = {
  number: 11,
  title: "Total cost by minimum slaves and preferred clouds",
  caption: "Each user keeps at least R slaves, and has her master on one of her p best clouds.",
  chart: "lines",
  x: MIN_SLAVES_AXIS,
  y: TOTAL_AXIS,
  sweep: true,
  grid: bySteps("minSlaves", "preferredClouds"),
};
