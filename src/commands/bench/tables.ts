import { groupBy } from "../../group-by.js";
import { isFeasible } from "../../model/requirements/feasibility.js";
import { FAILED_CELL } from "../../report/runs/cells.js";
import {
  datasetName,
  describeDataset,
  describeSeeds,
  describeSettings,
  MISSES_QOS,
  missesNote,
} from "../../report/runs/describe.js";
import { type Cell, type ColumnOf, type Table, tabulate } from "../../report/tables/table.js";
import { formatNumber, plural } from "../../report/text.js";
import { coldNote } from "../../report/tuning/costs.js";
import type { Benchmark } from "./benchmark.js";
import { type Measurement, medianWithRepair, type Timing } from "./measure.js";
import type { Change } from "./regression.js";
import type { Scaling } from "./scaling.js";

export function significant(value: number, digits = 3): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: digits });
}

export function formatSeconds(seconds: number): string {
  return seconds < 0.9995 ? `${significant(seconds * 1000)} ms` : `${significant(seconds)} s`;
}

/** `brief` leaves out the range and the rate. */
export function timingColumns(measurements: readonly Measurement[], brief: boolean): ColumnOf<Measurement>[] {
  const column = (heading: string, meaning: string, read: (timing: Timing) => Cell): ColumnOf<Measurement> => ({
    heading,
    meaning,
    digits: 3,
    cell: (one) => (one.status === "ok" ? read(one) : heading === "median" ? FAILED_CELL : undefined),
  });
  const compact = { notation: "compact", maximumSignificantDigits: 3 } as const;
  return [
    column("median", "the time of one call", ({ seconds }) => formatSeconds(seconds.median)),
    measurements.some((one) => one.status === "ok" && one.samples.some(({ repairSeconds }) => repairSeconds)) &&
      column("with repair", "the same with the repair of its answer, by which strategies are compared", (one) =>
        formatSeconds(medianWithRepair(one)),
      ),
    column("spread", "the median absolute deviation", ({ seconds: { median, deviation } }) =>
      median > 0 ? `±${formatNumber((100 * deviation) / median)}%` : undefined,
    ),
    !brief &&
      column(
        "range",
        "the fastest and the slowest call",
        ({ seconds }) => `${formatSeconds(seconds.min)} to ${formatSeconds(seconds.max)}`,
      ),
    !brief && column("edges/s", "at the median", (one) => one.edgesPerSecond?.toLocaleString("en-US", compact)),
    column(
      "peak memory",
      "of the whole process",
      ({ peakMemoryBytes: bytes }) => bytes && `${formatNumber(bytes / (1 << 20))} MB`,
    ),
    column("cost", "the mean total, with greedy's at R = 0 as 1", (one) => one.normalizedCost),
  ];
}

function remarks(measurement: Measurement): string[] {
  const { strategy } = measurement;
  if (measurement.status === "failed") return [`${strategy} failed: ${measurement.reason}`];
  const counts = Object.entries(measurement.counters).map(
    ([name, count]) => `${name} ${count >= 100 ? formatNumber(count) : significant(count)}`,
  );
  return [
    ...(counts.length > 0 ? [`Work of ${strategy}: ${counts.join("; ")}`] : []),
    ...(measurement.cutShort ? [`${strategy} stopped at its deadline, with its best so far.`] : []),
  ];
}

export function coldRemarks(measurements: readonly Measurement[]): string[] {
  const labels = new Set(measurements.flatMap((one) => (one.status === "ok" && one.cold ? one.strategy : [])));
  return labels.size > 0 ? [coldNote([...labels])] : [];
}

function timingTable(measurements: readonly Measurement[]): Table {
  const [{ dataset, settings }] = measurements;
  const breaksQos = (measurement: Measurement): boolean => measurement.status === "ok" && !isFeasible(measurement);
  return {
    title: `${describeDataset(dataset)}; ${describeSettings(settings)}`,
    ...tabulate(measurements, [
      { heading: "strategy", cell: (one) => one.strategy + (breaksQos(one) ? ` ${MISSES_QOS}` : "") },
      ...timingColumns(measurements, false),
    ]),
    notes: [
      ...measurements.flatMap(remarks),
      ...coldRemarks(measurements),
      ...(measurements.some(breaksQos) ? [missesNote(measurements)] : []),
    ],
  };
}

/** One for each dataset. */
export function timingTables({ measurements }: Benchmark): Table[] {
  return [...groupBy(measurements, ({ dataset }) => dataset.digest).values()].map(timingTable);
}

export function describeMethod({ measurements, warmup, machine }: Benchmark): string[] {
  const samples = measurements.flatMap((measurement) => (measurement.status === "ok" ? measurement.samples : []));
  const counts = measurements.flatMap((one) => (one.status === "ok" ? [one.processes?.length ?? 1] : []));
  const [fewest, most] = [Math.min(...counts), Math.max(...counts)];
  const where = most > 1 ? `${fewest < most ? `${fewest} to ` : ""}${most} fresh processes` : "a fresh process";
  return [
    `Each strategy ran alone in ${where}: ${plural(warmup, "warm-up call")}, then ${describeSeeds(samples)}.`,
    ...(most > 1 ? ["A seed's time is its median over the processes."] : []),
    `Machine: ${machine}.`,
  ];
}

export function scalingTable(scaling: readonly Scaling[]): Table {
  return {
    title: "Time grows as edges to this power",
    columns: ["strategy", { heading: "exponent", digits: 2 }, "95% interval"],
    rows: scaling.map(({ strategy, exponent: { mean, low, high } }) => [
      strategy,
      mean,
      low === undefined || high === undefined
        ? undefined
        : `${formatNumber(low, 2)} to ${formatNumber(high, 2)}`.replaceAll("-", "−"),
    ]),
  };
}

/** The same with the interval's ends as numbers. */
export function scalingData(scaling: readonly Scaling[]): Table {
  const { columns, rows } = scalingTable(scaling);
  return {
    columns: [...columns, "low", "high"],
    rows: scaling.map(({ exponent: { low, high } }, at) => [...rows[at], low, high]),
  };
}

export function changeTable(changes: readonly Change[]): Table {
  const tones = { regressed: "failed", unclear: "warning", ok: "good", new: undefined } as const;
  return {
    title: "Now over the saved benchmark",
    columns: [
      "strategy",
      { heading: "dataset", align: "left", role: "name" },
      "edges",
      { heading: "machine", digits: 2, meaning: "how much longer fixed workloads take now" },
      { heading: "time", digits: 2, meaning: "now over then, divided by that; a rise under 1 ms never counts" },
      { heading: "cost", digits: 3, meaning: "now over then" },
      { heading: "result", align: "left" },
    ],
    rows: changes.map(({ strategy, dataset, status, findings, machineRatio, timeRatio, costRatio }) => [
      ...[strategy, datasetName(dataset, 50), dataset.edges, machineRatio, timeRatio, costRatio],
      { text: findings.length > 0 ? `${status}: ${findings.join(", ")}` : status, tone: tones[status] },
    ]),
    notes: [
      changes.some(({ status }) => status === "unclear") &&
        "unclear: noise could explain or hide a rise. Save and compare with more --processes, or for cost more --repeats.",
    ],
  };
}
