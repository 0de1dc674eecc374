import { networkDigest } from "../../data/digest.js";
import { createOutputFolder } from "../../data/output/output-file.js";
import { asCommand } from "../../data/spare-inputs.js";
import { InputError, isAccepted } from "../../errors.js";
import { mastersPerCloud, satisfiesCapacity } from "../../model/capacity.js";
import type { Activity, Dataset, Network } from "../../model/dataset.js";
import { DOLLARS_PER_GIGABYTE, type FlatPrices } from "../../model/paper-prices.js";
import { type ExistingPlacement, poseProblem } from "../../model/problem.js";
import { satisfiesQos, tiersOf } from "../../model/qos.js";
import { hasReadCost } from "../../model/read-log.js";
import { resolveSettings } from "../../model/resolve-settings.js";
import type { Choices, ResolvedSettings } from "../../model/settings.js";
import { hasTariff } from "../../model/tariff.js";
import { type Terms, termsOf } from "../../model/terms.js";
import { version } from "../../package-info.js";
import { checkStyle, type StyleOptions } from "../../report/page/style.js";
import { expandAll, resolveDistinct } from "../../run/all-strategies.js";
import { Dispatcher } from "../../run/dispatcher.js";
import type { ExecuteOptions } from "../../run/execute-options.js";
import type { StrategyInput } from "../../run/loading/resolved-strategy.js";
import { choicesOf, loadProblem, type ProblemOptions } from "../../run/problem-options.js";
import { checkExisting, tariffSummary } from "../../run/request.js";
import { seedsOf } from "../../run/seeds.js";
import { type PlaceTask, performTask, type TaskResults } from "../../run/workers/task.js";
import { checkSettings } from "../../search/create-problem.js";
import { claimsOf } from "./claims.js";
import { type CostMode, MonthlyCosts } from "./monthly-costs.js";
import { overSeeds } from "./over-seeds.js";
import { ratio, TIMELINE_FORMAT, type TimelineMonth, type TimelineResult } from "./result.js";
import { Snapshots } from "./snapshots.js";
import { billedRulesOf, rulesOf, Track } from "./track.js";

export interface TimelineOptions
  extends StyleOptions,
    ProblemOptions,
    Pick<ExecuteOptions, "jobs" | "timeout" | "maxMemory" | "onOutput" | "onProgress"> {
  /** Each must improve an existing placement, unless `fair` is given. Greedy, or `existing` left as it is, always runs. @default ["cosplay"] */
  readonly strategies?: readonly StrategyInput[];
  /** Which costs the strategies see. @default "both" */
  readonly costs?: CostMode | "both";
  /** Dollars for a gigabyte stored for a month, and for one sent. @default the paper's, 0.125 and 0.12 */
  readonly storagePrice?: number;
  readonly trafficPrice?: number;
  /** @default 1 */
  readonly seed?: number;
  /** How many seeds each strategy runs with. Its months are then their means. @default 1 */
  readonly repeats?: number;
  /** A folder for the report with Figs 7 and 16–18. @default none is written */
  readonly out?: string;
}

/** For each strategy and kind of costs, a track for each seed. The first is greedy's alone. */
async function createTracks(
  options: TimelineOptions,
  seeds: readonly number[],
  dataset: Dataset,
  today?: ExistingPlacement,
): Promise<Track[][]> {
  const { fair } = choicesOf(options);
  const { strategies = ["cosplay"], costs = "both" } = options;
  const modes = (["true", "estimated"] as const).filter((mode) => costs === mode || costs === "both");
  if (modes.length === 0)
    throw new InputError(`Costs cannot be "${costs}".`, { cure: "Give true, estimated or both." });
  const listed = await expandAll(strategies, [dataset], options, (one) => fair || one.improvesExisting);
  const [greedy, ...others] = await resolveDistinct(["greedy", ...listed], [dataset], options);
  const fromScratch = others.find((strategy) => !strategy.improvesExisting);
  if (fromScratch && !fair) {
    throw new InputError(
      `${fromScratch.label} places users from scratch, so it cannot carry a placement through the months.`,
      {
        cure: "Add --fair, which repairs its answer and charges it for moving each month, or give a strategy that declares improvesExisting.",
      },
    );
  }
  const standard = today ? { ...greedy, name: "today", label: "today" } : greedy;
  return [
    [new Track(standard, seeds[0], undefined, today)],
    ...others.flatMap((strategy) => modes.map((mode) => seeds.map((seed) => new Track(strategy, seed, mode, today)))),
  ];
}

