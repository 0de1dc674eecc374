// Changes the records. A best known value only ever comes from a placement that was scored here.
import { join } from "node:path";
import { check } from "../../src/commands/check/check.js";
import { writeOutputFiles } from "../../src/data/output/output-file.js";
import { readPlacement } from "../../src/data/placements/placement-file.js";
import { InputError } from "../../src/errors.js";
import { groupBy } from "../../src/group-by.js";
import { version } from "../../src/package-info.js";
import { canPlace } from "../../src/run/all-strategies.js";
import { executeBounds } from "../../src/run/execute-bounds.js";
import type { ExecuteOptions } from "../../src/run/execute-options.js";
import { BASELINES } from "../../src/run/loading/baselines.js";
import type { BoundRequest } from "../../src/run/request.js";
import { resolveStrategies } from "../../src/run/resolve-strategy.js";
import { seedsOf } from "../../src/run/seeds.js";
import { chooseInstances, INSTANCES, instanceCalled, type StandardInstance } from "../../src/run/standard/instances.js";
import { measuresOf, type Played, play, poseInstances } from "../../src/run/standard/play.js";
import {
  beats,
  type InstanceRecord,
  RECORDS_FILE,
  type Records,
  readRecordsFile,
  SOLUTIONS_FOLDER,
  STANDARD_SEEDS,
  withMeasures,
} from "../../src/run/standard/records.js";
import { readNotes, solutionFile, solutionText } from "../../src/run/standard/submission.js";

interface Flags extends Pick<ExecuteOptions, "jobs" | "store" | "boundEffort"> {
  readonly only?: string[];
  readonly strategies?: string[];
}

const OURSELVES = `cosplay-bench ${version}`;
/** What a new instance starts from. */
const UNPLAYED: InstanceRecord = {
  bestKnown: Number.MAX_VALUE,
  by: "",
  method: "",
  bound: 0,
  boundEffort: "",
  means: {},
};
const warn = (message: string): void => console.error(message);

export const readRecords = (): Records => readRecordsFile(RECORDS_FILE);
const recordOf = (name: string): InstanceRecord => readRecords().instances[name] ?? UNPLAYED;

export const recordsText = (records: Records): string => `${JSON.stringify(records, undefined, 2)}\n`;

/** A value and the placement behind it are written together. */
async function change(name: string, parts: Partial<InstanceRecord>, masters?: Uint8Array): Promise<void> {
  const all = { ...readRecords().instances, [name]: { ...recordOf(name), ...parts } };
  const instances = Object.fromEntries(
    INSTANCES.filter((one) => one.name in all).map((one) => [one.name, all[one.name]]),
  );
  await writeOutputFiles([
    [RECORDS_FILE, recordsText({ ...readRecords(), instances })],
    ...(masters ? [[join(SOLUTIONS_FOLDER, solutionFile(name)), solutionText(masters)] as const] : []),
  ]);
}

export async function offer(
  name: string,
  found: Pick<InstanceRecord, "bestKnown" | "by" | "method">,
  masters: Uint8Array,
): Promise<void> {
  if (!beats(found.bestKnown, recordOf(name))) return;
  await change(name, found, masters);
  console.log(`${name}: a new record of ${found.bestKnown.toFixed(6)}`);
}

async function offerOurBest(name: string, label: string, best: Played["best"]): Promise<void> {
  if (best === undefined) return;
  await offer(name, { bestKnown: best.total, by: OURSELVES, method: `${label}, seed ${best.seed}` }, best.masters);
}

export function noteMeasures(name: string, label: string, played: Played): Promise<void> {
  const counts = Object.entries({ ...recordOf(name).seeds, [label]: played.runs.length });
  const unusual = counts.filter(([, count]) => count !== STANDARD_SEEDS);
  const seeds = unusual.length > 0 ? Object.fromEntries(unusual) : undefined;
  return change(name, { ...withMeasures(recordOf(name), label, measuresOf(played)), seeds });
}

export type Credit = Pick<InstanceRecord, "by" | "method">;

/** Gives who found it, and how. */
export async function takeSubmission(folder: string, given: Partial<Credit>): Promise<Credit> {
  const { verdict, findings } = await check(folder, { warn });
  if (verdict !== "holds")
    throw new InputError("It does not pass its check, so nothing is taken.", {
      file: folder,
      cure: "The check command says why.",
    });
  const { by, method } = { ...(await readNotes(folder)), ...given };
  if (!by || !method)
    throw new InputError("It does not say who found it, and how.", { file: folder, cure: "Give --by and --method." });
  const better = findings.filter(({ beatsRecord }) => beatsRecord);
  const problems = await poseInstances(
    better.map(({ name }) => instanceCalled(name)),
    { warn },
  );
  for (const [at, { name, file, total = Infinity }] of better.entries()) {
    await offer(name, { bestKnown: total, by, method }, (await readPlacement(file, problems[at].dataset)).masters);
  }
  if (better.length === 0) console.log("It beats no record.");
  return { by, method };
}

/** Network by network, so that an interruption loses little. */
async function onEachNetwork(
  { only }: Flags,
  work: (instances: StandardInstance[], problems: BoundRequest[]) => Promise<void>,
): Promise<void> {
  for (const instances of groupBy(chooseInstances(only, true), ({ network }) => network).values()) {
    await work(instances, await poseInstances(instances, { warn }));
    console.log(`${instances[0].network} is done.`);
  }
}

/** Every instance is too large for `exact`, and those that can only follow events are ranked on histories. */
export async function recordedBuiltIns(): Promise<string[]> {
  const strategies = await resolveStrategies(Object.keys(BASELINES).filter((name) => name !== "exact"));
  return strategies.filter(canPlace).map(({ name }) => name);
}

/** These are left out on the large instances, where the thorough ones would take hours. */
export const OTHER_EFFORTS = ["priced:effort=quick", "priced:effort=thorough", "multilevel:effort=thorough"];

export async function measureMeans(flags: Flags & { readonly seeds: number }): Promise<void> {
  await onEachNetwork(flags, async (instances, problems) => {
    const usual = [...(await recordedBuiltIns()), ...(instances[0].large ? [] : OTHER_EFFORTS)];
    const strategies = await resolveStrategies(flags.strategies ?? usual);
    const results = await play(problems, strategies, seedsOf(1, flags.seeds), { ...flags, warn });
    for (const [at, { name }] of instances.entries()) {
      for (const [place, { label }] of strategies.entries()) {
        await noteMeasures(name, label, results[at][place]);
        await offerOurBest(name, label, results[at][place].best);
      }
    }
  });
}

/** Under a capacity, many short searches often find more than one long one. */
export async function searchSeeds(flags: Flags & { readonly seeds: number }): Promise<void> {
  const strategies = await resolveStrategies(["priced"]);
  await onEachNetwork(flags, async (instances, problems) => {
    const results = await play(problems, strategies, seedsOf(STANDARD_SEEDS + 1, flags.seeds), { ...flags, warn });
    for (const [at, { name }] of instances.entries()) await offerOurBest(name, "priced", results[at][0].best);
  });
}

export async function proveBounds(flags: Flags): Promise<void> {
  await onEachNetwork(flags, async (instances, problems) => {
    for (const [at, { normalized: bound = 0 }] of (await executeBounds(problems, flags)).entries()) {
      const { name } = instances[at];
      if (bound > recordOf(name).bound) await change(name, { bound, boundEffort: flags.boundEffort });
    }
  });
}
