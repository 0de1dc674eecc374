import type { Dispatcher } from "../dispatcher.js";
import type { ResolvedStrategy } from "../loading/resolved-strategy.js";
import type { ProbedOptions } from "../probes.js";
import { readRecordFile } from "../store/record-file.js";
import type { PosedReplay } from "./pose.js";
import {
  type PlayedFacts,
  playedFactsOf,
  type ReplayRecord,
  readMoves,
  replayFile,
  replayKey,
  storedReplayOf,
  writeReplay,
} from "./replay-record.js";
import type { Track } from "./track.js";
import { workOf } from "./work.js";

type Kept = Track<ResolvedStrategy>;

/** Stores tracks' lists of moves, and gives them back. A stored bill is never used: the moves are billed anew. */
export class ReplayKeeper {
  /** Empty without a store. An object has no key, since what it closes over cannot be seen. */
  readonly keys: Map<Kept, string> = new Map();
  private readonly facts?: PlayedFacts;
  /** The tracks whose stored record has its bill, and so is left as it is. */
  private readonly complete = new Set<Kept>();

  constructor(
    posed: PosedReplay,
    tracks: readonly Kept[],
    private readonly options: ProbedOptions,
  ) {
    if (options.store === undefined || tracks.length === 0) return;
    this.facts = playedFactsOf(posed);
    for (const track of tracks)
      if (track.entrant.strategy.source.kind !== "object")
        this.keys.set(track, replayKey(this.facts.scenario, track.entrant, options.timeout));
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
    if ((!strategy.builtIn || this.options.timedTogether) && !dispatcher.reuse.allows(record)) return;
    track.takeList(moves, workOf(record));
    track.reused = true;
    if (record.months) this.complete.add(track);
  }

  async keep(track: Kept, { store }: Dispatcher, isFinished: boolean): Promise<void> {
    const { facts, keys, complete, options } = this;
    if (!store || !facts || !keys.has(track) || track.failure || complete.has(track)) return;
    await writeReplay(store, storedReplayOf(facts, track, isFinished, options.timeout));
  }
}
