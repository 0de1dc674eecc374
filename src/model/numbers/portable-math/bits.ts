const scratch = new DataView(new ArrayBuffer(8));

export const FRACTION_BITS = 20;
export const FRACTION_MASK = 0xfffff;
export const BIAS = 1023;
export const SMALLEST_NORMAL = 2.2250738585072014e-308;

/** The sign, the biased exponent and the first 20 bits of the fraction. The algorithms choose their ranges by it. */
export function highWord(x: number): number {
  scratch.setFloat64(0, x, true);
  return scratch.getInt32(4, true);
}

export function fromHighWord(word: number): number {
  scratch.setInt32(0, 0, true);
  scratch.setInt32(4, word, true);
  return scratch.getFloat64(0, true);
}

/** The first 21 significant bits, so that the product of two heads is exact. */
export function head(x: number): number {
  scratch.setFloat64(0, x, true);
  scratch.setInt32(0, 0, true);
  return scratch.getFloat64(0, true);
}

/** For whole exponents from -1022 to 1023. */
export function powerOfTwo(exponent: number): number {
  return fromHighWord((exponent + BIAS) << FRACTION_BITS);
}

/** Exact, or rounded once if the result is subnormal. The exponent may be up to twice what a number can hold. */
export function timesPowerOfTwo(x: number, exponent: number): number {
  const half = exponent >> 1;
  return x * powerOfTwo(half) * powerOfTwo(exponent - half);
}

/** The whole part of the binary logarithm of a positive, finite number. */
export function exponentOf(x: number): number {
  if (x < SMALLEST_NORMAL) return exponentOf(x * powerOfTwo(54)) - 54;
  return (highWord(x) >> FRACTION_BITS) - BIAS;
}
