// A stored replay. Its moves are kept apart, under their digest.
import { join } from "node:path";
import { digestOf } from "../../data/digest.js";
import type { ReplayScenario } from "../../model/replay/scenario.js";
import { mapArrays } from "../../model/shared-memory.js";
import { ownCodeDigest } from "../store/code-digest.js";
import { RECORD_FORMAT } from "../store/record.js";
import type { Store } from "../store/store.js";
import type { ReplayFacts } from "./pose.js";
import type { MonthResult } from "./result.js";
import type { Entrant } from "./track.js";
import type { Work } from "./work.js";

export const REPLAYS_FOLDER = "replays";

export interface ReplayRecord extends ReplayFacts, Entrant, Work {
  readonly format: typeof RECORD_FORMAT;
  readonly key: string;
  readonly version: string;
  /** A digest of the history, the costs, the rules and today's placement. */
  readonly scenario: string;
  /** Seconds for each period, where there was a limit. */
  readonly timeLimit?: number;
  /** The digest of its list of moves. */
  readonly moves: string;
  /** What those are billed. Absent while it is unfinished, when a periodic strategy's list has only its first answers. */
  readonly months?: readonly MonthResult[];
  readonly finished: string;
}

export const scenarioDigest = (scenario: ReplayScenario): string =>
  digestOf(mapArrays(scenario, (array) => digestOf(array)));

/** `scenario` is a digest. */
export function replayKey(scenario: string, { strategy, seed, costs, online }: Entrant, timeLimit?: number): string {
  const harness = ownCodeDigest("src/run/workers/task.js", "src/run/replay/play.js");
  const { name, digest, options } = strategy;
  return digestOf(RECORD_FORMAT, harness, scenario, name, digest, options, seed, costs, online === true, timeLimit);
}

export const replayFile = ({ folder }: Store, key: string): string => join(folder, REPLAYS_FOLDER, `${key}.json`);

export const bytesOfMoves = (moves: Int32Array): Uint8Array =>
  new Uint8Array(moves.buffer, moves.byteOffset, moves.byteLength);

/** Undefined where the list is missing or damaged. */
export function readMoves(store: Store, { moves }: Pick<ReplayRecord, "moves">): Int32Array | undefined {
  const bytes = store.readBytes(moves);
  return bytes && bytes.length % Int32Array.BYTES_PER_ELEMENT === 0 ? new Int32Array(bytes.buffer) : undefined;
}
