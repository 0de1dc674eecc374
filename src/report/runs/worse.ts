// What a proposal makes worse than today, and the flags that would hold it.
// A flag is offered only where it is sure to help, whatever placement the strategy then finds.

import type { Today } from "../../analysis/saving.js";
import type { UserGroup } from "../../analysis/service.js";
import { SUM_TOLERANCE } from "../../model/numbers/rounding.js";
import { meets } from "../../model/requirements/feasibility.js";
import { resolveTargets } from "../../model/requirements/latency-targets.js";
import { hasUpperBound, slaveRuleOf } from "../../model/settings/setting-table.js";
import { todayIn } from "../../run/results.js";
import type { RunRecord, RunSettings } from "../../run/store/record.js";
import { POINT } from "../answer.js";
import type { Table } from "../tables/table.js";
import { formatNumber, list, plural } from "../text.js";
import { describeRuns, describeShare, hasCapacity, percent, settingPhrases, sharedAndOwn } from "./describe.js";
import { estimate, type Reading } from "./estimate.js";
import { RunIndex, succeeded } from "./run-index.js";

interface Loss {
  readonly what: string;
  readonly cure: string;
}

const meanOf = (runs: readonly RunRecord[], read: Reading): number => estimate(runs, read).mean ?? 0;
const milliseconds = (value: number): string => String(Number(value.toPrecision(value < 1000 ? 3 : 6)));

const NO_FLAG = "no flag is sure to hold that";

/** A requirement binds a strategy that ignores QoS only through the repair. */
function requiring(flag: string, replaced: readonly string[], { strategy, settings }: RunRecord): string {
  const repair = strategy.respectsQos || settings.repair ? "" : " --repair";
  const all = [...replaced, ...(hasUpperBound(settings) ? ["--qos-upper"] : [])];
  return `${flag}${repair} holds that${all.length > 0 ? `, in place of any ${all.join(" or ")}` : ""}`;
}

/** A record does not tell which flags were typed, so these are all that can have given its requirement on ranks. */
function rankFlags({ latency, qosFirst }: RunSettings): string[] {
  if (latency) return [];
  return qosFirst === undefined ? ["--qos-lower", "--latency-as-ranks"] : ["--qos-first", "--preferred-clouds"];
}

/** The run's own targets, and today's latency at every percentile, since one that is left free may rise instead. */
function latencyCure(run: RunRecord, today: Today): string {
  const { latency } = run.settings;
  // Under a capacity, only today's own placement shows that the targets can be met.
  if (hasCapacity(run) && !(meets(today, "capacity") && (!latency || meets(today, "QoS")))) return NO_FLAG;
  const held = Object.entries(today.latency ?? {}).map(([name, milliseconds]) => ({
    share: Number(name.slice(1)) / 100,
    milliseconds,
  }));
  const targets = resolveTargets([...(latency ?? []), ...held]);
  const text = targets.map((one) => `${Number((100 * one.share).toPrecision(12))}%:${one.milliseconds}`).join();
  return requiring(`--latency ${text}`, rankFlags(run.settings), run);
}

function latencyLosses(runs: readonly RunRecord[], today: Today): Loss[] {
  const risen = Object.entries(today.latency ?? {}).flatMap(([name, before]) => {
    const after = meanOf(runs, (run) => run.latency?.[name]);
    return after > before * (1 + SUM_TOLERANCE)
      ? [`${name} from ${milliseconds(before)} to ${milliseconds(after)} ms`]
      : [];
  });
  return risen.length > 0 ? [{ what: `Latency rises: ${list(risen)}`, cure: latencyCure(runs[0], today) }] : [];
}

/** Percentiles say nothing of who is slow, so they do not hold a group. Only every user on her favourite does. */
function groupLosses(runs: readonly RunRecord[], today: Today): Loss[] {
  const badness = (group?: UserGroup): number | undefined => group && (group.meanLatency ?? 1 - group.onFavourite);
  const changes = (today.service?.groups ?? []).map((group, at) => {
    return { group, before: badness(group) ?? 0, after: meanOf(runs, (run) => badness(run.service?.groups[at])) };
  });
  const [worst] = changes.sort((one, other) => other.after - other.before - (one.after - one.before));
  if (worst === undefined || worst.after <= worst.before * (1 + SUM_TOLERANCE)) return [];
  const { group, before, after } = worst;
  const who = `The ${plural(group.users, "user")} whose favourite is ${group.cloud} ${group.users === 1 ? "loses" : "lose"} most`;
  if (group.meanLatency !== undefined) {
    const what = `${who}, from ${milliseconds(before)} to ${milliseconds(after)} ms on average`;
    return [{ what, cure: NO_FLAG }];
  }
  const what = `${who}: ${percent(1 - after)} have their master there, and ${percent(1 - before)} today`;
  const replaced = runs[0].settings.qosFirst === undefined ? ["--qos-lower"] : [];
  return [{ what, cure: hasCapacity(runs[0]) ? NO_FLAG : requiring("--qos-first 1", replaced, runs[0]) }];
}

