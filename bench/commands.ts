// Measures whole commands, each on two cores.
import { median } from "../src/analysis/statistics.js";
import { formatSeconds } from "../src/commands/bench/tables.js";
import type { Cell, Table } from "../src/report/tables/table.js";
import { plural } from "../src/report/text.js";
import { TARGET_COLUMNS, type Target, targetRow } from "./suite.js";
import { runCli } from "./timing.js";

const TWO_CORES = ["--jobs", "2", "--no-cache", "--quiet", "--json"];

export interface Measured {
  readonly total: number;
  readonly seconds: number;
  readonly peakBytes: number;
}

/** Medians over seeds. The seconds of gpmetis are those that it reports for partitioning. */
export function measure(source: string, strategy: string, repeats: number, flags: readonly string[] = []): Measured {
  const runs = Array.from({ length: repeats }, (_, at): Measured => {
    const args = ["--dataset", source, "--strategies", strategy, "--seed", String(at + 1), ...flags, ...TWO_CORES];
    const { output, peakBytes } = runCli("compare", ...args);
    const [{ normalized, seconds, counters }] = JSON.parse(output).runs;
    return { total: normalized.total, seconds: counters.partitioningSeconds ?? seconds, peakBytes };
  });
  const [total, seconds] = (["total", "seconds"] as const).map((field) => median(runs.map((run) => run[field])));
  return { total, seconds, peakBytes: Math.max(...runs.map((run) => run.peakBytes)) };
}

/** Once, since it has no seed. */
export function measureBound(source: string, flags: readonly string[] = []): Measured {
  const { output, peakBytes } = runCli("bound", "--dataset", source, ...flags, ...TWO_CORES);
  const { normalized: total, seconds } = JSON.parse(output);
  return { total, seconds, peakBytes };
}

export function timeRow(what: string, { seconds }: Measured, peer: Measured, target: Target): Cell[] {
  const measured = `${formatSeconds(seconds)} against ${formatSeconds(peer.seconds)}`;
  return targetRow(`${what}, time`, measured, seconds / peer.seconds, { unit: "T", ...target });
}

export const totalRow = (what: string, { total }: Measured, target: Target): Cell[] =>
  targetRow(`${what}, total`, undefined, total, target);

export function tableOf(title: string, rows: Cell[][], repeats: number): Table {
  const note = `T is the partitioning time that gpmetis reports in this run. Totals are normalized. Medians of ${plural(repeats, "seed")}.`;
  return { title, columns: TARGET_COLUMNS, rows, notes: [note] };
}
