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
import { chooseInstances } from "../../src/run/standard/instances.js";
import { play, poseInstances } from "../../src/run/standard/play.js";
import { BENCHMARK_FOLDER, RECORDS_FILE, STANDARD_SEEDS } from "../../src/run/standard/records.js";
import { CODE_FOLDER, codeDigestOf, readNotes, type SubmittedStrategy } from "../../src/run/standard/submission.js";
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

export async function enterSubmission(
  folder: string,
  { jobs, ...given }: Partial<Credit> & { jobs?: number },
): Promise<void> {
  const [{ files, digest, timeout, means }, strategy] = await loadSubmitted(folder);
  const { label } = strategy;
  const credit = await takeSubmission(folder, given);
  const holder = readRecords().entrants?.[label]?.by ?? credit.by;
  if (holder !== credit.by)
    throw new InputError(`${label} is in the standings already, by ${holder}.`, {
      file: folder,
      cure: "Have its author choose another name.",
    });

  const instances = chooseInstances(undefined, false);
  const problems = await poseInstances(instances, { warn });
  const results = (await play(problems, [strategy], seedsOf(1, STANDARD_SEEDS), { jobs, timeout, warn })).map(
    ([own]) => own,
  );
  const failed = instances.filter((_, at) => results[at].mean === null).map(({ name }) => name);
  if (failed.length > 0)
    throw new InputError(`It fails on ${failed.join(", ")}, so it gets no place.`, {
      file: folder,
      cure: "The leaderboard command says why.",
    });

  const home = `entrants/${slug(label)}-${digest.slice(0, 8)}`;
  const kept = (file: string): string => relative(CODE_FOLDER, file).replaceAll("\\", "/");
  const code = Object.fromEntries(files.map((file) => [kept(file), readFileSync(join(folder, file))]));
  const earlier = readRecords().entrants?.[label]?.file.split("/").slice(0, 2).join("/");
  if (earlier) rmSync(join(BENCHMARK_FOLDER, earlier), { recursive: true, force: true });
  await writeOutputFolder(join(BENCHMARK_FOLDER, home), code);
  const cold = results.some(({ runs }) => runs.some((run) => run.status === "ok" && run.cold));
  const entrant = { ...credit, file: `${home}/${kept(files[0])}`, digest, timeout, ...(cold && { cold }) };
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