function copyLosses(runs: readonly RunRecord[], today: Today): Loss[] {
  const [before, after] = [today.service?.singleCopyUsers ?? 0, meanOf(runs, (run) => run.service?.singleCopyUsers)];
  const { assumedSlaves, existingMinSlaves } = runs[0].settings;
  const flags = `--min-slaves 1${assumedSlaves && existingMinSlaves === undefined ? " --existing-min-slaves 0" : ""}`;
  const what = `Users with a single copy go from ${formatNumber(before)} to ${formatNumber(after)}`;
  return Math.round(after) > before ? [{ what, cure: `${flags} gives each a second` }] : [];
}

/** A cloud that holds most masters is one that most users cannot do without. */
function crowdingLosses(runs: readonly RunRecord[], today: Today): Loss[] {
  const [before, after] = [today.load?.largestShare ?? 1, meanOf(runs, (run) => run.load?.largestShare)];
  if (after <= Math.max(0.5, before) * (1 + SUM_TOLERANCE)) return [];
  const what = `${after === 1 ? "Every master ends" : `${percent(after)} of the masters end`} on one cloud, where the fullest has ${percent(before)} today`;
  return [{ what, cure: `--max-masters ${Math.ceil(1000 * before) / 1000} holds that` }];
}

/** Slaves on friends' clouds serve every friend, and may drop those that serve other readers today. */
function readCure(share: number, settings: RunSettings, { localStrangerReads: atRisk = 1 }: Today): string {
  if (slaveRuleOf(settings) === "friends") return `those are not between friends, and ${NO_FLAG}`;
  if (atRisk >= share * (1 - SUM_TOLERANCE)) return NO_FLAG;
  const keepsToday = settings.assumedSlaves && !settings.existingReplication ? " --existing-replication selective" : "";
  const rest = atRisk > 0 ? `, so that at most ${describeShare(atRisk)} do` : "";
  return `--replication friends${keepsToday} keeps friends' reads local${rest}`;
}

function readLosses(runs: readonly RunRecord[], today: Today): Loss[] {
  const share = meanOf(runs, (run) => run.saving?.readsTurnedRemote);
  const what = `${describeShare(share)} of the reads turn remote`;
  return share > 0 ? [{ what, cure: readCure(share, runs[0].settings, today) }] : [];
}

/** The runs are one strategy's on one problem. Records of earlier releases have only the latencies. */
const lossesOf = (runs: readonly RunRecord[], today: Today): Loss[] =>
  [latencyLosses, groupLosses, copyLosses, crowdingLosses, readLosses].flatMap((find) => find(runs, today));

export function worseSentences(runs: readonly RunRecord[], today: Today): string[] {
  const losses = lossesOf(runs, today);
  return losses.length > 0
    ? ["Some things get worse.", ...losses.map(({ what, cure }) => `${POINT}${what} (${cure}).`)]
    : [];
}

/** For every strategy and setting. None where nothing gets worse, or there is no today. */
export function worseTables(runs: readonly RunRecord[]): Table[] {
  const groups = new RunIndex(runs.filter(succeeded)).groups();
  if (groups.length === 0) return [];
  const { own } = sharedAndOwn(groups.map(([{ settings }]) => settingPhrases(settings)));
  const rows = groups.flatMap((some, at) => {
    const today = todayIn(some);
    const name = [some[0].strategy.label, own[at]].filter(Boolean).join("; ");
    return (today ? lossesOf(some, today) : []).map(({ what, cure }) => [name, what, cure]);
  });
  const columns = [
    "proposal",
    ...["what gets worse", "what holds it"].map((heading) => ({ heading, align: "left" as const })),
  ];
  return rows.length > 0 ? [{ title: `Against today; ${describeRuns(runs)[0]}`, columns, rows }] : [];
}

/** For an answer about several problems, which has no room for each one's losses. */
export const worsePointer = (tables: readonly Table[]): string[] =>
  tables.length > 0 ? ["Some proposals are worse than today in other ways, which the details list."] : [];
