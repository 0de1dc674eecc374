// Checks a submission. Nothing is repaired: a placement is scored exactly as its file has it.
import { join } from "node:path";
import { capacityMiss, qosMiss } from "../../analysis/misses.js";
import { readPlacement } from "../../data/placements/placement-file.js";
import { InputError } from "../../errors.js";
import { isFeasible } from "../../model/requirements/feasibility.js";
import { formatNumber } from "../../report/text.js";
import type { BoundRequest } from "../../run/request.js";
import { INSTANCES } from "../../run/standard/instances.js";
import { poseInstances } from "../../run/standard/play.js";
import { beats, shippedRecords } from "../../run/standard/records.js";
import { scoreSolution } from "../../run/standard/score-solution.js";
import { readNotes, SUBMISSION_FILE, type SubmissionNotes, solutionFile } from "../../run/standard/submission.js";
import { isFile } from "../../run/store/code-digest.js";
import { filesIn } from "./folder-files.js";
import { type CheckOptions, namesData } from "./options.js";
import type { Checked, Finding } from "./result.js";

/** A claim may be rounded to four decimals, as the tables are. */
const CLAIM_WITHIN = 0.00005 + 1e-12;
/** It holds the strategy's source, whose files may have any name. */
const CODE_FOLDER = "code";
const NO_FILE = "This is a pipe, a device or a broken link, and not a file. Put the file itself here.";

/** What operating systems leave in folders, and notes for readers. */
const CLUTTER = /^(\.|readme|desktop\.ini$|thumbs\.db$)/i;

/** Why a file that is not read must be, if its name looks like a slip. The claims in it must not pass unseen. */
function misnaming(path: string): string | undefined {
  if (path.toLowerCase() === SUBMISSION_FILE) return `Its claims are not read. Call it ${SUBMISSION_FILE}.`;
  const [folder, name = "", ...deeper] = path.toLowerCase().split("/");
  const isNear = INSTANCES.some(({ network, track }) => network === folder || solutionFile(track) === name);
  if (!isNear || name === "" || deeper.length > 0 || folder === CODE_FOLDER || CLUTTER.test(name)) return undefined;
  return "No instance has this name. Call it NETWORK/TRACK.txt; leaderboard --details lists them.";
}

async function judge(
  name: string,
  file: string,
  problem: BoundRequest,
  claim: number | undefined,
  options: CheckOptions,
): Promise<Finding> {
  if (!isFile(file)) return { name, file, status: "malformed", reason: NO_FILE };
  const read = await readPlacement(file, problem.dataset, { warn: options.warn }).catch((error) => {
    if (error instanceof InputError) return error;
    throw error;
  });
  if (read instanceof InputError) return { name, file, status: "malformed", reason: read.message };
  const { posed, scores, total } = scoreSolution(problem, read.masters);
  const { bestKnown = Infinity } = shippedRecords().instances[name] ?? {};
  const scored = { name, file, total, bestKnown };
  if (!isFeasible(scores)) {
    const miss = qosMiss(posed, read.masters) ?? capacityMiss(posed, read.masters);
    return { ...scored, status: "infeasible", reason: `It ${miss}.` };
  }
  const beatsRecord = beats(total, { bestKnown });
  if (claim === undefined || Math.abs(claim - total) <= CLAIM_WITHIN)
    return { ...scored, status: "holds", beatsRecord };
  return {
    ...scored,
    status: "false",
    beatsRecord,
    reason: `It is claimed to cost ${claim}, and costs ${formatNumber(total, 6)}.`,
  };
}

/** It goes by the listing, so that a file system that ignores case reads no more than any other. */
async function notesIn(folder: string, files: readonly string[]): Promise<SubmissionNotes> {
  if (!files.includes(SUBMISSION_FILE)) return {};
  const file = join(folder, SUBMISSION_FILE);
  if (!isFile(file)) throw new InputError(NO_FILE, { file });
  return readNotes(folder);
}

export async function checkSubmission(folder: string, options: CheckOptions): Promise<Checked> {
  if (namesData(options) || options.existing !== undefined) {
    throw new InputError("This is no store of runs, and a submission's instances have their own data.", {
      file: folder,
      cure: "Leave out --dataset, --instance and --existing.",
    });
  }
  const files = filesIn(folder);
  const notes = await notesIn(folder, files);
  const { claims = {} } = notes;
  const instances = INSTANCES.filter(({ name }) => files.includes(solutionFile(name)));
  const findings: Finding[] = [];
  for (const [at, problem] of (await poseInstances(instances, options)).entries()) {
    const { name } = instances[at];
    findings.push(await judge(name, join(folder, solutionFile(name)), problem, claims[name], options));
  }
  for (const name of Object.keys(claims).filter((one) => !files.includes(solutionFile(one)))) {
    const reason = `A total is claimed, but there is no ${solutionFile(name)}.`;
    findings.push({ name, file: join(folder, SUBMISSION_FILE), status: "false", reason });
  }
  const read = [SUBMISSION_FILE, ...instances.map(({ name }) => solutionFile(name))];
  const unread: string[] = [];
  for (const name of files.filter((one) => !read.includes(one))) {
    const reason = misnaming(name);
    if (reason === undefined) unread.push(name);
    else findings.push({ name, file: join(folder, name), status: "malformed", reason });
  }
  const uncheckable =
    "strategy" in notes ? [`what ${SUBMISSION_FILE} says of the strategy's code, means and times`] : [];
  if (findings.length > 0) return { findings, uncheckable, unread };
  throw new InputError("There is no placement here to check.", {
    file: folder,
    cure: "Give a folder with files such as yelp-us/even.txt, or a store of runs.",
  });
}
