import { networkDigest } from "../../data/digest.js";
import { type HistoryOptions, type LoadedHistory, loadHistory } from "../../data/history/load-history.js";
import { createOutputFolder } from "../../data/output/output-file.js";
import { asCommand } from "../../data/spare-inputs.js";
import { InputError } from "../../errors.js";
import type { Dataset } from "../../model/dataset.js";
import { DOLLARS_PER_GIGABYTE, type FlatPrices } from "../../model/paper-prices.js";
import { poseProblem } from "../../model/problem.js";
import { hasReadCost } from "../../model/read-log.js";
import { Ledger } from "../../model/replay/ledger.js";
import { type LedgerRules, ledgerRulesOf } from "../../model/replay/ledger-rules.js";
import { Replay } from "../../model/replay/replay.js";
import { resolveSettings } from "../../model/resolve-settings.js";
import type { Choices } from "../../model/settings.js";
import { hasTariff } from "../../model/tariff.js";
import { version } from "../../package-info.js";
import { checkStyle, type StyleOptions } from "../../report/page/style.js";
import { expandAll, resolveDistinct } from "../../run/all-strategies.js";
import type { ResolvedStrategy, StrategyInput } from "../../run/loading/resolved-strategy.js";
import { choicesOf, loadProblem, type ProblemOptions } from "../../run/problem-options.js";
import { checkExisting, tariffSummary } from "../../run/request.js";
import { seedsOf } from "../../run/seeds.js";
import { isAmong, notStatelessWarning, withoutKeeping } from "../../run/workers/stateless-audit.js";
import { checkSettings } from "../../search/create-problem.js";
import { claimsOf } from "./claims.js";
import type { CostMode } from "./monthly-costs.js";
import { overSeeds } from "./over-seeds.js";
import { type PlayOptions, play } from "./play.js";
import { TIMELINE_FORMAT, type TimelineMonth, type TimelineResult } from "./result.js";
import { Track } from "./track.js";

export interface TimelineOptions extends StyleOptions, ProblemOptions, HistoryOptions, PlayOptions {
  /** Each must improve an existing placement, unless `fair` is given. Greedy, or `existing` left as it is, always runs. @default ["cosplay"] */
  readonly strategies?: readonly StrategyInput[];
  /** Which costs the strategies see, where those follow from activity. @default "both" */
  readonly costs?: CostMode | "both";
  /** Dollars for a gigabyte stored for a month, and for one sent. @default the paper's, 0.125 and 0.12 */
  readonly storagePrice?: number;
  readonly trafficPrice?: number;
  /** @default 1 */
  readonly seed?: number;
  /** How many seeds each strategy runs with. Its months are then their means. @default 1 */
  readonly repeats?: number;
  /** A folder for the report with its figures. @default none is written */
  readonly out?: string;
}

/** Without activity costs never change, so each strategy runs once. */
function costModesOf({ costs = "both" }: TimelineOptions, { writing }: LoadedHistory): (CostMode | undefined)[] {
  const modes = (["true", "estimated"] as const).filter((mode) => costs === mode || costs === "both");
  if (modes.length === 0)
    throw new InputError(`Costs cannot be "${costs}".`, { cure: "Give true, estimated or both." });
  if (writing) return modes;
  if (costs !== "estimated") return [undefined];
  throw new InputError("This history has no activity, so costs are the same in every period and need no estimate.", {
    cure: "Leave --costs out.",
  });
}

/** Greedy comes first. */
async function strategiesOf(options: TimelineOptions, dataset: Dataset): Promise<ResolvedStrategy[]> {
  const { fair } = choicesOf(options);
  const { strategies = ["cosplay"] } = options;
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
  return [greedy, ...others];
}

/** For each strategy and kind of costs, a track for each seed. The first is greedy's alone. */
function createTracks(
  [greedy, ...others]: readonly ResolvedStrategy[],
  modes: readonly (CostMode | undefined)[],
  seeds: readonly number[],
  { network }: Replay,
  rules: LedgerRules,
): Track[][] {
  const track = (strategy: ResolvedStrategy, seed: number, mode?: CostMode): Track =>
    new Track(strategy, seed, new Ledger(network, rules), mode);
  return [
    [track(rules.today ? { ...greedy, name: "today", label: "today" } : greedy, seeds[0])],
    ...others.flatMap((strategy) => modes.map((mode) => seeds.map((seed) => track(strategy, seed, mode)))),
  ];
}

