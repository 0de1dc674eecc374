// The verdicts on stored replays: each list of moves is billed afresh, by the code that billed it at first.
import { InputError } from "../../../errors.js";
import { groupBy } from "../../../group-by.js";
import { isFeasible } from "../../../model/requirements/feasibility.js";
import { play } from "../../../run/replay/play.js";
import { type PlayedFacts, type ReplayRecord, readMoves, replayKey } from "../../../run/replay/replay-record.js";
import { ratio } from "../../../run/replay/result.js";
import { Stage } from "../../../run/replay/stage.js";
import { MISSED_AT_OPENING, Track } from "../../../run/replay/track.js";
import { workOf } from "../../../run/replay/work.js";
import type { Store } from "../../../run/store/store.js";
import { isBuiltInName, type OpenField, verdictOn } from "../compare-record.js";
import { type Difference, differences } from "../difference.js";
import type { GivenData } from "../given-data.js";
import { impossible, type Judged, refusal } from "../judge-record.js";
import { remakeStrategy } from "../stored-strategy.js";
import { TAKEN_AS_GIVEN } from "../uncheckable.js";
import { poseReplayAgain, type Reposed } from "./pose-again.js";

const ENDS_EARLY = "has no answer for this opening";

function claimedFacts(record: ReplayRecord): PlayedFacts {
  const { dataset, settings, prices, readCost, history, scenario, events, readLog, existing } = record;
  return { dataset, settings, prices, readCost, history, scenario, events, readLog, existing };
}

/** All but its bill. Throws an InputError for a record that no run can have made. */
async function remakeIdentity(record: ReplayRecord, { posed, facts }: Reposed): Promise<ReplayRecord> {
  const { format, seed, renumbered, costs, moves, timeLimit } = record;
  if (!posed.modes.includes(costs))
    throw new InputError(
      costs ? "Its history has no activity, so costs are of one kind." : "It names no kind of costs.",
    );
  const online = record.online === true;
  const entrant = { strategy: await remakeStrategy(record.strategy), seed, renumbered, costs, online };
  const taken = Object.entries(record).filter(([name]) => Object.hasOwn(TAKEN_AS_GIVEN, name));
  // An online strategy's repairs are in its list, and the paper's terms have none.
  const repaired = online ? [] : record.repaired.map((share) => (facts.settings.fair ? share : 0));
  const key = replayKey(facts.scenario, entrant, timeLimit);
  return {
    ...(Object.fromEntries(taken) as unknown as ReplayRecord),
    format,
    ...facts,
    ...entrant,
    repaired,
    moves,
    key,
  };
}

function compareReplay(record: ReplayRecord, made: ReplayRecord): Judged {
  const isRenamed = !isBuiltInName(record) && !isBuiltInName(made);
  const openIn = ({ path }: Difference): OpenField | undefined =>
    path === "key" || (path === "dataset.name" && isRenamed) ? path : undefined;
  return verdictOn(differences(record, made), openIn);
}

function judgeBilled(record: ReplayRecord, made: ReplayRecord, { failure, months }: Track, standard: number): Judged {
  // An unfinished list has only the first answers.
  if (failure && (record.months || !failure.reason.endsWith(ENDS_EARLY))) {
    const reason = `In ${made.history.unit} ${(failure.period ?? 0) + 1}, ${failure.reason}.`;
    return { status: failure.reason.endsWith(MISSED_AT_OPENING) ? "infeasible" : "malformed", reason };
  }
  if (record.months === undefined) return compareReplay(record, made);
  const bill = months.at(-1)?.cumulativeDollars ?? 0;
  const verdict = { total: ratio(bill, standard) ?? bill, ...compareReplay(record, { ...made, months }) };
  const hidesMiss = record.months.every(isFeasible) && !months.every(isFeasible);
  return hidesMiss ? { ...verdict, status: "infeasible" } : verdict;
}

/** Records that say the same of what was played are billed side by side. */
async function judgeRivals(
  records: readonly ReplayRecord[],
  reposed: Reposed,
  store: Store,
): Promise<Map<ReplayRecord, Judged>> {
  const verdicts = new Map<ReplayRecord, Judged>();
  const stage = new Stage(reposed.posed.scenario);
  const billed: { record: ReplayRecord; made: ReplayRecord; track: Track }[] = [];
  for (const record of records) {
    const [made, moves] = [await remakeIdentity(record, reposed).catch(refusal), readMoves(store, record)];
    if (made instanceof InputError) verdicts.set(record, impossible(made));
    else if (moves === undefined)
      verdicts.set(record, { status: "malformed", reason: "The store lacks its list of moves, or has a damaged one." });
    else {
      const track = new Track(made, stage);
      track.takeList(moves, workOf(made));
      billed.push({ record, made, track });
    }
  }
  if (billed.length === 0) return verdicts;
  const { strategy, seed } = records[0];
  const yardstick = new Track({ strategy, seed }, stage, reposed.posed.yardstickRules);
  const tracks = billed.map(({ track }) => track);
  await play(stage, yardstick, tracks, {
    async answer(unlisted) {
      for (const track of unlisted) track.reject(ENDS_EARLY);
    },
  });
  const standard = yardstick.months.at(-1)?.cumulativeDollars ?? 0;
  for (const { record, made, track } of billed) verdicts.set(record, judgeBilled(record, made, track, standard));
  return verdicts;
}

export async function judgeReplays(
  all: readonly ReplayRecord[],
  given: readonly GivenData[],
  store: Store,
): Promise<Map<ReplayRecord, Judged>> {
  const verdicts = new Map<ReplayRecord, Judged>();
  for (const records of groupBy(all, (record) => JSON.stringify(claimedFacts(record))).values()) {
    const reposed = await poseReplayAgain(claimedFacts(records[0]), given);
    const own = "posed" in reposed ? await judgeRivals(records, reposed, store) : undefined;
    for (const record of records) verdicts.set(record, own?.get(record) ?? (reposed as Judged));
  }
  return verdicts;
}
