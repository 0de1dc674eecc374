import { InputError } from "../errors.js";

const MOST_REPEATS = 100_000;

/** `first`, `first + 1`, … */
export function seedsOf(first: number = 1, repeats: number = 1): number[] {
  if (!Number.isSafeInteger(first)) throw new InputError(`The seed is ${first}.`, { cure: "Give a whole number." });
  if (!Number.isInteger(repeats) || repeats < 1 || repeats > MOST_REPEATS) {
    throw new InputError(`There cannot be ${repeats} repeats.`, { cure: `Give from 1 to ${MOST_REPEATS}.` });
  }
  return Array.from({ length: repeats }, (_, repeat) => first + repeat);
}
