// The one way from options to a replay.
import { networkDigest } from "../../data/digest.js";
import { type HistoryOptions, type LoadedHistory, loadHistory } from "../../data/history/load-history.js";
import { counted } from "../../data/reading/wording.js";
import { InputError } from "../../errors.js";
import { DOLLARS_PER_GIGABYTE, type FlatPrices } from "../../model/costs/paper-prices.js";
import { billingOf, hasTariff } from "../../model/costs/tariff.js";
import type { Dataset } from "../../model/dataset.js";
import { type ExistingPlacement, poseProblem } from "../../model/problem.js";
import type { LedgerRules } from "../../model/replay/ledger-rules.js";
import { type CostMode, volumesOf } from "../../model/replay/period-costs.js";
import { type ReplayScenario, replayScenarioOf } from "../../model/replay/scenario.js";
import { resolveSettings } from "../../model/settings/resolve-settings.js";
import type { Choices, ResolvedSettings } from "../../model/settings/settings.js";
import { termsOf } from "../../model/settings/terms.js";
import { hasReadCost, totalOf } from "../../model/slaves/read-log.js";
import { checkSettings } from "../../search/create-problem.js";
import { choicesOf, loadProblem, type ProblemOptions } from "../problem-options.js";
import { checkExisting, tariffSummary } from "../request.js";
import type { DatasetSummary } from "../store/record.js";

export interface ReplayOptions extends ProblemOptions, HistoryOptions {
  /** Which costs the strategies see, where those follow from activity. @default "both" */
  readonly costs?: CostMode | "both";
  /** Dollars for a gigabyte stored for a month, and for one sent. @default the paper's, 0.125 and 0.12 */
  readonly storagePrice?: number;
  readonly trafficPrice?: number;
}

/** What a result and a stored replay say of what was played. */
export interface ReplayFacts {
  readonly dataset: Omit<DatasetSummary, "digest" | "standardCost"> & { readonly digest?: string };
  readonly settings: ResolvedSettings & { readonly fair?: boolean };
  /** Dollars per gigabyte. Absent where the clouds have a tariff, or no activity is billed. */
  readonly prices?: FlatPrices;
  /** Of one remote read, where reads have a cost. A ratio has been turned into it. */
  readonly readCost?: number;
  readonly history: LoadedHistory["summary"];
}

export interface PosedReplay {
  readonly dataset: Dataset;
  readonly facts: ReplayFacts;
  readonly scenario: ReplayScenario;
  /** Today's placement, as it was given. */
  readonly existing?: ExistingPlacement;
  /** For the track that savings are measured from, which keeps today's rule for slaves. */
  readonly yardstickRules: LedgerRules;
  /** Each strategy runs once for each. */
  readonly modes: readonly (CostMode | undefined)[];
  /** When each period opens, where there are dates. */
  readonly dates?: readonly string[];
}

/** Without activity costs never change, so each strategy runs once. */
function costModesOf({ costs = "both" }: ReplayOptions, { writing }: LoadedHistory): (CostMode | undefined)[] {
  const modes = (["true", "estimated"] as const).filter((mode) => costs === mode || costs === "both");
  if (modes.length === 0)
    throw new InputError(`Costs cannot be "${costs}".`, { cure: "Give true, estimated or both." });
  if (writing) return modes;
  if (costs !== "estimated") return [undefined];
  throw new InputError("This history has no activity, so costs are the same in every period and need no estimate.", {
    cure: "Leave --costs out.",
  });
}

async function historyOf(dataset: Dataset, options: HistoryOptions, hasReads: boolean): Promise<LoadedHistory> {
  const history = await loadHistory(dataset, options, hasReads);
  if (history === undefined) {
    const ofLog = dataset.readLog ? " A log is a history where it has times, and the folder has no edges." : "";
    throw new InputError(`The dataset ${dataset.name} has no joining months, activity or times of friendships.`, {
      cure: `Give its users or edges the columns since and until, or pass --history synthetic to make a history up.${ofLog}`,
    });
  }
  const { period } = history.summary;
  const priced = billingOf(dataset.clouds)?.period;
  if (priced !== undefined && priced !== (period === undefined ? "month" : period.replace(/^1\s*/, ""))) {
    throw new InputError(`The prices are for one ${priced} of storage, and these periods have another length.`, {
      cure: `Give --period ${priced}, or give the clouds a tariff for this length.`,
    });
  }
  return history;
}

