/** Sums of the same costs in another order differ by less than this share. */
const ROUNDING = 1e-9;
/** Records of earlier releases lack these, which is no false claim. Any other number must be there. */
const ADDED_LATER = [
  "meetsCapacity",
  "load",
  "today",
  "saving",
  "planned",
  "localReads",
  "latency",
  "service",
  "today.service",
  "saving.readsTurnedRemote",
];

/** Says where a record first differs from what was found afresh. What only the record has, such as its time, is passed over. */
export function firstDifference(claimed: unknown, found: unknown, path: readonly string[] = []): string | undefined {
  if (claimed === undefined && ADDED_LATER.includes(path.join("."))) return undefined;
  if (typeof found === "object" && found !== null) {
    for (const [key, value] of Object.entries(found)) {
      const difference = firstDifference(Object(claimed)[key], value, [...path, key]);
      if (difference) return difference;
    }
    return undefined;
  }
  const isNear =
    typeof found === "number" && typeof claimed === "number" && Math.abs(found - claimed) <= ROUNDING * Math.abs(found);
  return isNear || claimed === found
    ? undefined
    : `Its ${path.join(".")} is given as ${JSON.stringify(claimed)}, and is ${found}.`;
}
