import { fromHighWord, head, powerOfTwo } from "./bits.js";
import { remainder, removeRightAngles } from "./right-angles.js";

const NEGLIGIBLE = powerOfTwo(-27);
const EIGHTH_TURN = fromHighWord(0x3fe921fc);
/** About 0.3 and 0.78: between them the cosine's shift grows with the angle. */
const SHIFT_FROM = fromHighWord(0x3fd33333);
const SHIFT_UNTIL = fromHighWord(0x3fe90001);

const S1 = -0.16666666666666632;
const S2 = 0.00833333333332249;
const S3 = -1.984126982985795e-4;
const S4 = 2.7557313707070068e-6;
const S5 = -2.5050760253406863e-8;
const S6 = 1.58969099521155e-10;

const C1 = 0.0416666666666666;
const C2 = -0.001388888888887411;
const C3 = 2.480158728947673e-5;
const C4 = -2.7557314351390663e-7;
const C5 = 2.087572321298175e-9;
const C6 = -1.1359647557788195e-11;

function sineSeries(square: number): number {
  return S2 + square * (S3 + square * (S4 + square * (S5 + square * S6)));
}

function smallSine(x: number, tail: number): number {
  if (Math.abs(x) < NEGLIGIBLE) return x;
  const square = x * x;
  const cube = square * x;
  return x - (square * (0.5 * tail - cube * sineSeries(square)) - tail - cube * S1);
}

function smallCosine(x: number, tail: number): number {
  const size = Math.abs(x);
  if (size < NEGLIGIBLE) return 1;
  const square = x * x;
  const series = square * (C1 + square * (C2 + square * (C3 + square * (C4 + square * (C5 + square * C6)))));
  // Taken exactly from both 1 and half the square, which leaves less to round.
  const shift = size < SHIFT_FROM ? 0 : size < SHIFT_UNTIL ? head(size) / 4 : 0.28125;
  return 1 - shift - (0.5 * square - shift - (square * series - x * tail));
}

/** The sine of an angle above π/4 plus some right angles. */
function turnedSine(angle: number, rightAngles: number): number {
  if (!Number.isFinite(angle)) return Number.NaN;
  const quadrant = removeRightAngles(angle) + rightAngles;
  const value = quadrant & 1 ? smallCosine(remainder[0], remainder[1]) : smallSine(remainder[0], remainder[1]);
  return quadrant & 2 ? -value : value;
}

export function sin(x: number): number {
  const size = Math.abs(x);
  if (size < NEGLIGIBLE) return x;
  if (!(size < EIGHTH_TURN)) return turnedSine(size, x < 0 ? 2 : 0);
  const square = x * x;
  return x + square * x * (S1 + square * sineSeries(square));
}

export function cos(x: number): number {
  const size = Math.abs(x);
  return size < EIGHTH_TURN ? smallCosine(x, 0) : turnedSine(size, 1);
}
