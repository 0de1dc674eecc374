import { textWidth } from "../charts/fonts.js";

export interface Site {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  /** Of the marker that the label stands beside. */
  readonly radius: number;
}

interface Box {
  readonly x: number;
  readonly y: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
}

const SIDES = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [1, -1],
  [1, 1],
  [-1, -1],
  [-1, 1],
];

const overlap = (one: Box, other: Box): boolean =>
  Math.abs(one.x - other.x) < one.halfWidth + other.halfWidth - 0.01 &&
  Math.abs(one.y - other.y) < one.halfHeight + other.halfHeight - 0.01;

/** From the edge of a label to that of a marker. */
function gapTo(box: Box, { x, y, radius }: Site): number {
  const [across, down] = [Math.abs(x - box.x) - box.halfWidth, Math.abs(y - box.y) - box.halfHeight].map((gap) =>
    Math.max(0, gap),
  );
  return Math.sqrt(across * across + down * down) - radius;
}

/**
 * Centres each label on a free side of its site, earlier sites first. It must be nearer to its own marker than to any
 * other, and clearly so where it can be. One with no such side is left out, but for the first, which may cover others.
 */
export function placeLabels(
  sites: readonly Site[],
  size: number,
  width: number,
  height: number,
): { text: string; x: number; y: number }[] {
  const taken: Box[] = sites.map(({ x, y, radius }) => ({ x, y, halfWidth: radius * 0.8, halfHeight: radius * 0.8 }));
  return sites.flatMap((site) => {
    const { text, x, y, radius } = site;
    const lead = (box: Box): number =>
      Math.min(size, ...sites.map((other) => (other === site ? size : gapTo(box, other) - gapTo(box, site))));
    const [halfWidth, halfHeight] = [textWidth(text, size) / 2 + 2, size / 2 + 1];
    const boxes = SIDES.map(([right, below]) => ({
      x: Math.min(width - halfWidth, Math.max(halfWidth, x + right * (radius + halfWidth))),
      y: Math.min(height - halfHeight, Math.max(halfHeight, y + below * (radius + halfHeight))),
      halfWidth,
      halfHeight,
    })).sort((one, other) => lead(other) - lead(one));
    const isFree = (box: Box): boolean => lead(box) >= 0 && !taken.some((other) => overlap(box, other));
    const free = boxes.find(isFree) ?? (site === sites[0] ? boxes[0] : undefined);
    if (free === undefined) return [];
    taken.push(free);
    return [{ text, x: free.x, y: free.y }];
  });
}
