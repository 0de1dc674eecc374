// A benchmark in brief: who is fastest, or what has regressed.

import { groupBy } from "../../group-by.js";
import { isFeasible } from "../../model/requirements/feasibility.js";
import type { Answer, Headline } from "../../report/answer.js";
import { bestKnownNote } from "../../report/runs/best-known.js";
import { datasetName, describeDataset, describeSettings } from "../../report/runs/describe.js";
import { type Table, tabulate } from "../../report/tables/table.js";
import { formatNumber, list } from "../../report/text.js";
import type { Benchmark } from "./benchmark.js";
import { medianWithRepair, type Timing } from "./measure.js";
import type { Change } from "./regression.js";
import { describeExponent, type Scaling } from "./scaling.js";
import {
  changeTable,
  coldRemarks,
  describeMethod,
  formatSeconds,
  scalingTable,
  significant,
  timingColumns,
  timingTables,
} from "./tables.js";

function growthSentences(scaling: readonly Scaling[]): string[] {
  const powers = scaling.flatMap((one) =>
    describeExponent(one) ? `${describeExponent(one)} for ${one.strategy}` : [],
  );
  const open = scaling.filter((one) => !describeExponent(one)).map(({ strategy }) => strategy);
  return [
    ...(powers.length > 0 ? [`Time grows as edges to the power ${list(powers)}, with 95% intervals.`] : []),
    ...(open.length > 0
      ? [`These sizes cannot tell how the time of ${list(open)} grows: give more, and larger ones.`]
      : []),
  ];
}

/** Those timed on the dataset with the most edges, the fastest first. */
export function raceOf({ measurements }: Benchmark): Timing[] {
  const groups = [...groupBy(measurements, ({ dataset }) => dataset.digest).values()];
  const [largest] = groups.toSorted(([one], [other]) => other.dataset.edges - one.dataset.edges);
  return largest
    .flatMap((one) => (one.status === "ok" ? [one] : []))
    .sort((one, other) => medianWithRepair(one) - medianWithRepair(other));
}

const timesAsLong = (one: Timing, fastest: Timing): string =>
  significant(medianWithRepair(one) / medianWithRepair(fastest), 2);

function raceTables([fastest, ...others]: readonly Timing[]): Table[] {
  if (others.length === 0) return [];
  const rows = others.map((one) => [one.strategy, timesAsLong(one, fastest)]);
  return [
    { title: describeDataset(fastest.dataset), columns: ["strategy", `times as long as ${fastest.strategy}`], rows },
  ];
}

function speedSentence(benchmark: Benchmark): string {
  const { measurements, scaling } = benchmark;
  const timed = raceOf(benchmark);
  if (timed.length === 0) return "Every strategy failed.";
  const [fastest, ...others] = timed;
  const several = measurements.some(({ dataset }) => dataset.digest !== fastest.dataset.digest);
  const where = several ? `On ${formatNumber(fastest.dataset.edges)} edges, ` : "";
  const time = formatSeconds(medianWithRepair(fastest));
  const slower = [...new Set([others[0], others.at(-1)])].flatMap((one) =>
    one ? `${one.strategy} takes ${timesAsLong(one, fastest)} times as long` : [],
  );
  const lead =
    others.length > 0
      ? `${fastest.strategy} is the fastest, at ${time}. ${list(slower)}.`
      : `${fastest.strategy} takes ${time}.`;
  return [where + lead, ...growthSentences(scaling)].join(" ");
}

function changeSentence(changes: readonly Change[]): string {
  const [regressed, unclear, fine] = (["regressed", "unclear", "ok"] as const).map((wanted) =>
    list([...new Set(changes.filter(({ status }) => status === wanted).map(({ strategy }) => strategy))]),
  );
  const sentences = [
    regressed && `${regressed} regressed.`,
    unclear && `It cannot be told whether ${unclear} regressed.`,
  ];
  return (
    sentences.filter(Boolean).join(" ") || (fine ? "Nothing regressed." : "The saved benchmark has none of these.")
  );
}

function briefTable({ measurements, machine, instance }: Benchmark): Table {
  const [{ dataset, settings }] = measurements;
  const several = measurements.some((one) => one.dataset.digest !== dataset.digest);
  return {
    title: [...(several ? [] : [describeDataset(dataset)]), describeSettings(settings)].join("; "),
    ...tabulate(measurements, [
      {
        heading: "strategy",
        cell: (one) => one.strategy + (one.status === "ok" && one.cutShort ? " (cut short)" : ""),
      },
      several && {
        heading: "dataset",
        align: "left",
        cell: ({ dataset }) => `${datasetName(dataset)}, ${formatNumber(dataset.edges)} edges`,
      },
      ...timingColumns(measurements, true),
      {
        heading: "QoS",
        meaning: "whether every answer meets the requirement",
        cell: (one) => (one.status === "ok" ? (isFeasible(one) ? "met" : "missed") : undefined),
      },
    ]),
    notes: [...coldRemarks(measurements), bestKnownNote(instance), `Machine: ${machine}.`],
  };
}

export function benchAnswer(benchmark: Benchmark): Answer & Headline {
  const { changes, scaling } = benchmark;
  return {
    sentence: changes ? changeSentence(changes) : speedSentence(benchmark),
    table: changes ? changeTable(changes) : briefTable(benchmark),
    evidence: changes ? [] : raceTables(raceOf(benchmark)),
    details: [
      ...timingTables(benchmark),
      ...(scaling.length > 0 ? [scalingTable(scaling)] : []),
      ...describeMethod(benchmark),
    ],
  };
}
