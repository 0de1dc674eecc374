// A stored replay's history and rules, on the data that is given.
import { type HistoryOptions, loadHistory } from "../../../data/history/load-history.js";
import { withReads } from "../../../data/reads/with-reads.js";
import { InputError } from "../../../errors.js";
import type { Dataset } from "../../../model/dataset.js";
import { choicesIn } from "../../../model/settings/setting-table.js";
import { hasReadCost } from "../../../model/slaves/read-log.js";
import { type PosedReplay, poseReplay } from "../../../run/replay/pose.js";
import { existingDigest, type PlayedFacts, playedFactsOf } from "../../../run/replay/replay-record.js";
import { areAlike } from "../difference.js";
import type { GivenData } from "../given-data.js";
import { impossible, type Judged, refusal, skipped } from "../judge-record.js";

export interface Reposed {
  readonly posed: PosedReplay;
  readonly facts: PlayedFacts;
}

const marksOf = ({ name, users, edges, clouds }: PlayedFacts["dataset"]): unknown[] => [name, users, edges, clouds];

/** Only a synthetic history has a seed, so either sign of one is enough. */
function historyOptionsOf({ history: { source, seed, forget, period } }: PlayedFacts): HistoryOptions {
  const isSynthetic = source === "synthetic" || seed !== undefined;
  return isSynthetic ? { history: "synthetic", historySeed: seed } : { forget, period };
}

async function poseOn(claimed: PlayedFacts, { dataset, existing }: GivenData): Promise<Reposed> {
  const { settings, prices } = claimed;
  const posed = await poseReplay({
    dataset,
    existing,
    settings: choicesIn(settings),
    ...historyOptionsOf(claimed),
    storagePrice: prices?.storage,
    trafficPrice: prices?.traffic,
  });
  return { posed, facts: playedFactsOf(posed) };
}

/** The times or the log that it needs, where the dataset has none. */
async function lackingRecords(claimed: PlayedFacts, dataset: Dataset): Promise<string | undefined> {
  const options = historyOptionsOf(claimed);
  const history = await loadHistory(dataset, { ...options, forget: undefined }).catch(refusal);
  if (history === undefined) return `the times of ${dataset.name}`;
  if (history instanceof InputError || claimed.readLog === undefined || !hasReadCost(claimed.settings))
    return undefined;
  const read = await withReads(dataset, claimed.settings)
    .then((withLog) => loadHistory(withLog, { ...options, forget: undefined }, true))
    .catch(refusal);
  return read instanceof InputError ? `a log of reads for ${dataset.name}` : undefined;
}

/** Why what was posed is not what the record was played on. Undefined where its inputs are those, and so it says something false. */
function mismatchOf(claimed: PlayedFacts, { readLog, events, dataset }: PlayedFacts): Judged | undefined {
  if (claimed.events !== events) {
    const reason = `Its history is not that of the data that was given. Either it was edited, or it is on other times or activity of ${dataset.name}, which must be given in a check of their own.`;
    return { status: "malformed", reason };
  }
  const isOtherLog = claimed.readLog !== undefined && readLog !== undefined && claimed.readLog !== readLog;
  return isOtherLog ? skipped(`a log of reads for ${dataset.name}`) : undefined;
}

/**
 * Gives the replay to bill it on, or else the verdict. No single digest decides that an input is lacking, or to edit
 * one would hide the record: it is on the given data whenever that makes its scenario.
 */
export async function poseReplayAgain(claimed: PlayedFacts, given: readonly GivenData[]): Promise<Reposed | Judged> {
  const { name, digest = "" } = claimed.dataset;
  const otherData = skipped(`${name} ${digest.slice(0, 6)}`);
  const data =
    given.find(({ summary }) => summary.digest === digest) ??
    given.find(({ summary }) => areAlike(marksOf(claimed.dataset), marksOf(summary)));
  if (data === undefined) return otherData;

  const bare = { ...data, existing: undefined };
  const tried: (Reposed | InputError)[] = [];
  for (const source of claimed.existing !== undefined && data.existing ? [data, bare] : [bare]) {
    const made = await poseOn(claimed, source).catch(refusal);
    if (!(made instanceof InputError) && made.facts.scenario === claimed.scenario) return made;
    tried.push(made);
  }
  if (data.summary.digest !== digest) return otherData;
  if (claimed.existing !== undefined && claimed.existing !== existingDigest(data.existing))
    return skipped(`an existing placement of ${name}`);
  const [made] = tried;
  if (!(made instanceof InputError)) return mismatchOf(claimed, made.facts) ?? made;
  const lacks = await lackingRecords(claimed, data.dataset);
  return lacks ? skipped(lacks) : impossible(made);
}
