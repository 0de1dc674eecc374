import { join } from "node:path";
import { InputError } from "../../errors.js";
import { version } from "../../package-info.js";
import { REPLAYS_FOLDER } from "../../run/replay/replay-record.js";
import { isFolder } from "./folder-files.js";
import type { CheckOptions } from "./options.js";
import type { CheckResult } from "./result.js";
import { checkStore } from "./stored-runs.js";
import { checkSubmission } from "./submitted.js";

export type { CheckOptions };

/**
 * Scores every placement in a submission or a store of runs afresh, and holds each number that is claimed to that.
 * The result is what `check --json` prints.
 */
export async function check(folder: string, options: CheckOptions = {}): Promise<CheckResult> {
  if (!isFolder(folder)) {
    const cure = "Give a folder with files such as yelp-us/even.txt, or a store of runs. For one file, use evaluate.";
    throw new InputError("This is not a folder.", { file: folder, cure });
  }
  const kind = ["records", REPLAYS_FOLDER].some((name) => isFolder(join(folder, name))) ? "store" : "submission";
  const checked = await (kind === "store" ? checkStore : checkSubmission)(folder, options);
  const has = (...statuses: string[]): boolean => checked.findings.some(({ status }) => statuses.includes(status));
  const verdict = has("malformed") ? "malformed" : has("infeasible", "false") ? "fails" : "holds";
  return { version, kind, verdict, ...checked };
}
