// Where lines run together, one series' markers would hide another's.
import { groupBy } from "../../group-by.js";
import type { LineChart, LinePanel, LinePoint } from "./line-axes.js";

/** In pixels: how near two markers may be, and how far they are then moved apart. */
const NEAR = 4;
const STEP = 6;
/** Of the distance to the next x, so that a marker is not read as that one's. */
const WIDEST_SPREAD = 0.45;

/** By how many pixels to move each such marker sideways. The lines stay where they are. */
export function shiftsOf(chart: LineChart, panel: LinePanel, width: number, height: number): Map<LinePoint, number> {
  const isOnLine = ({ series }: LinePoint): boolean => !chart.series[series].markerOnly;
  const all = chart.panels.flatMap(({ points }) => points).filter(isOnLine);
  const ys = all.flatMap(({ y }) => y ?? []);
  const xs = [...new Set(all.map(({ x }) => x))].sort((one, other) => one - other);
  const [least, most] = chart.y.span ?? [
    ys.reduce((low, y) => Math.min(low, y), chart.y.tight ? ys[0] : 0),
    ys.reduce((high, y) => Math.max(high, y), ys[0]),
  ];
  const nearest = xs.slice(1).reduce((gap, x, at) => Math.min(gap, x - xs[at]), Number.POSITIVE_INFINITY);
  const room = xs.length > 1 ? (WIDEST_SPREAD * width * nearest) / (xs[xs.length - 1] - xs[0]) : width;
  const shifts = new Map<LinePoint, number>();
  if (chart.y.log) return shifts;
  const marked = panel.points
    .filter(isOnLine)
    .filter(({ series, y }) => y !== undefined && chart.series[series].style.shape !== "");
  for (const column of groupBy(marked, ({ x }) => x).values()) {
    const clusters: LinePoint[][] = [];
    for (const point of column.toSorted((one, other) => (one.y ?? 0) - (other.y ?? 0))) {
      const below = clusters.at(-1)?.at(-1)?.y ?? Number.NEGATIVE_INFINITY;
      if (((point.y ?? 0) - below) * height <= NEAR * (most - least)) clusters[clusters.length - 1].push(point);
      else clusters.push([point]);
    }
    for (const cluster of clusters.filter(({ length }) => length > 1)) {
      const step = Math.min(STEP, room / (cluster.length - 1));
      for (const [at, point] of cluster.sort((one, other) => one.series - other.series).entries())
        shifts.set(point, (at - (cluster.length - 1) / 2) * step);
    }
  }
  return shifts;
}
