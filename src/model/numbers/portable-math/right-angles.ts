import { exponentOf, FRACTION_BITS, highWord, timesPowerOfTwo } from "./bits.js";

/** π/2 in pieces of 33 bits, each with all that follows it. */
const PIECES = [1.5707963267341256, 6.077100506303966e-11, 2.0222662487111665e-21];
const TAILS = [6.077100506506192e-11, 2.0222662487959506e-21, 8.4784276603689e-32];
/** A further piece is needed once this many leading bits have cancelled. */
const CANCELLED_BITS = [16, 49];
/** The high words of 3π/4, and of the largest angle whose count of right angles times a piece is exact. */
const THREE_EIGHTHS_TURN = 0x4002d97c;
const LARGEST_MODERATE = 0x413921fb;

/** What `removeRightAngles` left, as a head and a tail. */
export const remainder = new Float64Array(2);

/** Takes the nearest multiple of π/2 from a finite angle above π/4, and returns which multiple, modulo 4. */
export function removeRightAngles(angle: number): number {
  const word = highWord(angle);
  if (word > LARGEST_MODERATE) return removeManyRightAngles(angle);
  const count = word < THREE_EIGHTHS_TURN ? 1 : Math.floor(angle * (2 / Math.PI) + 0.5);
  let rest = angle - count * PIECES[0];
  let excess = count * TAILS[0];
  const mayCancel = count >= 32 || word === highWord(count * (Math.PI / 2));
  if (mayCancel && count === 1) {
    rest -= PIECES[1];
    excess = TAILS[1];
  } else if (mayCancel) {
    for (let piece = 1; piece < PIECES.length; piece++) {
      const cancelled = (word >> FRACTION_BITS) - (highWord(Math.abs(rest - excess)) >> FRACTION_BITS);
      if (cancelled <= CANCELLED_BITS[piece - 1]) break;
      const before = rest;
      const taken = count * PIECES[piece];
      rest = before - taken;
      excess = count * TAILS[piece] - (before - rest - taken);
    }
  }
  remainder[0] = rest - excess;
  remainder[1] = rest - remainder[0] - excess;
  return count & 3;
}

/** Binary places of fixed-point numbers: enough for the largest angle to leave `KEPT_PLACES` right. */
const PLACES = 1280n;
const KEPT_PLACES = 200;
let fixedRightAngle: bigint | undefined;

function arctanOfInverse(n: bigint): bigint {
  let sum = 0n;
  for (let power = (1n << PLACES) / n, odd = 1n; power !== 0n; power /= -n * n, odd += 2n) sum += power / odd;
  return sum;
}

function removeManyRightAngles(angle: number): number {
  // Machin's formula.
  fixedRightAngle ??= 8n * arctanOfInverse(5n) - 2n * arctanOfInverse(239n);
  const lastBit = exponentOf(angle) - 52;
  const fixed = BigInt(timesPowerOfTwo(angle, -lastBit)) << (PLACES + BigInt(lastBit));
  const count = (fixed + fixedRightAngle / 2n) / fixedRightAngle;
  const rest = (fixed - count * fixedRightAngle) >> (PLACES - BigInt(KEPT_PLACES));
  remainder[0] = timesPowerOfTwo(Number(rest), -KEPT_PLACES);
  remainder[1] = timesPowerOfTwo(Number(rest - BigInt(Number(rest))), -KEPT_PLACES);
  return Number(count & 3n);
}
