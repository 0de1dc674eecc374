// A candidate that needs the repair may owe its result to it, so it is also held against the repair alone.
import { describeShare } from "../../report/runs/describe.js";
import { REPAIR_ALONE } from "../../report/runs/repair.js";
import type { RepairFinding } from "./validation.js";

function howItFares({ outcome, ratio }: RepairFinding["central"]): string {
  if (ratio === undefined) return "could not be compared";
  if (ratio >= 1)
    return `does as well${outcome === "worse" ? ` or better: it costs ${describeShare(1 - 1 / ratio)} less` : ""}`;
  const gap = `costs ${describeShare(1 / ratio - 1)} more`;
  return outcome === "better" ? gap : `${gap} on average, which shows no certain gain over it`;
}

/** Ends the first sentence of a verdict. */
export function repairClause({ share, central }: RepairFinding): string {
  return `the repair moved ${describeShare(share)} of its masters, and ${REPAIR_ALONE}, which is the repair alone, ${howItFares(central)}`;
}
