import { SNAP_DATASETS } from "../../data/checkins/fetch.js";
import { EXAMPLE_DATASET, loadDataset } from "../../data/datasets/load.js";
import { PRESETS } from "../../data/generators/families.js";
import type { HistorySummary } from "../../data/history/load-history.js";
import { REAL_NETWORKS } from "../../data/networks/catalogue.js";
import { cloudSetNames, loadClouds } from "../../data/tables/clouds.js";
import { billingOf, describeBilling } from "../../model/costs/tariff.js";
import type { Cloud } from "../../model/dataset.js";
import { describeEvents, describePeriods } from "../../report/history.js";
import { percent } from "../../report/runs/describe.js";
import { toTerminal } from "../../report/tables/terminal.js";
import { formatNumber, plainLine, plural } from "../../report/text.js";
import type { DatasetInfo } from "./info.js";

const MADE_UP = { all: " (synthetic)", homes: " (synthetic homes)" } as const;

export function headline({ name, syntheticPart, users, edges, clouds }: DatasetInfo): string {
  const sizes = [plural(users, "user"), plural(edges, "edge"), plural(clouds.length, "cloud")].join(", ");
  return `${plainLine(name)}${syntheticPart === undefined ? "" : MADE_UP[syntheticPart]}: ${sizes}`;
}

export function printInfo(info: DatasetInfo & { readonly history?: HistorySummary }): void {
  const { degrees, components, costs, locality, activity, reads, history } = info;
  const both = (pair: { friends: number; strangers: number }, show: (value: number) => string): string =>
    `friends ${show(pair.friends)}, strangers ${show(pair.strangers)}`;
  const amount = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 9 });
  const facts = [
    [
      "degree",
      `min ${degrees.min}, median ${degrees.median}, mean ${formatNumber(degrees.mean, 2)}, 90th percentile ${degrees.p90}, 99th ${degrees.p99}, max ${formatNumber(degrees.max)}`,
    ],
    [
      "components",
      `${formatNumber(components.count)}; the largest has ${plural(components.largest, "user")}; ${plural(components.isolatedUsers, "isolated user")}`,
    ],
    ["sum of costs", `storage ${amount(costs.storage)}, traffic ${amount(costs.traffic)}`],
    [
      "median distance",
      locality?.medianKm && both(locality.medianKm, (km) => `${formatNumber(km, km < 10 ? 1 : 0)} km`),
    ],
    ["same nearest cloud", locality && both(locality.sameNearestCloud, percent)],
    ["bills", describeBilling(billingOf(info.clouds))],
    ["latencies", info.hasLatencies && "measured"],
    [
      "activity",
      activity && plural(activity.months, "month") + (activity.firstMonth ? ` from ${activity.firstMonth}` : ""),
    ],
    ["history", history && describePeriods(history) + (history.from ? `; starting ${history.from}` : "")],
    ["events", history && describeEvents(history)],
    [
      reads?.synthetic ? "synthetic reads" : "reads",
      reads &&
        `${formatNumber(reads.reads)} by ${plural(reads.pairs, "pair")}; ${percent(reads.onTopPairs.tenPercent, 0)} on the busiest tenth`,
    ],
    [
      "reads and friends",
      reads &&
        `${percent(reads.betweenFriends, 0)} between friends; ${percent(reads.friendshipsRead, 0)} of friendships have any`,
    ],
  ] as const;
  console.log(headline(info));
  for (const [label, text] of facts) if (text) console.log(`  ${label.padEnd(20)}${text}`);
  const prices = info.clouds.map(pricesOf);
  const isPriced = info.clouds.some(({ price, tariff }) => price !== 1 || tariff !== undefined);
  const rows = info.clouds.map(({ name, users }, cloud) => [
    name,
    users,
    percent(users / info.users),
    ...(isPriced ? Object.values(prices[cloud]) : []),
  ]);
  const columns = ["nearest cloud", "users", "share", ...(isPriced ? Object.keys(prices[0]) : [])];
  console.log(toTerminal({ columns, rows }));
}

/** By heading. */
function pricesOf(
  { name, price, tariff }: Cloud,
  _at: number,
  clouds: readonly Cloud[],
): Record<string, string | number> {
  if (tariff === undefined) return { price };
  const others = clouds.filter((cloud) => cloud.name !== name);
  const sending = others.map((cloud) => tariff.transfer[cloud.name]).sort((one, other) => one - other);
  const ends = new Set([sending.at(0), sending.at(-1)]);
  return { "to store a GB": String(tariff.storage), "to send a GB": [...ends].join(" to ") };
}

export async function printList(json: boolean = false): Promise<void> {
  const example = (await loadDataset(EXAMPLE_DATASET)).graph;
  const datasets = [
    ...Object.entries(PRESETS).map(([name, { users, edges, family, description }]) => {
      return { name, users, edges, synthetic: true, family, description };
    }),
    {
      name: EXAMPLE_DATASET,
      users: example.userCount,
      edges: example.edgeCount,
      synthetic: false,
      description: "the paper's worked example",
    },
    ...Object.entries(REAL_NETWORKS).map(([name, { users, edges, description, credit }]) => {
      return {
        name,
        users,
        edges,
        synthetic: description.includes("synthetic"),
        description: `real: ${description}`,
        credit,
      };
    }),
  ];
  const cloudSets = cloudSetNames().map((name) => ({ name, clouds: loadClouds(name).map((cloud) => cloud.name) }));
  if (json) {
    console.log(JSON.stringify({ datasets, cloudSets, fetchable: SNAP_DATASETS }, undefined, 2));
    return;
  }
  const rows = datasets.map(({ name, users, edges, description }) => [name, users, edges, description]);
  console.log(toTerminal({ columns: ["--dataset", "users", "edges", { heading: "what", align: "left" }], rows }));
  const sets = cloudSets.map(({ name, clouds }) => [name, clouds.length, `${clouds.slice(0, 3).join(", ")}, …`]);
  console.log(toTerminal({ columns: ["--clouds", "clouds", { heading: "names", align: "left" }], rows: sets }));
  console.log("Other sizes: twitter-like:users=50000,seed=2. Several cloud sets at once: aws+gcp.");
  console.log(
    `The real ones are downloaded on first use. More: npx cosplay-bench dataset fetch ${SNAP_DATASETS.join("|")}, or your own folder or graph file.`,
  );
}
