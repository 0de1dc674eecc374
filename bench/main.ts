// The project's own benchmarks. They print Markdown, ready for docs/.

import { Argument, Command } from "commander";
import { watchRepeatedFlags } from "../src/cli/flags/repeats.js";
import { parseCount, parseStrategies } from "../src/cli/flags/values.js";
import { describeMachine } from "../src/commands/bench/machine.js";
import { InputError } from "../src/errors.js";
import { toMarkdown } from "../src/report/tables/markdown.js";
import { DEFAULT_STRATEGIES } from "../src/run/loading/baselines.js";
import { capacity, crowded, tight } from "./capacity.js";
import { editLoop, months, ranking, start, warmth } from "./edit-loop.js";
import { grid } from "./grid.js";
import { gap, optimality, proof } from "./optimality.js";
import { readers } from "./readers.js";
import { reads } from "./reads.js";
import { regression } from "./regression.js";
import { replay } from "./replay.js";
import { rivals } from "./rivals.js";
import { star, tenfold } from "./scale.js";
import { scorer } from "./scorer.js";
import { standard } from "./standard.js";
import { startup } from "./startup.js";
import type { Suite, SuiteOptions } from "./suite.js";
import { targets } from "./targets.js";
import { timeline } from "./timeline.js";
import { tuning } from "./tuning.js";

const SUITES: Readonly<Record<string, readonly [Suite, string]>> = {
  readers: [readers, "reading each graph format"],
  scorer: [scorer, "scoring one placement"],
  startup: [startup, "--help against `node -e 0`"],
  "edit-loop": [editLoop, "validate after an edit, against --release and --older-release"],
  tuning: [tuning, "a trial against a whole compare of --release, and listed variants against a sweep"],
  ranking: [ranking, "the leaderboard of the template, against --release"],
  months: [months, "the monthly timeline, against --release"],
  start: [start, "npm start, against --release"],
  warmth: [warmth, "a copy of cosplay as a plug-in, against the built-in one"],
  star: [star, "every strategy on stars of up to 100,000 leaves"],
  targets: [targets, "speed, cost and memory against gpmetis; cost also on each --dataset"],
  rivals: [rivals, "the algorithms published since the paper, timed against gpmetis"],
  tenfold: [tenfold, "generating, reading and every strategy at ten times the size"],
  timeline: [timeline, "the months against one run of cosplay"],
  replay: [replay, "online spar against static spar, ten times the events, and billing reads against loading them"],
  optimality: [optimality, "priced, the bound and thorough multilevel on each --dataset, timed against gpmetis"],
  gap: [gap, "priced and the bound on the stand-in: cost, time, memory and growth"],
  capacity: [capacity, "priced under a capacity against the best totals known, also on each --dataset"],
  standard: [standard, "priced on the standard instances, or those that --dataset names, against --release"],
  crowded: [crowded, "priced under a capacity on the stand-in: time and memory"],
  tight: [tight, "how often and how far strategies miss exact's optimum on small problems with even parts"],
  reads: [reads, "placing by reads: time and memory on the stand-in, and cost on each --dataset"],
  proof: [proof, "priced over the thorough bound, on each --dataset or the stand-in"],
  grid: [grid, "priced against cosplay on the grid of Figs 11-13, on each --dataset"],
  regression: [regression, "how often `bench --compare` flags unchanged code, and 25% more work"],
};

async function run(names: string[], options: SuiteOptions): Promise<void> {
  for (const name of names) {
    const tables = await SUITES[name][0](options);
    console.log([`## ${name}\n`, ...tables.map(toMarkdown)].join("\n"));
  }
  console.log(`Command: \`${["npm run bench --", ...process.argv.slice(2)].join(" ")}\`\n`);
  console.log(`Machine: ${describeMachine()}.`);
}

const listing = Object.entries(SUITES).map(([name, [, summary]]) => `  ${name.padEnd(12)}${summary}`);
const program = new Command("npm run bench --")
  .addArgument(
    new Argument("[suites...]").choices(Object.keys(SUITES)).default(["readers", "scorer", "startup", "star"]),
  )
  .option(
    "--users <n>",
    "the size of the generated graph or the star (default: the paper's; 100,000 leaves)",
    parseCount,
  )
  .option("--repeats <n>", "timed calls of each measurement", parseCount, 3)
  .option("--dataset <folder>", "a real dataset; repeat it for several", (one, all: string[]) => [...all, one], [])
  .option("--strategies <list>", "for star and tenfold", parseStrategies, [
    ...DEFAULT_STRATEGIES,
    "priced:effort=quick",
  ])
  .option("--release <folder>", "the last release, installed and built")
  .option("--older-release <folder>", "version 0.2, which gave every run a new process, for edit-loop")
  .option("--effort <level>", "of priced, for grid", "standard")
  .option("--tries <n>", "comparisons of each kind, for regression (default: 20)", parseCount)
  .option("--beside <list>", "more unchanged strategies in each command of regression", parseStrategies)
  .addHelpText("after", `\nSuites:\n${listing.join("\n")}`)
  .action(run);

watchRepeatedFlags(program);
await program.parseAsync().catch((error) => {
  if (!(error instanceof InputError)) throw error;
  program.error(`error: ${error.message}`, { exitCode: 2 });
});
