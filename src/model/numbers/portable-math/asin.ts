import { fromHighWord, head, powerOfTwo } from "./bits.js";

/** What Math.PI / 2 lacks. */
const RIGHT_ANGLE_TAIL = 6.123233995736766e-17;
const NEGLIGIBLE = powerOfTwo(-27);
const NEAR_ONE = fromHighWord(0x3fef3333);

const P0 = 0.16666666666666666;
const P1 = -0.3255658186224009;
const P2 = 0.20121253213486293;
const P3 = -0.04005553450067941;
const P4 = 7.915349942898145e-4;
const P5 = 3.479331075960212e-5;
const Q1 = -2.403394911734414;
const Q2 = 2.0209457602335057;
const Q3 = -0.6882839716054533;
const Q4 = 0.07703815055590194;

/** asin(x) / x - 1, from the square of an x of at most 1/2. */
function relativeExcess(square: number): number {
  const numerator = square * (P0 + square * (P1 + square * (P2 + square * (P3 + square * (P4 + square * P5)))));
  return numerator / (1 + square * (Q1 + square * (Q2 + square * (Q3 + square * Q4))));
}

export function asin(x: number): number {
  const size = Math.abs(x);
  if (!(size <= 1)) return Number.NaN;
  if (size < NEGLIGIBLE) return x;
  if (size < 0.5) return x + x * relativeExcess(x * x);
  // asin(x) = π/2 - 2 asin(root).
  const square = (1 - size) * 0.5;
  const root = Math.sqrt(square);
  const excess = relativeExcess(square);
  if (size >= NEAR_ONE) return Math.sign(x) * (Math.PI / 2 - (2 * (root + root * excess) - RIGHT_ANGLE_TAIL));
  const rootHead = head(root);
  const rootTail = (square - rootHead * rootHead) / (root + rootHead);
  const minor = 2 * root * excess - (RIGHT_ANGLE_TAIL - 2 * rootTail);
  return Math.sign(x) * (Math.PI / 4 - (minor - (Math.PI / 4 - 2 * rootHead)));
}
