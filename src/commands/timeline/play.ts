// Plays a history to all tracks side by side, and lets each strategy place the users whenever a period opens.
import type { LoadedHistory } from "../../data/history/load-history.js";
import { isAccepted } from "../../errors.js";
import { mastersPerCloud, satisfiesCapacity } from "../../model/capacity.js";
import type { Dataset, Network } from "../../model/dataset.js";
import type { FlatPrices } from "../../model/paper-prices.js";
import { poseProblem } from "../../model/problem.js";
import { satisfiesQos, tiersOf } from "../../model/qos.js";
import { valuesOf } from "../../model/replay/history.js";
import type { Snapshot } from "../../model/replay/present-network.js";
import type { Replay } from "../../model/replay/replay.js";
import type { ResolvedSettings } from "../../model/settings.js";
import { type Terms, termsOf } from "../../model/terms.js";
import { Dispatcher } from "../../run/dispatcher.js";
import type { ExecuteOptions } from "../../run/execute-options.js";
import type { ResolvedStrategy } from "../../run/loading/resolved-strategy.js";
import { type PlaceTask, performTask, type TaskResults } from "../../run/workers/task.js";
import { checkSettings } from "../../search/create-problem.js";
import { type CostMode, periodCostsOf } from "./monthly-costs.js";
import { ratio, type TimelineMonth } from "./result.js";
import { rulesOf, type Track } from "./track.js";

export interface Play {
  readonly dataset: Dataset;
  readonly history: LoadedHistory;
  readonly replay: Replay;
  /** The first is the one that savings are measured from. */
  readonly tracks: readonly Track[];
  readonly settings: ResolvedSettings;
  readonly terms: Terms;
  readonly prices: FlatPrices;
}

export interface PlayOptions
  extends Pick<ExecuteOptions, "jobs" | "timeout" | "maxMemory" | "onOutput" | "onProgress" | "onHint"> {
  warn?(message: string): void;
}

/** What these masters meet. Absent where no placement of the users so far meets the requirement. */
function marksOf(network: Network, settings: ResolvedSettings, masters: Uint8Array): Track["marks"] | undefined {
  if (!isAccepted(() => checkSettings(network, settings))) return undefined;
  // Slaves play no part here, so they are not worked out.
  const problem = poseProblem(network, settings, { masters, held: new Uint8Array(0) });
  return {
    meetsQos: satisfiesQos(tiersOf(problem), problem.cloudCount, masters),
    meetsCapacity: satisfiesCapacity(problem.capacity, mastersPerCloud(masters, problem.cloudCount)),
  };
}

const isObject = ({ strategy }: Track): boolean => strategy.source.kind === "object";
const isRunning = ({ reason }: Track): boolean => reason === undefined;

/**
 * Periods go straight to one pool: as stored runs, each would pay for a digest of its snapshot and for new threads.
 * The play is void if some plug-ins proved `stateful` after declaring otherwise.
 */
export async function play(
  { dataset, history, replay, tracks, settings, terms, prices }: Play,
  options: PlayOptions,
): Promise<{ months: TimelineMonth[]; stateful: ResolvedStrategy[] }> {
  const { timeout, maxMemory, onOutput, warn } = options;
  const { clouds } = dataset;
  const { periods, unit } = history.summary;
  const [greedy, ...others] = tracks;
  const dispatcher = new Dispatcher({ ...options, store: undefined }, periods * others.length || 1);
  const costs = periodCostsOf(dataset, history, prices);
  const preferences = valuesOf(history.arrivals, dataset.preferences, clouds.length);
  const latencies = dataset.latencies && valuesOf(history.arrivals, dataset.latencies, clouds.length);
  const networkOf = ({ graph, pick }: Snapshot, mode: CostMode = "true"): Network => ({
    graph,
    clouds,
    preferences: pick(preferences, clouds.length),
    latencies: latencies && pick(latencies, clouds.length),
    storageCost: pick(costs[mode].storageCost, 1),
    trafficCost: pick(costs[mode].trafficCost, 1),
  });

  async function optimize(track: Track, index: number, snapshot: Snapshot): Promise<void> {
    const { strategy, seed, ledger } = track;
    const network = networkOf(snapshot, track.costs);
    const scenario = { network, settings: { ...settings, ...termsOf(terms) }, existing: ledger.placement(snapshot) };
    const task: PlaceTask = { kind: "place", scenario, strategy, seed, timeout, maxMemory };
    const events = {
      onOutput,
      onProgress: (share: number) =>
        dispatcher.advance(String(index), strategy.label, share, { seed, dataset: dataset.name }),
    };
    const answer = await (isObject(track) ? performTask(task, events) : dispatcher.pool.perform(task, events));
    dispatcher.remarks.note(strategy, (answer as TaskResults["place"]).attempt);
    track.openMonth(answer as TaskResults["place"], snapshot, rulesOf(network, settings), unit);
  }

  /** False where no placement of the users who are present meets the requirement. */
  async function open(snapshot: Snapshot): Promise<boolean> {
    const marks = marksOf(networkOf(snapshot), settings, greedy.ledger.placement(snapshot).masters);
    if (!marks) return false;
    greedy.marks = marks;
    const running = [...others.entries()].filter(([, track]) => isRunning(track));
    // An object blocks this thread, so it runs while there is no worker's clock to watch.
    for (const [index, track] of running) if (isObject(track)) await optimize(track, index, snapshot);
    await Promise.all(
      running.map(([index, track]) => (isObject(track) ? undefined : optimize(track, index, snapshot))),
    );
    return true;
  }

  const months: TimelineMonth[] = [];
  const unplaced: number[] = [];
  const { network } = replay;
  try {
    for (let period = 0; period < periods; period++) {
      costs.enter(period);
      const { userCount: before, arrivedCount: arrivedBefore } = network;
      if (before > 0 && !(await open(network.snapshot()))) unplaced.push(period + 1);
      const stateful = await dispatcher.pool.findStateful(period === periods - 1);
      if (stateful.length > 0) return { months, stateful };
      dispatcher.pool.forgetRuns();
      for (const index of others.keys()) dispatcher.finish(String(index));

      replay.playPeriod(tracks.filter(isRunning).map(({ ledger }) => ledger));
      const standard = greedy.closeMonth(costs.true);
      for (const track of others.filter(isRunning)) track.closeMonth(costs.true, standard);
      months.push({
        month: period + 1,
        date: history.dates?.[period],
        users: network.userCount,
        edges: network.edgeCount,
        growth: ratio(network.arrivedCount - arrivedBefore, before),
      });
    }
  } finally {
    await dispatcher.pool.close();
  }
  dispatcher.remarks.hint();
  if (unplaced.length > 0) {
    warn?.(
      `No strategy ran in ${unit}(s) ${unplaced.join(", ")}: no placement of the users so far meets the requirement.`,
    );
  }
  return { months, stateful: [] };
}
