import { exponentOf, FRACTION_MASK, head, highWord, timesPowerOfTwo } from "./bits.js";
import { LN2_HEAD, LN2_TAIL } from "./exp.js";

const LOG2_E_HEAD = 1.4426950407214463;
const LOG2_E_TAIL = 1.6751713164886512e-10;
const LOG10_2_HEAD = 0.30102999566361177;
const LOG10_2_TAIL = 3.694239077158931e-13;
/** The leading bits of the fraction of about the square root of 2. */
const ROOT_TWO = 0x6a09c;

const G1 = 0.6666666666666735;
const G2 = 0.3999999999940942;
const G3 = 0.2857142874366239;
const G4 = 0.22222198432149784;
const G5 = 0.1818357216161805;
const G6 = 0.15313837699209373;
const G7 = 0.14798198605116586;

/** The R for which ln((1 + s) / (1 - s)) = 2 s + s R. */
function seriesRest(s: number): number {
  const square = s * s;
  const fourth = square * square;
  const odd = square * (G1 + fourth * (G3 + fourth * (G5 + fourth * G7)));
  return odd + fourth * (G2 + fourth * (G4 + fourth * G6));
}

const isOrdinary = (x: number): boolean => x > 0 && x < Infinity;
const logAtEdge = (x: number): number => (x === 0 ? -Infinity : x > 0 ? x : Number.NaN);
const leadingFraction = (x: number): number => highWord(timesPowerOfTwo(x, -exponentOf(x))) & FRACTION_MASK;

export function log(x: number): number {
  if (!isOrdinary(x)) return logAtEdge(x);
  const leading = leadingFraction(x);
  const halvings = exponentOf(x) + (leading < ROOT_TWO ? 0 : 1);
  const f = timesPowerOfTwo(x, -halvings) - 1;
  const whole = halvings * LN2_HEAD;
  const tail = halvings * LN2_TAIL;
  const isNearOne = leading === 0 || leading >= FRACTION_MASK - 1;
  if (isNearOne) return whole - (f * f * (0.5 - (1 / 3) * f) - tail - f);
  const s = f / (2 + f);
  const isFarFromOne = leading >= 0x6147a && leading <= 0x6b851;
  if (!isFarFromOne) return whole - (s * (f - seriesRest(s)) - tail - f);
  const halfSquare = 0.5 * f * f;
  return whole - (halfSquare - (s * (halfSquare + seriesRest(s)) + tail) - f);
}

export function log2(x: number): number {
  if (!isOrdinary(x)) return logAtEdge(x);
  const halvings = exponentOf(x) + (leadingFraction(x) < ROOT_TWO ? 0 : 1);
  const f = timesPowerOfTwo(x, -halvings) - 1;
  const s = f / (2 + f);
  const halfSquare = 0.5 * f * f;
  const lnHead = head(f - halfSquare);
  const lnTail = f - lnHead - halfSquare + s * (halfSquare + seriesRest(s));
  const main = lnHead * LOG2_E_HEAD;
  const sum = halvings + main;
  return (lnTail + lnHead) * LOG2_E_TAIL + lnTail * LOG2_E_HEAD + (halvings - sum + main) + sum;
}

export function log10(x: number): number {
  if (!isOrdinary(x)) return logAtEdge(x);
  const halvings = exponentOf(x) + (x < 1 ? 1 : 0);
  return halvings * LOG10_2_TAIL + Math.LOG10E * log(timesPowerOfTwo(x, -halvings)) + halvings * LOG10_2_HEAD;
}
