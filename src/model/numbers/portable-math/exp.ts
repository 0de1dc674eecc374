import { fromHighWord, powerOfTwo, timesPowerOfTwo } from "./bits.js";

/** ln 2 in two parts. The first is short enough to be multiplied by any exponent exactly. */
export const LN2_HEAD = 0.6931471803691238;
export const LN2_TAIL = 1.9082149292705877e-10;

const OVERFLOW = 709.782712893384;
const UNDERFLOW = -745.1332191019411;
const NEGLIGIBLE = powerOfTwo(-28);
const HALF_LN2 = fromHighWord(0x3fd62e43);
const THREE_HALVES_LN2 = fromHighWord(0x3ff0a2b2);

const P1 = 0.16666666666666602;
const P2 = -0.0027777777777015593;
const P3 = 6.613756321437934e-5;
const P4 = -1.6533902205465252e-6;
const P5 = 4.1381367970572385e-8;

/** The c for which exp(r) = 1 + r + r c / (2 - c), where |r| is at most half of ln 2. */
export function expCorrection(r: number): number {
  const square = r * r;
  return r - square * (P1 + square * (P2 + square * (P3 + square * (P4 + square * P5))));
}

export function exp(x: number): number {
  if (!(x <= OVERFLOW)) return x + Infinity;
  if (x < UNDERFLOW) return 0;
  if (x === 1) return Math.E;
  const size = Math.abs(x);
  if (size < NEGLIGIBLE) return 1 + x;
  const steps = size < HALF_LN2 ? 0 : size < THREE_HALVES_LN2 ? 1 : (Math.LOG2E * size + 0.5) | 0;
  const doublings = x < 0 ? 0 - steps : steps;
  const rest = x - doublings * LN2_HEAD;
  const excess = doublings * LN2_TAIL;
  const r = rest - excess;
  const correction = expCorrection(r);
  const unscaled = 1 - (excess - (r * correction) / (2 - correction) - rest);
  return steps < 1022 ? unscaled * powerOfTwo(doublings) : timesPowerOfTwo(unscaled, doublings);
}
