// Users counted on a grid, so that a map of millions is as small as one of thousands.

import type { Homes } from "../../model/dataset.js";
import { pow } from "../../model/numbers/portable-math.js";
import { formatNumber } from "../text.js";
import { across, down, type Viewport } from "./viewport.js";

export interface DensityClass {
  /** Its range of users per square. */
  readonly label: string;
  /** Its squares, as an SVG path. */
  readonly path: string;
  readonly colour: string;
}

const SQUARE = 5;
// Lightness falls steadily, so the order holds in greyscale.
const COLOURS = ["#a9cbe3", "#6baed6", "#3182bd", "#0b4f94", "#07214a"];

export function densityClasses(homes: Homes, view: Viewport, width: number, height: number): DensityClass[] {
  const columns = Math.ceil(width / SQUARE);
  const counts = new Int32Array(columns * Math.ceil(height / SQUARE));
  for (let user = 0; user < homes.lat.length; user++) {
    const column = Math.floor((across(view, homes.lon[user]) * width) / SQUARE);
    counts[Math.floor((down(view, homes.lat[user]) * height) / SQUARE) * columns + column]++;
  }
  const most = counts.reduce((largest, count) => Math.max(largest, count), 0);
  const factor = [2, 3, 5, 10, 20, 50].find((one) => pow(one, COLOURS.length) > most) ?? 50;

  return COLOURS.flatMap((colour, level) => {
    const least = pow(factor, level);
    const limit = Math.min(least * factor - 1, most);
    let path = "";
    for (let start = 0; start < counts.length; start++) {
      const rowEnd = start - (start % columns) + columns;
      let end = start;
      while (end < rowEnd && counts[end] >= least && counts[end] <= limit) end++;
      if (end === start) continue;
      const length = (end - start) * SQUARE;
      path += `M${(start % columns) * SQUARE},${Math.floor(start / columns) * SQUARE}h${length}v${SQUARE}h${-length}Z`;
      start = end - 1;
    }
    const label = limit > least ? `${formatNumber(least)}–${formatNumber(limit)}` : formatNumber(least);
    return path === "" ? [] : [{ label, path, colour }];
  });
}
