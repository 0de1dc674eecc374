// Every kind of page that the product writes, on small data. Each gets every check of test/slow/browser.test.ts.
import { join } from "node:path";
import cosplay from "../../baselines/cosplay/index.js";
import { reportRecords } from "../../src/commands/report/report.js";
import { bench, compare, explain, figures, leaderboard, timeline, validate } from "../../src/index.js";
import { projectRoot } from "./cli.js";
import { hostileRuns } from "./reports.js";

export const PLUG_IN = { ...cosplay, name: "mine", description: "Swaps <b>roles</b>, in its own words." };

const dataset = "national:users=150";
const datasets = ["national:users=150,seed=1..2", "hub-city:users=150", "worldwide:users=150"];
const strategies = ["greedy", "random", "central", PLUG_IN];
const service = join(projectRoot, "examples/service");
const today = { dataset: service, existing: join(service, "today.csv") };
const reads = { reading: { reads: "synthetic" }, settings: { readRatio: 10, billFrom: "1" } };
const contest = { datasets: datasets.slice(1), variations: [{}, { minSlaves: 1 }], repeats: 11, reference: false };

/** Each writes index.html into the folder. */
export const PAGES = {
  compare: (out) => compare({ dataset, strategies, repeats: 2, bound: true, fair: true, out }),
  reads: (out) => compare({ dataset, strategies: ["greedy", PLUG_IN], ...reads, out }),
  existing: (out) => compare({ ...today, strategies: ["cosplay", "random"], settings: { horizon: 12 }, out }),
  "existing, swept": (out) => compare({ ...today, strategies: ["cosplay"], sweep: "min-slaves=0,1", out }),
  sweep: (out) => compare({ dataset, strategies: [PLUG_IN], sweep: "mine.visits=1,2", repeats: 2, out }),
  budget: (out) => compare({ dataset, strategies: ["greedy", "cosplay"], budget: [30], out }),
  "several datasets": (out) =>
    figures({ datasets, strategies, only: [9], ranges: ["min-slaves=0..1"], fair: true, out }),
  "both terms": (out) => figures({ dataset: "twitter-like:users=500", only: [6, 9, 14], bothTerms: true, out }),
  report: (out) => reportRecords({ runs: hostileRuns() }, { out }),
  validate: (out) => validate(PLUG_IN, { ...contest, against: ["greedy", "random", "central"], out }),
  leaderboard: (out) => leaderboard({ out }),
  "leaderboard over time": (out) => leaderboard({ overTime: true, out }),
  newcomer: (out) => leaderboard({ strategy: PLUG_IN, only: ["national/paper"], repeats: 1, submission: false, out }),
  timeline: (out) => {
    const overTime = { ...reads, settings: { readRatio: 10 }, history: "synthetic", fair: true };
    return timeline({ dataset, strategies: ["random", PLUG_IN], ...overTime, out });
  },
  explain: (out) => explain([PLUG_IN, "greedy"], { dataset: "paper-fig1", out }),
  "explain one": (out) => explain(["greedy"], { dataset: "paper-fig1", out }),
  bench: (out) => bench({ dataset, strategies: [{ ...PLUG_IN, name: "other" }, PLUG_IN], repeats: 1, out }),
};
