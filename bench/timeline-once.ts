// Runs cosplay through the months in one cost mode, and prints how long that took without the loading.

import { timeline } from "../src/commands/timeline/timeline.js";
import { loadDataset } from "../src/data/datasets/load.js";
import type { Activity } from "../src/model/dataset.js";
import type { CostMode } from "../src/model/replay/period-costs.js";

/** The same users and growth, with each month lasting `factor` months. */
function stretched(activity: Activity, factor: number): Activity {
  return {
    monthCount: activity.monthCount * factor,
    joinMonth: activity.joinMonth.map((month) => month * factor),
    written: (month, gigabytes) => activity.written(Math.floor(month / factor), gigabytes),
  };
}

const [source, costs, factor] = process.argv.slice(2);
const loaded = await loadDataset(source);
const dataset = { ...loaded, activity: loaded.activity && stretched(loaded.activity, Number(factor)) };
const started = performance.now();
const { months, runs } = await timeline({ dataset, costs: costs as CostMode, jobs: 1 });
const seconds = (performance.now() - started) / 1000;
for (const { status, reason } of runs) if (status === "failed") throw new Error(reason);
console.log(JSON.stringify({ seconds, months: months.length }));
