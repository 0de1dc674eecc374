import { byStrategy, type Figure, MIN_SLAVES_AXIS, normalized, TOTAL_AXIS } from "./figure.js";

export const fig09: Figure = {
  number: 9,
  title: "Total cost by minimum slaves",
  caption: "Each user keeps at least R slaves. At one less than the number of clouds, every cloud holds every user.",
  chart: "lines",
  x: MIN_SLAVES_AXIS,
  y: TOTAL_AXIS,
  grid: byStrategy("minSlaves", normalized("total")),
};
