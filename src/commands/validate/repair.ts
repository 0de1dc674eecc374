// A candidate that needs the repair may owe its result to it, so it is also held against the repair alone.

import { describeDifference, describeShare } from "../../report/runs/describe.js";
import { REPAIR_ALONE } from "../../report/runs/repair.js";
import type { Table } from "../../report/tables/table.js";
import type { RepairFinding } from "./validation.js";

function howItFares({ outcome, ratio }: RepairFinding["central"]): string {
  if (ratio === undefined) return "could not be compared";
  if (ratio >= 1)
    return `does as well${outcome === "worse" ? ` or better: it costs ${describeShare(1 - 1 / ratio)} less` : ""}`;
  const gap = `costs ${describeShare(1 / ratio - 1)} more`;
  return outcome === "better" ? gap : `${gap} on average, which shows no certain gain over it`;
}

export function repairSentence({ share, central }: RepairFinding): string {
  return `The repair moved ${describeShare(share)} of its masters, and ${REPAIR_ALONE}, which is the repair alone, ${howItFares(central)}.`;
}

export function repairTable(label: string, { share, central: { ratio } }: RepairFinding): Table {
  return {
    columns: ["strategy", "its masters that the repair moved", `against it, ${REPAIR_ALONE} costs`],
    rows: [[label, describeShare(share), ratio === undefined ? undefined : describeDifference(1 / ratio)]],
  };
}
