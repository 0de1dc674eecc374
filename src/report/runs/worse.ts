// What a proposal makes worse than today, and the flag that would hold it.

import type { Today } from "../../analysis/saving.js";
import type { UserGroup } from "../../analysis/service.js";
import { resolveTargets } from "../../model/latency-targets.js";
import { slaveRuleOf } from "../../model/setting-table.js";
import { todayIn } from "../../run/results.js";
import type { RunRecord, RunSettings } from "../../run/store/record.js";
import { POINT } from "../answer.js";
import type { Table } from "../tables/table.js";
import { formatNumber, list, plural } from "../text.js";
import { describeRuns, describeShare, percent, settingPhrases, sharedAndOwn } from "./describe.js";
import { estimate, type Reading } from "./estimate.js";
import { RunIndex, succeeded } from "./run-index.js";

interface Loss {
  readonly what: string;
  readonly cure: string;
}

/** Sums of the same values in another order differ by less than this share. */
const ROUNDING = 1e-9;

const meanOf = (runs: readonly RunRecord[], read: Reading): number => estimate(runs, read).mean ?? 0;
const milliseconds = (value: number): string => String(Number(value.toPrecision(value < 1000 ? 3 : 6)));

/** The run's own targets, and today's latency at these percentiles. */
function latencyFlag(names: readonly string[], today: Today, { latency = [] }: RunSettings): string {
  const held = names.map((name) => ({ share: Number(name.slice(1)) / 100, milliseconds: today.latency?.[name] ?? 0 }));
  const targets = resolveTargets([...latency, ...held.filter((one) => one.milliseconds > 0)]);
  return `--latency ${targets.map((one) => `${Number((100 * one.share).toPrecision(12))}%:${one.milliseconds}`).join()}`;
}

function latencyLosses(runs: readonly RunRecord[], today: Today): Loss[] {
  const risen = Object.entries(today.latency ?? {}).flatMap(([name, before]) => {
    const after = meanOf(runs, (run) => run.latency?.[name]);
    return after > before * (1 + ROUNDING)
      ? [{ name, text: `${name} from ${milliseconds(before)} to ${milliseconds(after)} ms` }]
      : [];
  });
  if (risen.length === 0) return [];
  const names = risen.map(({ name }) => name);
  const what = `Latency rises: ${list(risen.map(({ text }) => text))}`;
  return [{ what, cure: `${latencyFlag(names, today, runs[0].settings)} holds that` }];
}

/** No flag holds one group as it is, so the cure only limits the loss. */
function groupLosses(runs: readonly RunRecord[], today: Today): Loss[] {
  const badness = (group?: UserGroup): number | undefined => group && (group.meanLatency ?? 1 - group.onFavourite);
  const changes = (today.service?.groups ?? []).map((group, at) => {
    return { group, before: badness(group) ?? 0, after: meanOf(runs, (run) => badness(run.service?.groups[at])) };
  });
  const [worst] = changes.sort((one, other) => other.after - other.before - (one.after - one.before));
  if (worst === undefined || worst.after <= worst.before * (1 + ROUNDING)) return [];
  const { group, before, after } = worst;
  const who = `The ${plural(group.users, "user")} whose favourite is ${group.cloud} ${group.users === 1 ? "loses" : "lose"} most`;
  if (group.meanLatency !== undefined) {
    const what = `${who}, from ${milliseconds(before)} to ${milliseconds(after)} ms on average`;
    return [{ what, cure: `${latencyFlag(Object.keys(today.latency ?? {}), today, runs[0].settings)} limits that` }];
  }
  const share = Math.floor(1000 * today.qos[0]) / 1000;
  const isFewer = meanOf(runs, (run) => run.qos[0]) < share;
  const what = `${who}: ${percent(1 - after)} have their master there, and ${percent(1 - before)} today`;
  return [{ what, cure: `--qos-first ${isFewer ? `${share} limits` : "1 holds"} that` }];
}

function copyLosses(runs: readonly RunRecord[], today: Today): Loss[] {
  const [before, after] = [today.service?.singleCopyUsers ?? 0, meanOf(runs, (run) => run.service?.singleCopyUsers)];
  const { assumedSlaves, existingMinSlaves } = runs[0].settings;
  const flags = `--min-slaves 1${assumedSlaves && existingMinSlaves === undefined ? " --existing-min-slaves 0" : ""}`;
  const what = `Users with a single copy go from ${formatNumber(before)} to ${formatNumber(after)}`;
  return Math.round(after) > before ? [{ what, cure: `${flags} gives each a second` }] : [];
}

function readLosses(runs: readonly RunRecord[]): Loss[] {
  const [share, [{ settings }]] = [meanOf(runs, (run) => run.saving?.readsTurnedRemote), runs];
  const keepsToday = settings.assumedSlaves && !settings.existingReplication ? " --existing-replication selective" : "";
  const cure =
    slaveRuleOf(settings) === "selective"
      ? `--replication friends${keepsToday} keeps friends' reads local`
      : "those are not between friends, which only --replication selective can serve locally";
  return share > 0 ? [{ what: `${describeShare(share)} of the reads turn remote`, cure }] : [];
}

/** The runs are one strategy's on one problem. Records of earlier releases have only the latencies. */
const lossesOf = (runs: readonly RunRecord[], today: Today): Loss[] =>
  [latencyLosses, groupLosses, copyLosses, readLosses].flatMap((find) => find(runs, today));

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
