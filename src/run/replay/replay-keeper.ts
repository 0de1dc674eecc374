import { dirname } from "node:path";
import { digestOf } from "../../data/digest.js";
import { makeFolder } from "../../data/output/make-folder.js";
import { writeOutputFile } from "../../data/output/output-file.js";
import { version } from "../../package-info.js";
import type { Dispatcher } from "../dispatcher.js";
import type { ExecuteOptions } from "../execute-options.js";
import { type ResolvedStrategy, summarizeStrategy } from "../loading/resolved-strategy.js";
import { RECORD_FORMAT } from "../store/record.js";
import { formatRecord, readRecordFile } from "../store/record-file.js";
import type { PosedReplay } from "./pose.js";
import { bytesOfMoves, type ReplayRecord, readMoves, replayFile, replayKey, scenarioDigest } from "./replay-record.js";
import type { Track } from "./track.js";

type Kept = Track<ResolvedStrategy>;

/** Stores tracks' lists of moves, and gives them back. A stored bill is never used: the moves are billed anew. */
export class ReplayKeeper {
  /** Empty without a store. An object has no key, since what it closes over cannot be seen. */
  readonly keys: Map<Kept, string> = new Map();
  private readonly scenario: string = "";
  /** The tracks whose stored record has its bill, and so is left as it is. */
  private readonly complete = new Set<Kept>();

  constructor(
    private readonly posed: PosedReplay,
    tracks: readonly Kept[],
    private readonly options: ExecuteOptions,
  ) {
    if (options.store === undefined || tracks.length === 0) return;
    this.scenario = scenarioDigest(posed.scenario);
    for (const track of tracks)
      if (track.entrant.strategy.source.kind !== "object")
        this.keys.set(track, replayKey(this.scenario, track.entrant, options.timeout));
  }

  /** Gives the track the moves that are stored for it, if running again would only repeat them. */
  restore(track: Kept, dispatcher: Dispatcher): void {
    const [{ store }, key, { strategy }] = [dispatcher, this.keys.get(track), track.entrant];
    if (store === undefined || key === undefined || this.options.cache === false) return;
    const file = replayFile(store, key);
    const found = readRecordFile<ReplayRecord>(file);
    if (found === undefined) return;
    const damage = typeof found === "string" ? found : found.damage;
    const moves = typeof found === "string" || damage ? undefined : readMoves(store, found.record);
    if (typeof found === "string" || moves === undefined) {
      this.options.warn?.(`${file} is damaged: ${damage ?? "its list of moves is lost"}. It runs again.`);
      return;
    }
    const { record } = found;
    if (record.cutShort.length > 0 || dispatcher.hasChanged(record, strategy)) return;
    if (!strategy.builtIn && !dispatcher.reuse.allows(record)) return;
    const { seconds, usedSeed, counters, cutShort, repaired, inputs } = record;
    track.takeList(moves, { seconds, usedSeed, counters, cutShort, repaired, inputs });
    track.reused = true;
    if (record.months) this.complete.add(track);
  }

  async keep(track: Kept, { store }: Dispatcher, isFinished: boolean): Promise<void> {
    const key = this.keys.get(track);
    if (store === undefined || key === undefined || track.failure || this.complete.has(track)) return;
    const moves = bytesOfMoves(track.moves);
    const record: ReplayRecord = {
      format: RECORD_FORMAT,
      key,
      version,
      ...this.posed.facts,
      scenario: this.scenario,
      ...track.entrant,
      strategy: summarizeStrategy(track.entrant.strategy),
      timeLimit: this.options.timeout,
      ...track.work,
      moves: digestOf(moves),
      ...(isFinished && { months: track.months }),
      finished: new Date().toISOString(),
    };
    const file = replayFile(store, key);
    store.create();
    makeFolder(dirname(file));
    // The moves go first, so that a record never names ones that a crash kept from being written.
    await store.writeBytes(record.moves, moves);
    await writeOutputFile(file, formatRecord(record));
  }
}
