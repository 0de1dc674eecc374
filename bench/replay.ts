import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { formatSeconds } from "../src/commands/bench/tables.js";
import { inPieces, writeOutputFile } from "../src/data/output/output-file.js";
import { createRandom } from "../src/model/numbers/random.js";
import type { Cell } from "../src/report/tables/table.js";
import { formatNumber } from "../src/report/text.js";
import type { Job, Steps } from "./replay-once.js";
import { FULL_SIZE, megabytes, type Suite, say, standInSource, TARGET_COLUMNS, targetRow } from "./suite.js";
import { inScratchFolder, runScript } from "./timing.js";

const READS_PER_USER = 10_000_000 / FULL_SIZE.users;
const READERS_PER_USER = 0.1;
const OWNERS_PER_READER = 10;
const SECONDS = { first: 1_700_000_000, span: 360 * 86_400 };

type Measured = Steps & { readonly peakBytes: number };

/** The run with the median time. */
function measure(job: Job, repeats: number): Measured {
  say(JSON.stringify(job));
  const all = Array.from({ length: repeats }, (): Measured => {
    const { output, peakBytes } = runScript(join(import.meta.dirname, "replay-once.js"), [JSON.stringify(job)]);
    return { ...JSON.parse(output), peakBytes };
  });
  return all.sort((one, other) => one.running - other.running)[(repeats - 1) >> 1];
}

/** A synthetic log in order of time. Its pairs are the same whatever its length. */
async function writeLog(folder: string, readers: number, rows: number): Promise<string> {
  const random = createRandom("log");
  const row = (at: number): string => {
    const reader = Math.floor(readers * random());
    const owner = (31 * reader + 1 + 997 * Math.floor(OWNERS_PER_READER * random())) % readers;
    return `${reader},${owner},${SECONDS.first + Math.floor((SECONDS.span * at) / rows)}\n`;
  };
  mkdirSync(folder);
  await writeOutputFile(join(folder, "reads.csv"), inPieces("reader,owner,time\n", rows, row));
  return folder;
}

const against = (what: string, own: number, peer: number, show: (value: number) => string, most?: number): Cell[] =>
  targetRow(what, `${show(own)} against ${show(peer)}`, own / peer, { most, unit: "×" });

async function readRows(users: number, repeats: number): Promise<Cell[][]> {
  const [readers, rows] = [Math.ceil(READERS_PER_USER * users), Math.round(READS_PER_USER * users)];
  const [fewer, all] = await inScratchFolder(async (folder) => {
    const logs = [
      await writeLog(join(folder, "fewer"), readers, Math.round(rows / 10)),
      await writeLog(join(folder, "all"), readers, rows),
    ];
    return logs.map((source) => measure({ source, replay: { settings: { readCost: 0.5 } } }, repeats));
  });
  const growth = (all.peakBytes - fewer.peakBytes) / (all.events - fewer.events);
  return [
    against(`billing ${formatNumber(rows)} reads, against loading them`, all.running, all.loading, formatSeconds, 1),
    targetRow(
      "peak memory for each further read",
      `${megabytes(all.peakBytes)} against ${megabytes(fewer.peakBytes)}`,
      growth,
      {
        unit: "bytes",
      },
    ),
  ];
}

export const replay: Suite = async ({ users, repeats }) => {
  const source = standInSource(users);
  const [placed, followed] = [undefined, { costs: "true" } as const].map((replay) =>
    measure({ source, strategy: "spar", replay }, repeats),
  );
  const sizes = [standInSource(Math.round((users ?? FULL_SIZE.users) / 10)), source];
  const tenfold = [undefined, "spar"].map((strategy) => {
    const [small, large] = sizes.map((source) =>
      measure({ source, strategy, replay: { history: "synthetic" } }, repeats),
    );
    const what = `${strategy ? `online ${strategy}` : "greedy's bill"} on ${formatNumber(large.events)} events, against ${formatNumber(small.events)}`;
    return against(what, large.running, small.running, formatSeconds, 15);
  });
  const rows = [
    against(
      `online spar on ${formatNumber(followed.events)} events, against static spar`,
      followed.strategy,
      placed.strategy,
      formatSeconds,
      3,
    ),
    against("the same with the harness's billing or scoring", followed.running, placed.running, formatSeconds),
    against("their peak memory", followed.peakBytes, placed.peakBytes, megabytes, 2),
    ...tenfold,
    ...(await readRows(users ?? FULL_SIZE.users, repeats)),
  ];
  const notes = ["Each run has a process of its own. A read itself takes 16 bytes."];
  return [{ title: `${source} and a log of reads (both synthetic)`, columns: TARGET_COLUMNS, rows, notes }];
};
