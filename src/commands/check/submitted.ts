// Checks a submission. Nothing is repaired: a placement is scored exactly as its file has it.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { capacityMiss, qosMiss } from "../../analysis/misses.js";
import { readPlacement } from "../../data/placement-file.js";
import { InputError } from "../../errors.js";
import { poseProblem } from "../../model/problem.js";
import { scorePlacement, standardCost } from "../../model/score.js";
import { formatNumber } from "../../report/text.js";
import type { BoundRequest } from "../../run/request.js";
import { INSTANCES } from "../../run/standard/instances.js";
import { poseInstances } from "../../run/standard/play.js";
import { beats, shippedRecords } from "../../run/standard/records.js";
import { readNotes, SUBMISSION_FILE, solutionFile } from "../../run/standard/submission.js";
import type { Finding } from "./result.js";
import type { StoreCheckOptions } from "./stored-runs.js";

/** A claim may be rounded to four decimals, as the tables are. */
const CLAIM_WITHIN = 0.00005 + 1e-12;

const namesIn = (folder: string): string[] => readdirSync(folder).filter((name) => !/^(\.|__MACOSX$)/.test(name));

/** What looks like a placement: anything in a network's folder, and any text file in another. A slip in a name must not go unseen. */
function placementFiles(folder: string): string[] {
  const folders = namesIn(folder).filter((name) =>
    statSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory(),
  );
  return folders.flatMap((inner) => {
    const isNetwork = INSTANCES.some(({ network }) => network === inner);
    const names = namesIn(join(folder, inner)).filter((name) => !/^(readme|desktop\.ini|thumbs\.db)/i.test(name));
    return names.filter((name) => isNetwork || /\.txt$/i.test(name)).map((name) => `${inner}/${name}`);
  });
}

async function judge(
  name: string,
  file: string,
  problem: BoundRequest,
  claim: number | undefined,
  options: StoreCheckOptions,
): Promise<Finding> {
  const { dataset, settings } = problem;
  const read = await readPlacement(file, dataset, { warn: options.warn }).catch((error) => {
    if (error instanceof InputError) return error;
    throw error;
  });
  if (read instanceof InputError) return { name, file, status: "malformed", reason: read.message };
  const posed = poseProblem(dataset, settings);
  const total = scorePlacement(posed, read.masters).cost.total / standardCost(dataset).total;
  const { bestKnown = Infinity } = shippedRecords().instances[name] ?? {};
  const scored = { name, file, total, bestKnown };
  const miss = qosMiss(posed, read.masters) ?? capacityMiss(posed, read.masters);
  if (miss) return { ...scored, status: "infeasible", reason: `It ${miss}.` };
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

export async function checkSubmission(folder: string, options: StoreCheckOptions): Promise<Finding[]> {
  if (options.datasets?.length || options.existing !== undefined) {
    throw new InputError("This is no store of runs, and a submission's instances have their own data.", {
      file: folder,
      cure: "Leave out --dataset and --existing.",
    });
  }
  const [files, { claims = {} }] = [placementFiles(folder), await readNotes(folder)];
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
  for (const name of files.filter((one) => !instances.some((instance) => solutionFile(instance.name) === one))) {
    const reason = "No instance has this name. Call it NETWORK/TRACK.txt; leaderboard --details lists them.";
    findings.push({ name, file: join(folder, name), status: "malformed", reason });
  }
  if (findings.length > 0) return findings;
  throw new InputError("There is no placement here to check.", {
    file: folder,
    cure: "Give a folder with files such as yelp-us/even.txt, or a store of runs.",
  });
}
