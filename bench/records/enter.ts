// Adds a submitted strategy to the standings. Its figures come from running its code here, never from its notes.
import { readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { writeOutputFile, writeOutputFolder } from "../../src/data/output/output-file.js";
import { InputError } from "../../src/errors.js";
import { slug } from "../../src/report/text.js";
import { BASELINES } from "../../src/run/loading/baselines.js";
import { type ResolvedStrategy, withOptions } from "../../src/run/loading/resolved-strategy.js";
import { resolveStrategy } from "../../src/run/resolve-strategy.js";
import { seedsOf } from "../../src/run/seeds.js";
import { HISTORIES } from "../../src/run/standard/histories.js";
import { type HistoryMeasures, readHistoryRecords } from "../../src/run/standard/history-records.js";
import { chooseInstances } from "../../src/run/standard/instances.js";
import { play, poseInstances } from "../../src/run/standard/play.js";
import { playHistory } from "../../src/run/standard/play-history.js";
import { poseHistory } from "../../src/run/standard/pose-history.js";
import { BENCHMARK_FOLDER, type Entrant, RECORDS_FILE, STANDARD_SEEDS } from "../../src/run/standard/records.js";
import { CODE_FOLDER, codeDigestOf, readNotes, type SubmittedStrategy } from "../../src/run/standard/submission.js";
import { noteHistoryMeasures, writeHistoryRecords } from "./over-time.js";
import { type Credit, noteMeasures, offer, readRecords, recordsText, takeSubmission } from "./update.js";

const warn = (message: string): void => console.error(message);

async function loadSubmitted(folder: string): Promise<[SubmittedStrategy, ResolvedStrategy]> {
  const refuse = (cause: string, cure: string): InputError => new InputError(cause, { file: folder, cure });
  const { strategy: noted } = await readNotes(folder);
  if (noted?.files[0] === undefined)
    throw refuse("It has no code to run.", "leaderboard --out writes that. For placements alone, use take.");
  const strategy = withOptions(await resolveStrategy(join(folder, noted.files[0])), noted.options);
  if (codeDigestOf(strategy) !== noted.digest)
    throw refuse("Its code is not that whose digest it notes.", "Have its author run leaderboard --out again.");
  if (Object.hasOwn(BASELINES, strategy.name))
    throw refuse(`${strategy.name} is a built-in strategy's name.`, "Have its author choose another.");
  return [noted, strategy];
}

type Flags = Partial<Credit> & { jobs?: number };

function refuseTakenName(folder: string, label: string, credit: Credit, earlier?: Entrant): void {
  if (earlier === undefined || earlier.by === credit.by) return;
  throw new InputError(`${label} is in the standings already, by ${earlier.by}.`, {
    file: folder,
    cure: "Have its author choose another name.",
  });
}

function refuseFailures(folder: string, failed: readonly { readonly name: string }[]): void {
  if (failed.length === 0) return;
  throw new InputError(`It fails on ${failed.map(({ name }) => name).join(", ")}, so it gets no place.`, {
    file: folder,
    cure: "The leaderboard command says why.",
  });
}

/** Copies its code in place of the earlier entry's, and gives the path of its first file from the benchmark's folder. */
async function keepCode(
  folder: string,
  { files, digest }: SubmittedStrategy,
  name: string,
  earlier?: Entrant,
): Promise<string> {
  const home = `entrants/${slug(name)}-${digest.slice(0, 8)}`;
  const kept = (file: string): string => relative(CODE_FOLDER, file).replaceAll("\\", "/");
  const code = Object.fromEntries(files.map((file) => [kept(file), readFileSync(join(folder, file))]));
  if (earlier) rmSync(join(BENCHMARK_FOLDER, ...earlier.file.split("/").slice(0, 2)), { recursive: true, force: true });
  await writeOutputFolder(join(BENCHMARK_FOLDER, home), code);
  return `${home}/${kept(files[0])}`;
}

export async function enterOverTime(folder: string, { jobs, ...given }: Flags): Promise<void> {
  const [noted, strategy] = await loadSubmitted(folder);
  const [{ digest, timeout }, { label }] = [noted, strategy];
  const [credit, earlier] = [await takeSubmission(folder, given), readHistoryRecords().entrants?.[label]];
  refuseTakenName(folder, label, credit, earlier);

  const results: (HistoryMeasures & { readonly name: string })[] = [];
  for (const history of HISTORIES) {
    const posed = await poseHistory(history, { warn });
    const [played] = await playHistory(posed, [strategy], seedsOf(1, STANDARD_SEEDS), { jobs, timeout, warn });
    if (played) results.push({ name: history.name, ...played.measures });
  }
  refuseFailures(
    folder,
    results.filter(({ means }) => means === null),
  );

  const entrant = { ...credit, file: await keepCode(folder, noted, `${label} over time`, earlier), digest, timeout };
  const { format, entrants, histories } = readHistoryRecords();
  await writeHistoryRecords({ format, entrants: { ...entrants, [label]: entrant }, histories });
  for (const measures of results) await noteHistoryMeasures(measures.name, label, measures);
  console.log(`${label} is in the standings over time.`);
}

export async function enterSubmission(folder: string, { jobs, ...given }: Flags): Promise<void> {
  const [noted, strategy] = await loadSubmitted(folder);
  const [{ digest, timeout, means }, { label }] = [noted, strategy];
  const [credit, earlier] = [await takeSubmission(folder, given), readRecords().entrants?.[label]];
  refuseTakenName(folder, label, credit, earlier);

  const instances = chooseInstances(undefined, false);
  const problems = await poseInstances(instances, { warn });
  const results = (await play(problems, [strategy], seedsOf(1, STANDARD_SEEDS), { jobs, timeout, warn })).map(
    ([own]) => own,
  );
  refuseFailures(
    folder,
    instances.filter((_, at) => results[at].mean === null),
  );

  const cold = results.some(({ runs }) => runs.some((run) => run.status === "ok" && run.cold));
  const entrant = {
    ...credit,
    file: await keepCode(folder, noted, label, earlier),
    digest,
    timeout,
    ...(cold && { cold }),
  };
  const { format, entrants, instances: recorded } = readRecords();
  await writeOutputFile(
    RECORDS_FILE,
    recordsText({ format, entrants: { ...entrants, [label]: entrant }, instances: recorded }),
  );
  for (const [at, { name }] of instances.entries()) {
    const { mean, best } = results[at];
    if (means[name] != null && means[name] !== mean)
      warn(`${name}: it notes a mean of ${means[name]}, and has ${mean} here.`);
    await noteMeasures(name, label, results[at]);
    if (best) await offer(name, { bestKnown: best.total, ...credit }, best.masters);
  }
  console.log(`${label} is in the standings.`);
}
