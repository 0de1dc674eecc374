// A figure's costs divided by one strategy's, which shows the gaps between those that lie close together.
import { observationsOf, ratioOf } from "../../report/runs/estimate.js";
import { type Drawing, hasSteps, type Point } from "./points.js";

function relativePoint(point: Point, base?: Point): Point {
  const { mean: _mean, low: _low, high: _high, charged: _charged, floor: _floor, paper: _paper, ...bare } = point;
  if (point.mean === undefined) return bare;
  if (!base?.mean) return { ...bare, state: "no ratio" };
  return {
    ...bare,
    ...ratioOf(observationsOf(point.runs, point.measure.read), observationsOf(base.runs, base.measure.read)),
    ...(point.floor !== undefined && { floor: point.floor / base.mean }),
    ...(point.charged?.mean && base.charged?.mean && { charged: { mean: point.charged.mean / base.charged.mean } }),
  };
}

/** None for a figure that is not of several strategies' costs. */
export function relativeDrawings(drawing: Drawing, label: string, name: string): Drawing[] {
  const { id, figure, points } = drawing;
  const bases = points.filter((point) => point.strategy === label);
  if (bases.length === 0 || hasSteps(points) || !points.some(({ measure }) => measure.bounded)) return [];
  const y = { title: `${figure.chart === "bars" ? "Cost" : "Total cost"} ÷ that of ${name}`, digits: 3, tight: true };
  const baseOf = (point: Point): Point | undefined =>
    bases.find(
      ({ x, panel, measure }) => x === point.x && panel === point.panel && measure.name === point.measure.name,
    );
  return [
    {
      ...drawing,
      id: `${id}-relative`,
      figure: {
        ...figure,
        title: `${figure.title}, relative to ${name}`,
        y,
        caption: `Each cost is divided by that of ${name}.`,
      },
      points: points.map((point) => relativePoint(point, baseOf(point))),
    },
  ];
}
