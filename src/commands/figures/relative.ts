// A figure's lines divided by one strategy's, which shows the gaps between lines that lie close together.
import { meanInterval } from "../../analysis/statistics.js";
import { succeeded } from "../../report/runs/run-index.js";
import { type Drawing, hasSteps, type Point } from "./points.js";

/** From runs paired by seed, so that what both owe to a seed cancels out. */
function halfInterval(point: Point, base: Point, ratio: number): number | undefined {
  const theirs = new Map(base.runs.filter(succeeded).map((run) => [run.seed, base.measure.read(run)]));
  const residuals = point.runs.filter(succeeded).flatMap((run) => {
    const [own, other] = [point.measure.read(run), theirs.get(run.seed)];
    return own === undefined || other === undefined ? [] : (own - ratio * other) / (base.mean ?? 1);
  });
  const { mean, high } = residuals.length > 1 ? meanInterval(residuals) : { mean: 0, high: undefined };
  return high === undefined ? undefined : high - mean;
}

function relativePoint(point: Point, base?: Point): Point {
  const { mean: _mean, low: _low, high: _high, charged: _charged, floor: _floor, paper: _paper, ...bare } = point;
  if (point.mean === undefined) return bare;
  if (!base?.mean) return { ...bare, state: "no ratio" };
  const mean = point.mean / base.mean;
  const reach = halfInterval(point, base, mean);
  return {
    ...bare,
    mean,
    ...(reach !== undefined && { low: mean - reach, high: mean + reach }),
    ...(point.floor !== undefined && { floor: point.floor / base.mean }),
    ...(point.charged?.mean && base.charged?.mean && { charged: { mean: point.charged.mean / base.charged.mean } }),
  };
}

/** None for a figure that is not of several strategies' totals along an axis. */
export function relativeDrawings(drawing: Drawing, label: string, name: string): Drawing[] {
  const { id, figure, points } = drawing;
  const bases = points.filter((point) => point.strategy === label);
  if (
    figure.chart !== "lines" ||
    bases.length === 0 ||
    hasSteps(points) ||
    !points.every(({ measure }) => measure.bounded)
  )
    return [];
  const y = { title: `Total cost ÷ that of ${name}`, digits: 3, tight: true };
  return [
    {
      ...drawing,
      id: `${id}-relative`,
      figure: { ...figure, title: `${figure.title}, relative to ${name}`, y },
      points: points.map((point) =>
        relativePoint(
          point,
          bases.find(({ x, panel }) => x === point.x && panel === point.panel),
        ),
      ),
    },
  ];
}