async function historyOf(dataset: Dataset, options: HistoryOptions): Promise<LoadedHistory> {
  const history = await loadHistory(dataset, options);
  if (history === undefined) {
    const ofLog = dataset.readLog ? " A log is a history where it has times, and the folder has no edges." : "";
    throw new InputError(`The dataset ${dataset.name} has no joining months, activity or times of friendships.`, {
      cure: `Give its users or edges the columns since and until, or pass --history synthetic to make a history up.${ofLog}`,
    });
  }
  const { period } = history.summary;
  if (period !== undefined && dataset.clouds.some(({ tariff }) => tariff?.year !== undefined)) {
    throw new InputError("List prices are for a month of storage, and these periods have another length.", {
      cure: "Leave --period out, or give the clouds a tariff for that length.",
    });
  }
  return history;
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
function flatPricesOf(
  { storagePrice, trafficPrice }: TimelineOptions,
  { clouds }: Dataset,
  { writing }: LoadedHistory,
): FlatPrices {
  if (!writing && (storagePrice ?? trafficPrice) !== undefined) {
    throw new InputError("Prices are for the gigabytes of monthly activity, and this history has none.", {
      cure: "Leave out --storage-price and --traffic-price, or give the clouds a tariff.",
    });
  }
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

/** Bills greedy and each strategy period by period as the network changes. A strategy that fails is reported, not thrown. */
export const timeline = asCommand(async (options: TimelineOptions = {}): Promise<TimelineResult> => {
  refuseWhatItCannotHonour(choicesOf(options));
  checkStyle(options);
  const [seeds, { out }] = [seedsOf(options.seed, options.repeats), options];
  // Here a period cuts the history. As a setting, it would be about reads.
  const { period = options.settings?.period, ...rest } = options;
  const problemOptions = { ...rest, settings: { ...options.settings, period: undefined } };
  const { dataset, existing, settings: posed = {}, ...terms } = await loadProblem(problemOptions);
  const history = await historyOf(dataset, { ...options, period });
  const prices = flatPricesOf(options, dataset, history);
  const modes = costModesOf(options, history);
  const settings = resolveSettings(posed, dataset.clouds.length);
  if (existing) checkExisting(existing, dataset);
  // Otherwise each user gets the run's own slaves in the month in which she joins.
  const today = settings.existingMinSlaves === undefined ? existing : poseProblem(dataset, settings, existing).existing;
  const strategies = await strategiesOf(options, dataset);
  const { name, graph, clouds, synthetic, paperStandIn } = dataset;
  checkSettings(dataset, settings);

  // In the paper's months a whole month's users join at once, each on her favourite cloud.
  const arePaperMonths = history.summary.source === "activity";
  const ledgerTerms = { today, refusesMoves: terms.fair, overfills: arePaperMonths };
  const rules = ledgerRulesOf(dataset, history.arrivals, settings, ledgerTerms);
  if (out !== undefined) await createOutputFolder(out);
  const playWith = async (field: readonly ResolvedStrategy[]): Promise<[Track[][], TimelineMonth[]]> => {
    const replay = new Replay(history);
    const own = createTracks(field, modes, seeds, replay, rules);
    const played = await play({ dataset, history, replay, tracks: own.flat(), settings, terms, prices }, options);
    if (played.stateful.length === 0) return [own, played.months];
    for (const one of played.stateful) options.warn?.(`${notStatelessWarning(one.name)} All periods are run afresh.`);
    return playWith(field.map((one) => (isAmong(played.stateful, one) ? withoutKeeping(one) : one)));
  };
  const [tracks, months] = await playWith(strategies);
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
        arePaperMonths &&
        !today &&
        prices.storage === DOLLARS_PER_GIGABYTE.storage &&
        prices.traffic === DOLLARS_PER_GIGABYTE.traffic,
      digest: networkDigest(dataset),
      ...tariffSummary(dataset),
      ...(clouds.some(({ maxMasters }) => maxMasters !== undefined) && { limitedClouds: true }),
    },
    settings: { ...settings, ...(terms.fair && { fair: true }) },
    seed: seeds[0],
    ...(seeds.length > 1 && { repeats: seeds.length }),
    ...(history.writing && !hasTariff(clouds) && { prices }),
    history: history.summary,
    months,
    runs,
    ...claimsOf(runs, months.length),
  };
  if (out !== undefined) await (await import("./report.js")).writeTimelineReport(out, result, options);
  return result;
});
