// Checks a store of runs: each record's numbers against its placement, scored afresh on the data that is given.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../errors.js";
import { billOf } from "../../model/bill.js";
import { isFeasible } from "../../model/capacity.js";
import { poseProblem } from "../../model/problem.js";
import { normalizeCost } from "../../model/score.js";
import { choicesIn } from "../../model/setting-table.js";
import { once } from "../../once.js";
import { describeSettings } from "../../report/runs/describe.js";
import { executePreparedBounds } from "../../run/execute-bounds.js";
import type { ExecuteOptions } from "../../run/execute-options.js";
import { openProblem, type ProblemOptions } from "../../run/problem-options.js";
import { type PreparedBound, prepareBounds } from "../../run/request.js";
import { beats, knownProblem } from "../../run/standard/records.js";
import type { BoundRecord, StoredRecord, SuccessfulRun } from "../../run/store/record.js";
import { parseRecord } from "../../run/store/record-file.js";
import { Store } from "../../run/store/store.js";
import { scoreAnswer } from "../../run/workers/score-answer.js";
import { firstDifference } from "./difference.js";
import type { Finding } from "./result.js";

export interface StoreCheckOptions
  extends Pick<ProblemOptions, "existing" | "reading">,
    Pick<ExecuteOptions, "jobs" | "onProgress" | "warn"> {
  /** For a store: the data that its runs were on. */
  readonly datasets?: readonly NonNullable<ProblemOptions["dataset"]>[];
}

type Verdict = Omit<Finding, "name" | "file">;
type Scored = SuccessfulRun | BoundRecord;

/** The record's problem, posed afresh on each dataset that is given and can have it. */
async function poserFor({
  datasets = [],
  existing,
  reading,
  warn,
}: StoreCheckOptions): Promise<(record: Scored) => Promise<PreparedBound[]>> {
  const loaded = [];
  for (const dataset of datasets) loaded.push(await openProblem({ dataset, existing, reading, warn }));
  const sources = loaded;
  const pose = once(async (text: string): Promise<PreparedBound[]> => {
    const { settings, boundEffort } = JSON.parse(text);
    const posed: PreparedBound[] = [];
    for (const source of sources) {
      try {
        const from = await openProblem({ dataset: source.dataset, existing: settings.existing && source.existing });
        posed.push(...prepareBounds(await from.pose([choicesIn(settings)]), { boundEffort }));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    return posed;
  });
  return (record) =>
    pose(JSON.stringify({ settings: record.settings, boundEffort: "cases" in record ? "thorough" : "standard" }));
}

function checkRun(run: SuccessfulRun, { dataset, scenario }: PreparedBound, masters?: Uint8Array): Verdict {
  const { network, settings, existing } = scenario;
  if (masters?.length !== dataset.users || masters.some((cloud) => cloud >= dataset.clouds.length)) {
    return { status: "malformed", reason: "The store lacks its placement, or has a damaged one." };
  }
  // The stored masters are those after any mapping and repair, so neither is done again.
  const asGiven = { ...settings, fair: false, repair: false, mapParts: "identity" } as const;
  const traits = { improvesExisting: run.strategy.improvesExisting || run.repaired !== undefined, partitions: false };
  const { scores } = scoreAnswer(network, poseProblem(network, settings, existing), asGiven, traits, masters);
  const { repair: _repair, ...fresh } = {
    ...scores,
    dataset,
    normalized: normalizeCost(scores.cost, dataset.standardCost),
  };
  const bill = billOf({ ...fresh, settings });
  const known = isFeasible(scores) && knownProblem({ dataset, settings });
  const total = bill.normalized ?? bill.total;
  const scored = { total, ...(known && { bestKnown: known.bestKnown, beatsRecord: beats(total, known) }) };
  const { standardCost, users, edges } = dataset;
  const reason = firstDifference(run, { ...fresh, dataset: { standardCost, users, edges } });
  if (reason)
    return {
      ...scored,
      status: run.meetsQos && run.meetsCapacity !== false && !isFeasible(scores) ? "infeasible" : "false",
      reason,
    };
  return { ...scored, status: "holds" };
}

/** A bound has no placement behind it, so it is proven again. */
async function checkBound(
  bound: BoundRecord,
  prepared: PreparedBound,
  { jobs, onProgress }: StoreCheckOptions,
): Promise<Verdict> {
  const [fresh] = await executePreparedBounds([prepared], {
    jobs,
    onProgress,
    boundEffort: "cases" in bound ? "thorough" : "standard",
  });
  const standard = prepared.dataset.standardCost.total || 1;
  const claimed = Math.max(bound.lowerBound, (bound.normalized ?? 0) * standard);
  // Its last digits depend on the machine's vector instructions.
  if (claimed <= fresh.lowerBound + 1e-4 * Math.abs(fresh.lowerBound))
    return { status: "holds", total: fresh.lowerBound / standard };
  return {
    status: "false",
    total: fresh.lowerBound / standard,
    reason: `It claims a bound of ${claimed}, and only ${fresh.lowerBound} could be proven.`,
  };
}

function readAll(folder: string): { file: string; record: StoredRecord | string }[] {
  const files = readdirSync(join(folder, "records")).filter((name) => /^[^.].*\.json$/.test(name));
  return files.sort().map((name) => {
    const file = join(folder, "records", name);
    // A checksum proves nothing here, since anyone can make one. An edited number is to be shown as false.
    const record = statSync(file).isFile() ? parseRecord(readFileSync(file, "utf8"), file, false) : "it is not a file";
    return { file, record };
  });
}

export async function checkStore(folder: string, options: StoreCheckOptions): Promise<Finding[]> {
  const [stored, store, poser] = [readAll(folder), new Store(folder), await poserFor(options)];
  const findings: Finding[] = [];
  for (const { file, record } of stored) {
    if (typeof record === "string")
      findings.push({ name: file, file, status: "malformed", reason: `It is no record: ${record}.` });
    if (typeof record === "string" || record.status === "failed") continue;
    const what = record.status === "ok" ? `${record.strategy.label}, seed ${record.seed}` : "the bound";
    const name = `${what}, on ${record.dataset.name}; ${describeSettings(record.settings)}`;
    const posed = await poser(record);
    const own = posed.find(
      ({ dataset, scenario: { settings } }) =>
        dataset.digest === record.dataset.digest &&
        settings.existing === record.settings.existing &&
        settings.readLog === record.settings.readLog,
    );
    const reason = "It is on other data, or from another existing placement, than was given.";
    const verdict: Verdict = !own
      ? { status: "skipped", reason }
      : record.status === "ok"
        ? checkRun(record, own, store.readMasters(record.placement ?? ""))
        : await checkBound(record, own, options);
    findings.push({ name, file, ...verdict });
  }
  if (findings.some(({ status }) => status !== "skipped")) return findings;
  const names = [...new Set(stored.flatMap(({ record }) => (typeof record === "string" ? [] : record.dataset.name)))];
  throw new InputError(
    names.length > 0
      ? `None of these runs is on the data that was given. They are on ${names.join(", ")}.`
      : "This store has no runs.",
    {
      file: folder,
      cure: "Give each dataset with --dataset, and any --clouds, --reads and --existing, as when they ran.",
    },
  );
}
