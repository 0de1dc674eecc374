// A stored replay. Its moves are kept apart, under their digest.
import { dirname, join } from "node:path";
import { digestOf } from "../../data/digest.js";
import { makeFolder } from "../../data/output/make-folder.js";
import { writeOutputFile } from "../../data/output/output-file.js";
import { mapArrays } from "../../model/numbers/shared-memory.js";
import type { ExistingPlacement } from "../../model/problem.js";
import type { ReplayScenario } from "../../model/replay/scenario.js";
import { type ResolvedTerms, termsOf } from "../../model/settings/terms.js";
import { version } from "../../package-info.js";
import { summarizeStrategy } from "../loading/resolved-strategy.js";
import { ownCodeDigest } from "../store/code-digest.js";
import { RECORD_FORMAT } from "../store/record.js";
import { formatRecord } from "../store/record-file.js";
import type { Store } from "../store/store.js";
import type { PosedReplay, ReplayFacts } from "./pose.js";
import type { MonthResult } from "./result.js";
import type { Entrant, Track } from "./track.js";
import type { Work } from "./work.js";

export const REPLAYS_FOLDER = "replays";

/** What a record says of what was played. It is enough to pose that again, and to tell which of its inputs is lacking. */
export interface PlayedFacts extends ReplayFacts {
  readonly settings: ReplayFacts["settings"] & ResolvedTerms;
  /** A digest of the history, the costs, the rules and today's placement. */
  readonly scenario: string;
  /** Digests of its parts: the events with their periods and activity, any reads, and any placement that was given. */
  readonly events: string;
  readonly readLog?: string;
  readonly existing?: string;
}

export interface ReplayRecord extends PlayedFacts, Entrant, Work {
  readonly format: typeof RECORD_FORMAT;
  readonly key: string;
  readonly version: string;
  /** Seconds for each period, where there was a limit. */
  readonly timeLimit?: number;
  /** The digest of its list of moves. */
  readonly moves: string;
  /** What those are billed. Absent while it is unfinished, when a periodic strategy's list has only its first answers. */
  readonly months?: readonly MonthResult[];
  readonly finished: string;
}

/** A record with its list of moves. */
export interface StoredReplay {
  readonly record: ReplayRecord;
  readonly moves: Uint8Array;
}

export function historyDigests({ history, writing }: ReplayScenario): Pick<PlayedFacts, "events" | "readLog"> {
  const { events, arrivals, bounds, reads } = history;
  const { kinds, times, users, others } = events;
  return {
    events: digestOf(kinds, times, users, others, arrivals, bounds, ...(writing?.volumes ?? [])),
    ...(reads && { readLog: digestOf(reads.pairs, reads.times, reads.counts) }),
  };
}

export const existingDigest = (existing?: ExistingPlacement): string | undefined =>
  existing && digestOf(existing.masters, existing.held);

export function playedFactsOf({ facts, scenario, existing }: PosedReplay): PlayedFacts {
  return {
    ...facts,
    settings: { ...facts.settings, ...termsOf(scenario.settings) },
    scenario: digestOf(mapArrays(scenario, (array) => digestOf(array))),
    ...historyDigests(scenario),
    existing: existingDigest(existing),
  };
}

/** `scenario` is a digest. */
export function replayKey(scenario: string, entrant: Entrant, timeLimit?: number): string {
  const harness = ownCodeDigest("src/run/workers/task.js", "src/run/replay/play.js");
  const { strategy, seed, costs, online, renumbered } = entrant;
  const { name, digest, options } = strategy;
  const manner = [seed, costs, online === true, renumbered === true, timeLimit];
  return digestOf(RECORD_FORMAT, harness, scenario, name, digest, options, ...manner);
}

export function storedReplayOf(
  facts: PlayedFacts,
  track: Track,
  isFinished: boolean,
  timeLimit?: number,
): StoredReplay {
  const { moves: words, entrant } = track;
  const moves = new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
  const record: ReplayRecord = {
    format: RECORD_FORMAT,
    key: replayKey(facts.scenario, entrant, timeLimit),
    version,
    ...facts,
    ...entrant,
    strategy: summarizeStrategy(entrant.strategy),
    timeLimit,
    ...track.work,
    moves: digestOf(moves),
    ...(isFinished && { months: track.months }),
    finished: new Date().toISOString(),
  };
  return { record, moves };
}

export const replayFile = ({ folder }: Store, key: string): string => join(folder, REPLAYS_FOLDER, `${key}.json`);

/** The moves go first, so that a record never names ones that a crash kept from being written. Returns its file. */
export async function writeReplay(store: Store, { record, moves }: StoredReplay): Promise<string> {
  const file = replayFile(store, record.key);
  store.create();
  makeFolder(dirname(file));
  await store.writeBytes(record.moves, moves);
  await writeOutputFile(file, formatRecord(record));
  return file;
}

/** Undefined where the list is missing or damaged. */
export function readMoves(store: Store, { moves }: Pick<ReplayRecord, "moves">): Int32Array | undefined {
  const bytes = store.readBytes(moves);
  return bytes && bytes.length % Int32Array.BYTES_PER_ELEMENT === 0 ? new Int32Array(bytes.buffer) : undefined;
}
