// What a researcher waits for, against an earlier release on the same machine. Linux only.
import { spawn } from "node:child_process";
import { appendFileSync, cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { median } from "../src/analysis/statistics.js";
import { formatSeconds } from "../src/commands/bench/tables.js";
import { InputError } from "../src/errors.js";
import { packageRoot } from "../src/package-info.js";
import type { Cell } from "../src/report/tables/table.js";
import { treeMemoryBytes } from "../src/strategy/processes/process-tree.js";
import { megabytes, releasedFile, type Suite, say, TARGET_COLUMNS, targetRow } from "./suite.js";
import { CLI, inScratchFolder } from "./timing.js";

const POLL_MILLISECONDS = 50;
const TICKS_PER_SECOND = 100;
const IDLE_RUNS = { few: 4, many: 104 };
/** A round lasts a second or two, and a shared machine changes its speed as often. */
const COPY_ROUNDS = 21;
/** For each of the longer rounds. The two versions differ less on `npm start` than two runs of one do. */
const STARTS_PER_ROUND = 4;
const IDLE_PLUG_IN = `export default { name: "idle", improvesExisting: true, respectsQos: true,
  place: ({ problem, random }) => (random(), problem.start) };`;

interface Used {
  readonly seconds: number;
  /** These two cover all the processes that it started. */
  readonly processorSeconds: number;
  readonly peakBytes: number;
  readonly output: string;
}

/** Of the children that this process has waited for, and of theirs. */
function childSeconds(): number {
  const fields = readFileSync("/proc/self/stat", "utf8").split(") ")[1].split(" ");
  return (Number(fields[13]) + Number(fields[14])) / TICKS_PER_SECOND;
}

async function use(cli: string, cwd: string, ...args: string[]): Promise<Used> {
  say(`${cli === CLI ? "now" : "release"}: ${args.join(" ")}`);
  const [started, before] = [performance.now(), childSeconds()];
  const child = spawn(process.execPath, [cli, ...args], { cwd, stdio: ["ignore", "pipe", "ignore"] });
  let [peakBytes, output] = [0, ""];
  child.stdout.on("data", (text) => {
    output += text;
  });
  const poll = setInterval(() => {
    peakBytes = Math.max(peakBytes, treeMemoryBytes(child.pid ?? 0));
  }, POLL_MILLISECONDS);
  const status = await new Promise((done) => child.on("close", done));
  clearInterval(poll);
  if (status !== 0) throw new InputError(`"${args.join(" ")}" ended with status ${status}.`);
  const seconds = (performance.now() - started) / 1000;
  return { seconds, processorSeconds: childSeconds() - before, peakBytes, output };
}

type Measure = (typeof MEASURES)[number][0];
type Round = Partial<Record<Measure, Pick<Used, "seconds" | "peakBytes">>>;

async function startRound(cli: string, folder: string): Promise<Round> {
  return { start: await use(cli, folder, "figures", "--bound", "main", "--both-terms") };
}

async function editRound(cli: string, folder: string): Promise<Round> {
  await use(cli, folder, "new", "my-idea");
  const first = await use(cli, folder, "validate", "./my-idea.ts");
  appendFileSync(join(folder, "my-idea.ts"), `// Edited at ${Date.now()}.\n`);
  const edited = await use(cli, folder, "validate", "./my-idea.ts");
  const fresh = join(folder, "fresh");
  mkdirSync(fresh);
  writeFileSync(join(fresh, "idle.ts"), IDLE_PLUG_IN);
  const idly = (runs: number): Promise<Used> =>
    use(
      cli,
      fresh,
      "compare",
      "--dataset",
      "national:users=2000",
      "--strategies",
      "./idle.ts",
      "--repeats",
      String(runs),
    );
  const [few, many] = [await idly(IDLE_RUNS.few), await idly(IDLE_RUNS.many)];
  const seconds = (many.processorSeconds - few.processorSeconds) / (IDLE_RUNS.many - IDLE_RUNS.few);
  return { first, edited, idle: { seconds, peakBytes: many.peakBytes } };
}

/** cosplay's own source, loaded as a plug-in, against the built-in one. */
async function copyRow(folder: string): Promise<Cell[]> {
  cpSync(join(packageRoot, "baselines/cosplay"), join(folder, "copy"), { recursive: true });
  const flags = ["--dataset", "national", "--budget", "2", "--repeats", "40", "--jobs", "1", "--no-cache", "--json"];
  const rounds: number[][] = [];
  for (let round = 0; round < COPY_ROUNDS; round++) {
    const { output } = await use(CLI, folder, "compare", "--strategies", "cosplay,./copy/index.ts", ...flags);
    const runs: { strategy: string; seconds: number }[] = JSON.parse(output).runs;
    rounds.push(
      [true, false].map((isOwn) =>
        median(runs.filter(({ strategy }) => (strategy === "cosplay") === isOwn).map(({ seconds }) => seconds)),
      ),
    );
  }
  const [own, copy] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  const measured = `${formatSeconds(copy)} against ${formatSeconds(own)}`;
  const ratio = median(rounds.map(([own, copy]) => copy / own));
  return targetRow("a copy of cosplay over cosplay, under --budget", measured, ratio, { most: 1.15, unit: "×" });
}

const MEASURES = [
  ["edited", "validate after an edit", 0.35],
  ["first", "the first validate", 0.6],
  ["idle", "processor time for each run of an idle plug-in", 0.2],
  ["start", "npm start", 0.8],
] as const;

export const editLoop: Suite = async ({ release, repeats }) => {
  const releasedCli = releasedFile(release, "cli/main.js");
  const [theirs, ours]: Round[][] = [[], []];
  // In turns, so that a change in the machine's load falls on both alike.
  for (let round = 0; round < repeats; round++) {
    for (const play of [editRound, ...Array<typeof startRound>(STARTS_PER_ROUND).fill(startRound)]) {
      theirs.push(await inScratchFolder((folder) => play(releasedCli, folder)));
      ours.push(await inScratchFolder((folder) => play(CLI, folder)));
    }
  }
  const rows = MEASURES.flatMap(([name, what, most]) =>
    (["seconds", "peakBytes"] as const).map((field) => {
      const [now, then] = [ours, theirs].map((rounds) => median(rounds.flatMap((one) => one[name]?.[field] ?? [])));
      const [label, format, limit] =
        field === "seconds" ? [what, formatSeconds, most] : ["its peak memory", megabytes, 1.25];
      return targetRow(label, `${format(now)} against ${format(then)}`, now / then, { most: limit, unit: "×" });
    }),
  );
  return [{ columns: TARGET_COLUMNS, rows: [...rows, await inScratchFolder(copyRow)] }];
};
