// x to the y is 2 to the (y log2 x). The logarithm is carried as a head and a tail, since y magnifies its error.
import { exponentOf, FRACTION_MASK, fromHighWord, head, highWord, timesPowerOfTwo } from "./bits.js";
import { expCorrection } from "./exp.js";

const LN2_HEAD = 0.6931471824645996;
const LN2_TAIL = -1.904654299957768e-9;
const LOG2_E_HEAD = 1.4426950216293335;
const LOG2_E_TAIL = 1.9259629911266175e-8;
const LOG2_THREE_HALVES_HEAD = 0.5849624872207642;
const LOG2_THREE_HALVES_TAIL = 1.350039202129749e-8;
/** 2 / (3 ln 2). */
const SCALE = 0.9617966939259756;
const SCALE_HEAD = 0.9617967009544373;
const SCALE_TAIL = -7.028461650952758e-9;
/** The leading bits of the fractions of the square roots of 3/2 and of 3. */
const ROOT_THREE_HALVES = 0x3988e;
const ROOT_THREE = 0xbb67a;
/** From this exponent on, only a base very near to 1 has a power within range. */
const HUGE = fromHighWord(0x41e00001);
const JUST_BELOW_ONE = fromHighWord(0x3fefffff);
const JUST_ABOVE_ONE = fromHighWord(0x3ff00001);
const JUST_ABOVE_HALF = fromHighWord(0x3fe00001);

const L1 = 0.5999999999999946;
const L2 = 0.4285714285785502;
const L3 = 0.33333332981837743;
const L4 = 0.272728123808534;
const L5 = 0.23066074577556175;
const L6 = 0.20697501780033842;

export function pow(x: number, y: number): number {
  if (y === 0) return 1;
  if (Number.isNaN(x) || Number.isNaN(y)) return Number.NaN;
  if (y === 1) return x;
  if (y === -1) return 1 / x;
  if (y === 2) return x * x;
  const size = Math.abs(x);
  if (!Number.isFinite(y)) return size === 1 ? Number.NaN : size > 1 === y > 0 ? Infinity : 0;
  const sign = (x < 0 || Object.is(x, -0)) && Math.abs(y % 2) === 1 ? -1 : 1;
  if (size === 0 || size === Infinity) return sign * (y < 0 ? 1 / size : size);
  if (x < 0 && !Number.isInteger(y)) return Number.NaN;
  if (y === 0.5) return Math.sqrt(x);
  if (size === 1) return sign;
  return sign * (Math.abs(y) < HUGE ? ordinaryPower(size, y) : hugePower(size, y));
}

function ordinaryPower(x: number, y: number): number {
  const exponent = exponentOf(x);
  const leading = highWord(timesPowerOfTwo(x, -exponent)) & FRACTION_MASK;
  const halvings = exponent + (leading < ROOT_THREE ? 0 : 1);
  const reduced = timesPowerOfTwo(x, -halvings);
  const isMiddle = leading > ROOT_THREE_HALVES && leading < ROOT_THREE;
  const centre = isMiddle ? 1.5 : 1;

  // ln(reduced / centre) = 2/3 s (3 + s² + series), where s = (reduced - centre) / (reduced + centre).
  const difference = reduced - centre;
  const inverseSum = 1 / (reduced + centre);
  const s = difference * inverseSum;
  const sHead = head(s);
  const sumHead = fromHighWord(((highWord(reduced) >> 1) | 0x20000000) + (isMiddle ? 0xc0000 : 0x80000));
  const sumTail = reduced - (sumHead - centre);
  const sTail = inverseSum * (difference - sHead * sumHead - sHead * sumTail);

  const square = s * s;
  const series = square * square * (L1 + square * (L2 + square * (L3 + square * (L4 + square * (L5 + square * L6)))));
  const rest = series + sTail * (sHead + s);
  const headSquare = sHead * sHead;
  const factorHead = head(3 + headSquare + rest);
  const factorTail = rest - (factorHead - 3 - headSquare);

  const exact = sHead * factorHead;
  const inexact = sTail * factorHead + factorTail * s;
  const productHead = head(exact + inexact);
  const productTail = inexact - (productHead - exact);

  const centreLog = isMiddle ? LOG2_THREE_HALVES_HEAD : 0;
  const main = SCALE_HEAD * productHead;
  const minor = SCALE_TAIL * productHead + productTail * SCALE + (isMiddle ? LOG2_THREE_HALVES_TAIL : 0);
  const logHead = head(main + minor + centreLog + halvings);
  return twoToTheProduct(y, logHead, minor - (logHead - halvings - centreLog - main));
}

function hugePower(x: number, y: number): number {
  if (x < JUST_BELOW_ONE || x >= JUST_ABOVE_ONE) return x > 1 === y > 0 ? Infinity : 0;
  const f = x - 1;
  const main = LOG2_E_HEAD * f;
  const minor = f * LOG2_E_TAIL - f * f * (0.5 - f * (1 / 3 - f * 0.25)) * Math.LOG2E;
  const logHead = head(main + minor);
  return twoToTheProduct(y, logHead, minor - (logHead - main));
}

function twoToTheProduct(y: number, logHead: number, logTail: number): number {
  const yHead = head(y);
  const exact = yHead * logHead;
  const inexact = (y - yHead) * logHead + y * logTail;
  const product = exact + inexact;
  if (!(Math.abs(product) < 1100)) return y > 0 === logHead > 0 ? Infinity : 0;
  const size = Math.abs(product);
  const doublings = size < JUST_ABOVE_HALF ? 0 : Math.sign(product) * Math.round(size);

  const fraction = exact - doublings;
  const fractionHead = head(inexact + fraction);
  const main = fractionHead * LN2_HEAD;
  const minor = (inexact - (fractionHead - fraction)) * Math.LN2 + fractionHead * LN2_TAIL;
  const r = main + minor;
  const lost = minor - (r - main);
  const correction = expCorrection(r);
  // Node 20 takes the lost part from the divisor, where fdlibm takes it from the quotient. Our data rests on the former.
  const quotient = (r * correction) / (correction - 2 - (lost + r * lost));
  return timesPowerOfTwo(1 - (quotient - r), doublings);
}
