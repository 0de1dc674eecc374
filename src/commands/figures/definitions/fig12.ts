import { bySteps, type Figure, QOS_FIRST_AXIS, TOTAL_AXIS } from "./figure.js";

export const fig12: Figure = {
  number: 12,
  title: "Total cost by QoS and preferred clouds",
  caption: "At least the share f of users have their master on their first cloud, and all on one of their p best.",
  chart: "lines",
  x: QOS_FIRST_AXIS,
  y: TOTAL_AXIS,
  sweep: true,
  grid: bySteps("qosFirst", "preferredClouds"),
};
