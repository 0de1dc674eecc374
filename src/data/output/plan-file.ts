import { planSteps } from "../../analysis/plan.js";
import type { Dataset } from "../../model/dataset.js";
import type { Placement } from "../../model/slaves/replicas.js";
import { csvLine } from "./csv.js";
import { writeOutputFile } from "./output-file.js";

const STEPS_PER_WRITE = 2000;

export function* planText({ ids, clouds }: Dataset, from: Placement, to: Placement): Generator<string> {
  let text = csvLine(["step", "action", "id", "cloud", "from"]);
  let step = 0;
  for (const { action, user, cloud, master } of planSteps(from, to)) {
    text += csvLine([++step, action, ids.at(user), clouds[cloud].name, action === "delete" ? "" : clouds[master].name]);
    if (step % STEPS_PER_WRITE > 0) continue;
    yield text;
    text = "";
  }
  yield text;
}

/** Writes the steps that turn one placement into the other, as CSV, in an order that is safe to follow. */
export function writePlan(path: string, dataset: Dataset, from: Placement, to: Placement): Promise<void> {
  return writeOutputFile(path, planText(dataset, from, to));
}
