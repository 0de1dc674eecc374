// The fields that earlier releases did not yet write into their records.

const ADDED_IN_0_4 = ["today.localStrangerReads", "dataset.billing", "strategy.description"];
const ADDED_IN_0_3 = [
  "dataset.logSpan",
  "dataset.credit",
  "dataset.draw",
  "settings.assumedSlaves",
  "service",
  "today.service",
  "saving.readsTurnedRemote",
];
const ADDED_IN_0_2 = ["dataset.family", "dataset.cloudLimits", "strategy.balanced", "load", "today", "saving"];

/** By version, the fields that its records may lack, which is no false claim. */
const ADDED_LATER = new Map([
  ["0.1.0", [...ADDED_IN_0_2, ...ADDED_IN_0_3, ...ADDED_IN_0_4]],
  ["0.2.0", [...ADDED_IN_0_3, ...ADDED_IN_0_4]],
  ["0.3.0", ADDED_IN_0_4],
]);

export const mayLack = ({ version }: { readonly version: string }, path: string): boolean =>
  ADDED_LATER.get(version)?.includes(path) === true;

/** Whether a record's silence on a field agrees with what was `found` for it. */
export function isAddedLater(record: { readonly version: string }, path: string, found: unknown): boolean {
  // The first release knew no capacity, so to say nothing of it is to claim that it is met.
  const isImplied = path === "meetsCapacity" && found === true && record.version === "0.1.0";
  return isImplied || mayLack(record, path);
}
