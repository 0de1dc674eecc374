import { statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../errors.js";
import { version } from "../../package-info.js";
import type { CheckResult } from "./result.js";
import { checkStore, type StoreCheckOptions } from "./stored-runs.js";
import { checkSubmission } from "./submitted.js";

export type CheckOptions = StoreCheckOptions;

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;

/**
 * Scores every placement in a submission or a store of runs afresh, and holds each number that is claimed to that.
 * The result is what `check --json` prints.
 */
export async function check(folder: string, options: CheckOptions = {}): Promise<CheckResult> {
  if (!isFolder(folder)) {
    const cure = "Give a folder with files such as yelp-us/even.txt, or a store of runs. For one file, use evaluate.";
    throw new InputError("This is not a folder.", { file: folder, cure });
  }
  const kind = isFolder(join(folder, "records")) ? "store" : "submission";
  const findings = await (kind === "store" ? checkStore : checkSubmission)(folder, options);
  const has = (...statuses: string[]): boolean => findings.some(({ status }) => statuses.includes(status));
  const verdict = has("malformed") ? "malformed" : has("infeasible", "false") ? "fails" : "holds";
  return { version, kind, verdict, findings };
}
