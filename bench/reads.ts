// The model of reads: cost against the best known, and time and memory at the paper's size.
import { basename, join, resolve } from "node:path";
import { median } from "../src/analysis/statistics.js";
import { formatSeconds } from "../src/commands/bench/tables.js";
import { loadDataset } from "../src/data/datasets/load.js";
import { readRawGraph } from "../src/data/graphs/read-graph.js";
import { settleGraph } from "../src/data/graphs/settle-graph.js";
import { inPieces, writeOutputFile } from "../src/data/output/output-file.js";
import { readLog } from "../src/data/reads/read-log.js";
import { createRandom } from "../src/model/numbers/random.js";
import type { Cell } from "../src/report/tables/table.js";
import { type Measured, measure, measureBound, tableOf, timeRow, totalRow } from "./commands.js";
import { megabytes, type Suite, say, standInSource, targetRow } from "./suite.js";
import { inScratchFolder } from "./timing.js";

/** By the dataset's name and the read ratio: the best known total, and the converged bound. */
const BEST_KNOWN: Readonly<Record<string, Readonly<Record<number, readonly [number, number]>>>> = {
  "facebook-wall": { 10: [0.1679, 0.1652], 100: [0.2139, 0.2135] },
  enron: { 10: [0.3979, 0.3978] },
};
const LOG_ROWS = 10_000_000;

function costRows(source: string, repeats: number): Cell[][] {
  return Object.entries(BEST_KNOWN[basename(resolve(source))] ?? { 10: [] }).flatMap(([ratio, [best, floor]]) => {
    const flags = ["--read-ratio", ratio];
    return [
      totalRow(`priced, ratio ${ratio}`, measure(source, "priced", repeats, flags), {
        most: best && Number((1.005 * best).toFixed(4)),
      }),
      totalRow(`the bound, ratio ${ratio}`, measureBound(source, flags), {
        least: floor && Number((0.995 * floor).toFixed(4)),
      }),
    ];
  });
}

/** The same rows, each a random friendship, as a log with a time and as an edge list. */
async function loadingRow(source: string, repeats: number): Promise<Cell[]> {
  const { graph } = await loadDataset(source);
  const owners = graph.neighbours.map(() => 0);
  for (let user = 0; user < graph.userCount; user++) owners.fill(user, graph.offsets[user], graph.offsets[user + 1]);
  const count = Math.round((LOG_ROWS * graph.userCount) / 321_505);
  return inScratchFolder(async (folder) => {
    const [log, edges] = [join(folder, "reads.csv"), join(folder, "edges.csv")];
    for (const [path, header, rest] of [
      [log, "reader,owner,time\n", ",1700000000"],
      [edges, "src,dst\n", ""],
    ]) {
      const random = createRandom("log");
      const lineOf = (): string => {
        const at = Math.floor(random() * owners.length);
        return `${graph.neighbours[at]},${owners[at]}${rest}\n`;
      };
      await writeOutputFile(path, inPieces(header, count, lineOf));
    }
    const readers = [() => readLog(log, {}), async () => settleGraph(await readRawGraph(edges, {}))];
    const times: number[][] = [[], []];
    for (let call = 0; call < 2 * repeats; call++) {
      say("reading");
      const began = performance.now();
      await readers[call % 2]();
      times[call % 2].push((performance.now() - began) / 1000);
    }
    const [own, peer] = times.map(median);
    return targetRow(
      `reading ${count} rows of a log`,
      `${formatSeconds(own)} against ${formatSeconds(peer)}`,
      own / peer,
      { most: 2, unit: "× as many edges" },
    );
  });
}

export const reads: Suite = async ({ dataset, users, repeats }) => {
  const source = standInSource(users);
  const flags = ["--reads", "synthetic", "--read-ratio", "10"];
  const gpmetis = measure(source, "gpmetis", repeats);
  const rowsOf = (what: string, run: Measured, most: number): Cell[][] => [
    totalRow(what, run, {}),
    timeRow(what, run, gpmetis, { most }),
    targetRow(`${what}, peak memory`, megabytes(run.peakBytes), run.peakBytes / 2 ** 30, { most: 1.5, unit: "GB" }),
  ];
  const rows = [
    ...rowsOf("cosplay", measure(source, "cosplay", repeats, flags), 1),
    ...rowsOf("priced", measure(source, "priced", repeats, flags), 8),
    ...rowsOf("the bound", measureBound(source, flags), 5),
    await loadingRow(source, repeats),
  ];
  return [
    tableOf(`${source} (synthetic), with synthetic reads at ratio 10`, rows, repeats),
    ...dataset.map((one) => tableOf(basename(resolve(one)), costRows(one, repeats), repeats)),
  ];
};
