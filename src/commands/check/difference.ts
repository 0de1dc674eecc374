import { SUM_TOLERANCE } from "../../model/numbers/rounding.js";

const LONGEST_VALUE = 80;

export interface Difference {
  /** Such as "cost.total". */
  readonly path: string;
  readonly claimed: unknown;
  readonly found: unknown;
}

const isCompound = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

function isSame(claimed: unknown, found: unknown): boolean {
  if (typeof found !== "number") return claimed === found;
  // JSON has null for an infinite number.
  if (!Number.isFinite(found)) return claimed === null;
  return typeof claimed === "number" && Math.abs(found - claimed) <= SUM_TOLERANCE * Math.abs(found);
}

/** Wherever the two differ, also by what only one of them has. */
export function differences(claimed: unknown, found: unknown, path: readonly string[] = []): Difference[] {
  if (!isCompound(claimed) || !isCompound(found))
    return isSame(claimed, found) ? [] : [{ path: path.join("."), claimed, found }];
  const names = new Set([...Object.keys(found), ...Object.keys(claimed)]);
  return [...names].flatMap((name) => differences(claimed[name], found[name], [...path, name]));
}

export const areAlike = (claimed: unknown, found: unknown): boolean => differences(claimed, found).length === 0;

function shown(value: unknown): string {
  const text = JSON.stringify(value);
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

export function describeDifference({ path, claimed, found }: Difference): string {
  if (claimed === undefined) return `Its ${path} is left out, and is ${shown(found)}.`;
  return `Its ${path} is given as ${shown(claimed)}, and ${found === undefined ? "it has none" : `is ${shown(found)}`}.`;
}