function refuseWhatItCannotHonour(choices: Choices): void {
  if (choices.billFrom !== undefined) {
    throw new InputError("A timeline bills every read when it happens, so it splits the log at no date.", {
      cure: "Leave --bill-from out.",
    });
  }
  if (hasReadCost(choices) && choices.existingMinSlaves !== undefined) {
    throw new InputError(
      "Under a read cost, today's slaves could be worked out only from reads that are yet to come.",
      {
        cure: "Leave --existing-min-slaves out, or list the slaves in the --existing file.",
      },
    );
  }
  if (choices.repair && !choices.fair) {
    throw new InputError("A timeline repairs answers only on equal terms.", {
      cure: "Give --fair in place of --repair.",
    });
  }
}

/** With a tariff, the months have gigabytes in place of dollars. */
function flatPricesOf(
  { storagePrice, trafficPrice }: ReplayOptions,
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

/** A ratio counts reads per write in an average period, as it does for one placement with `--period`. */
function readCostOf(
  { readCost, readRatio }: ResolvedSettings,
  { arrivals, summary }: LoadedHistory,
  { trafficCost }: Dataset,
  writing: ReplayScenario["writing"],
): number | undefined {
  if (readRatio === undefined) return readCost;
  const written = writing
    ? writing.prices.traffic * writing.volumes.reduce((sum, volumes) => sum + totalOf(volumes), 0)
    : summary.periods * arrivals.reduce((sum, user) => sum + trafficCost[user], 0);
  return (readRatio * written) / (summary.reads || 1);
}

function todayOf(
  dataset: Dataset,
  settings: ResolvedSettings,
  existing?: ExistingPlacement,
): ExistingPlacement | undefined {
  if (existing) checkExisting(existing, dataset);
  // Otherwise each user gets the run's own slaves in the month in which she joins.
  return settings.existingMinSlaves === undefined ? existing : poseProblem(dataset, settings, existing).existing;
}

function summaryOf(dataset: Dataset, isAsInPaper: boolean): ReplayFacts["dataset"] {
  const { name, graph, clouds, synthetic, paperStandIn } = dataset;
  return {
    name,
    users: graph.userCount,
    edges: graph.edgeCount,
    clouds: clouds.map((cloud) => cloud.name),
    synthetic: synthetic !== undefined,
    syntheticPart: synthetic,
    paperStandIn: paperStandIn && isAsInPaper,
    digest: networkDigest(dataset),
    ...(dataset.credit !== undefined && { credit: dataset.credit }),
    ...tariffSummary(dataset),
    ...(clouds.some(({ maxMasters }) => maxMasters !== undefined) && { limitedClouds: true }),
  };
}

export async function poseReplay(options: ReplayOptions): Promise<PosedReplay> {
  refuseWhatItCannotHonour(choicesOf(options));
  // Here a period cuts the history. As a setting, it would be about reads.
  const { period = options.settings?.period, ...rest } = options;
  const problemOptions = { ...rest, settings: { ...options.settings, period: undefined } };
  const { dataset, existing, settings: posed = {}, ...terms } = await loadProblem(problemOptions);
  const settings = resolveSettings(posed, dataset.clouds.length);
  const history = await historyOf(dataset, { ...options, period }, hasReadCost(settings));
  const { readsOfAbsentUsers, source } = history.summary;
  if (readsOfAbsentUsers && source !== "synthetic")
    options.warn?.(
      `${counted(Math.round(readsOfAbsentUsers), "read")} of the log are left out, since the reader or the owner is not there at the time.`,
    );
  const prices = flatPricesOf(options, dataset, history);
  const modes = costModesOf(options, history);
  const today = todayOf(dataset, settings, existing);
  checkSettings(dataset, settings);

  const writing = history.writing && {
    volumes: volumesOf(history, history.writing.activity, history.writing.firstPeriod),
    prices,
  };
  const readCost = readCostOf(settings, history, dataset, writing);
  // In the paper's months a whole month's users join at once, each on her favourite cloud.
  const arePaperMonths = source === "activity";
  const played = { ...settings, readCost, readRatio: undefined, existingReplication: undefined, ...termsOf(terms) };
  const scenario = replayScenarioOf(dataset, history, played, { today, overfills: arePaperMonths, writing });
  const { existingReplication } = settings;
  const hasPapersPrices =
    prices.storage === DOLLARS_PER_GIGABYTE.storage && prices.traffic === DOLLARS_PER_GIGABYTE.traffic;
  return {
    dataset,
    facts: {
      dataset: summaryOf(dataset, arePaperMonths && !today && hasPapersPrices && readCost === undefined),
      settings: { ...settings, ...(terms.fair && { fair: true }) },
      ...(writing && !hasTariff(dataset.clouds) && { prices }),
      ...(readCost !== undefined && { readCost }),
      history: history.summary,
    },
    scenario,
    existing,
    yardstickRules: existingReplication
      ? { ...scenario.rules, choosesSlaves: existingReplication === "selective" }
      : scenario.rules,
    modes,
    dates: history.dates,
  };
}
