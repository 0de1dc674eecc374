import { bySteps, type Figure, QOS_FIRST_AXIS, TOTAL_AXIS } from "./figure.js";

export const fig13: Figure = {
  number: 13,
  title: "Total cost by QoS and minimum slaves",
  caption: "At least the share f of users have their master on their first cloud, and each keeps at least R slaves.",
  chart: "lines",
  x: QOS_FIRST_AXIS,
  y: TOTAL_AXIS,
  sweep: true,
  grid: bySteps("qosFirst", "minSlaves"),
};
