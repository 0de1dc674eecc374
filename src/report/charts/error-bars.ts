// How much of an interval a chart shows, and how it says that there is more.
import type { Heading } from "./frame.js";

/** As a multiple of its value. An interval from two seeds can be wide enough to flatten a chart, and is cut instead. */
export const LONGEST_ERROR_BAR = 1.5;

/** Arrowheads whose tip is where the bar ends. */
export const ARROWS = {
  up: "M0,0L1.1,2H-1.1Z",
  down: "M0,0L1.1,-2H-1.1Z",
  left: "M0,0L2,1.1V-1.1Z",
  right: "M0,0L-2,1.1V-1.1Z",
} as const;

export interface ErrorBar {
  readonly low?: number;
  readonly high?: number;
  readonly lowCut?: boolean;
  readonly highCut?: boolean;
}

/** The part of an interval that lies within the room that it has. */
export function errorBarOf({ low, high }: ErrorBar, [least, most]: readonly [number, number]): ErrorBar {
  if (low === undefined || high === undefined) return {};
  return { low: Math.max(low, least), high: Math.min(high, most), lowCut: low < least, highCut: high > most };
}

export function withCutNote(heading: Heading, bars: readonly ErrorBar[]): Heading {
  const note = "An error bar that ends in an arrow is cut there, and goes on.";
  const isCut = bars.some(({ lowCut, highCut }) => lowCut || highCut);
  return isCut ? { ...heading, notes: [...(heading.notes ?? []), note] } : heading;
}