function activityOf({ activity, name }: Dataset): Activity {
  if (activity?.joinMonth.every((month) => month < activity.monthCount)) return activity;
  if (activity) throw new InputError(`A user of ${name} joins after the last of its ${activity.monthCount} months.`);
  throw new InputError(`The dataset ${name} has no joining months or monthly activity.`, {
    cure: "Add an activity.csv to its folder, build one with `npx cosplay-bench dataset import`, or use twitter-like.",
  });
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

function refuseWhatItCannotHonour(choices: Choices): void {
  if (hasReadCost(choices)) {
    throw new InputError("A timeline keeps slaves by the paper's rule, and cannot give reads a cost.", {
      cure: "Leave out --read-cost and --read-ratio, or use compare with --bill-from.",
    });
  }
  if (choices.repair && !choices.fair) {
    throw new InputError("A timeline repairs answers only on equal terms.", {
      cure: "Give --fair in place of --repair.",
    });
  }
}

/** With a tariff, the months have gigabytes in place of dollars. */
function flatPricesOf({ storagePrice, trafficPrice }: TimelineOptions, { clouds }: Dataset): FlatPrices {
  if (hasTariff(clouds) && (storagePrice ?? trafficPrice) !== undefined) {
    throw new InputError("Prices are given, and the clouds have a tariff too.", {
      cure: "Leave out --storage-price and --traffic-price.",
    });
  }
  const usual = hasTariff(clouds) ? { storage: 1, traffic: 1 } : DOLLARS_PER_GIGABYTE;
  const [storage, traffic] = [storagePrice ?? usual.storage, trafficPrice ?? usual.traffic];
  if ([storage, traffic].every((price) => price >= 0 && Number.isFinite(price))) return { storage, traffic };
  throw new InputError(`The prices are ${storage} for storage and ${traffic} for traffic.`, {
    cure: "Give dollars per gigabyte, from 0.",
  });
}

function dateOf({ firstMonth }: Activity, month: number): string | undefined {
  if (firstMonth === undefined) return undefined;
  const date = new Date(`${firstMonth}-01T00:00Z`);
  date.setUTCMonth(date.getUTCMonth() + month);
  return date.toISOString().slice(0, 7);
}

/** Months go straight to one pool: as stored runs, each would pay for a digest of its snapshot and for new threads. */
async function runMonths(
  dataset: Dataset,
  snapshots: Snapshots,
  tracks: readonly Track[],
  settings: ResolvedSettings,
  options: TimelineOptions & { prices: FlatPrices; terms: Terms },
): Promise<TimelineMonth[]> {
  const { prices, terms, timeout, maxMemory, onOutput, warn } = options;
  const activity = activityOf(dataset);
  const [greedy, ...others] = tracks;
  const dispatcher = new Dispatcher({ ...options, store: undefined }, activity.monthCount * others.length || 1);
  const costs = new MonthlyCosts(activity, snapshots.original, prices);
  const networkAt = (mode: CostMode = "true"): Network => {
    const { graph, preferences, latencies } = snapshots;
    return { graph, preferences, latencies, clouds: dataset.clouds, ...costs.of(mode, graph.userCount) };
  };
  const optimize = async (track: Track, index: number): Promise<void> => {
    const { strategy, seed, ledger } = track;
    const network = networkAt(track.costs);
    const scenario = {
      network,
      settings: { ...settings, ...termsOf(terms) },
      existing: ledger.placement,
    };
    const task: PlaceTask = { kind: "place", scenario, strategy, seed, timeout, maxMemory };
    const events = {
      onOutput,
      onProgress: (share: number) =>
        dispatcher.advance(String(index), strategy.label, share, { seed, dataset: dataset.name }),
    };
    const answer = await (isObject(track) ? performTask(task, events) : dispatcher.pool.perform(task, events));
    track.openMonth(
      answer as TaskResults["place"],
      rulesOf(network, { ...settings, beta: settings.beta / (settings.horizon ?? 1) }),
      billedRulesOf(networkAt(), settings),
    );
  };

  const months: TimelineMonth[] = [];
  const unplaced: number[] = [];
  try {
    for (let month = 0; month < activity.monthCount; month++) {
      costs.enter(month);
      const before = snapshots.graph.userCount;
      const marks = before > 0 ? marksOf(networkAt(), settings, greedy.ledger.placement.masters) : undefined;
      if (before > 0 && !marks) unplaced.push(month + 1);
      if (marks) {
        greedy.marks = marks;
        const running = [...others.entries()].filter(([, track]) => track.reason === undefined);
        // An object blocks this thread, so it runs while there is no worker's clock to watch.
        for (const [index, track] of running) if (isObject(track)) await optimize(track, index);
        await Promise.all(running.map(([index, track]) => (isObject(track) ? undefined : optimize(track, index))));
      }
      for (const index of others.keys()) dispatcher.finish(String(index));

      snapshots.admit(month);
      const actual = billedRulesOf(networkAt(), settings);
      const standard = greedy.closeMonth(actual);
      for (const track of others) if (track.reason === undefined) track.closeMonth(actual, standard);
      const { userCount: users, edgeCount: edges } = snapshots.graph;
      months.push({
        month: month + 1,
        date: dateOf(activity, month),
        users,
        edges,
        growth: ratio(users - before, before),
      });
    }
  } finally {
    await dispatcher.pool.close();
  }
  if (unplaced.length > 0) {
    warn?.(
      `No strategy ran in month(s) ${unplaced.join(", ")}: no placement of the users so far meets the requirement.`,
    );
  }
  return months;
}

function isObject({ strategy }: Track): boolean {
  return strategy.source.kind === "object";
}

/** Bills greedy and each strategy month by month as the network grows. A strategy that fails is reported, not thrown. */
export const timeline = asCommand(async (options: TimelineOptions = {}): Promise<TimelineResult> => {
  refuseWhatItCannotHonour(choicesOf(options));
  checkStyle(options);
  const [seeds, { out }] = [seedsOf(options.seed, options.repeats), options];
  const { dataset, existing, settings: posed = {}, ...terms } = await loadProblem(options);
  const prices = flatPricesOf(options, dataset);
  const snapshots = new Snapshots(dataset, activityOf(dataset));
  const settings = resolveSettings(posed, dataset.clouds.length);
  if (existing) checkExisting(existing, dataset);
  // Otherwise each user gets the run's own slaves in the month in which she joins.
  const given = settings.existingMinSlaves === undefined ? existing : poseProblem(dataset, settings, existing).existing;
  const inOrder = (values: Uint8Array): Uint8Array => snapshots.inOrder(values, new Uint8Array(values.length));
  const tracks = await createTracks(
    options,
    seeds,
    dataset,
    given && { masters: inOrder(given.masters), held: given.held && inOrder(given.held) },
  );
  const { name, graph, clouds, synthetic, paperStandIn } = dataset;
  checkSettings(dataset, settings);

  if (out !== undefined) await createOutputFolder(out);
  const months = await runMonths(dataset, snapshots, tracks.flat(), settings, { ...options, terms, prices });
  const summaries = tracks.map((own) => own.map((track) => track.summarize()));
  const runs = summaries.map((own) => overSeeds(own, summaries[0][0]));
  const result: TimelineResult = {
    format: TIMELINE_FORMAT,
    version,
    dataset: {
      name,
      users: graph.userCount,
      edges: graph.edgeCount,
      clouds: clouds.map((cloud) => cloud.name),
      synthetic: synthetic !== undefined,
      syntheticPart: synthetic,
      paperStandIn:
        paperStandIn &&
        !given &&
        prices.storage === DOLLARS_PER_GIGABYTE.storage &&
        prices.traffic === DOLLARS_PER_GIGABYTE.traffic,
      digest: networkDigest(dataset),
      ...tariffSummary(dataset),
      ...(clouds.some(({ maxMasters }) => maxMasters !== undefined) && { limitedClouds: true }),
    },
    settings: { ...settings, ...(terms.fair && { fair: true }) },
    seed: seeds[0],
    ...(seeds.length > 1 && { repeats: seeds.length }),
    ...(!hasTariff(clouds) && { prices }),
    months,
    runs,
    ...claimsOf(runs, months.length),
  };
  if (out !== undefined) await (await import("./report.js")).writeTimelineReport(out, result, options);
  return result;
});
