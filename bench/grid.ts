// priced against cosplay, at every setting of Figs 11–13.

import { median } from "../src/analysis/statistics.js";
import { rangesFor } from "../src/commands/figures/definitions/ranges.js";
import type { Dataset } from "../src/model/dataset.js";
import { SUM_TOLERANCE } from "../src/model/numbers/rounding.js";
import { isFeasible } from "../src/model/requirements/feasibility.js";
import type { Settings } from "../src/model/settings/settings.js";
import { describeSettings } from "../src/report/runs/describe.js";
import type { Cell, Table } from "../src/report/tables/table.js";
import { executeRuns } from "../src/run/execute-runs.js";
import type { SuccessfulRun } from "../src/run/store/record.js";
import { load, type Suite, type SuiteOptions, say, standInSource, titleOf } from "./suite.js";

/** Without --dataset, a generated one: the small default, unless --users is given. */
async function loadAll({ dataset: sources, users }: SuiteOptions): Promise<Dataset[]> {
  const generated = users === undefined ? "twitter-like" : standInSource(users);
  const datasets: Dataset[] = [];
  for (const source of sources.length > 0 ? sources : [generated]) datasets.push(await load(source));
  return datasets;
}

function gridsOf(cloudCount: number): Record<string, Settings[]> {
  const { minSlaves, fewMinSlaves, qosFirst, preferredClouds } = rangesFor(cloudCount);
  return {
    "Fig. 11": preferredClouds.flatMap((p) => minSlaves.map((R) => ({ preferredClouds: p, minSlaves: R }))),
    "Fig. 12": preferredClouds.flatMap((p) => qosFirst.map((f) => ({ preferredClouds: p, qosFirst: f }))),
    "Fig. 13": fewMinSlaves.flatMap((R) => qosFirst.map((f) => ({ minSlaves: R, qosFirst: f }))),
  };
}

async function gridTable(dataset: Dataset, effort: string): Promise<Table> {
  say(`priced and cosplay on the grid, on ${dataset.name}`);
  const grids = Object.entries(gridsOf(dataset.clouds.length));
  const requests = grids.flatMap(([, grid]) =>
    grid.flatMap((settings) =>
      [`priced:effort=${effort}`, "cosplay"].map((strategy) => ({ dataset, strategy, settings, seed: 1 })),
    ),
  );
  const runs = (await executeRuns(requests)).map((run): SuccessfulRun => {
    if (run.status === "ok" && isFeasible(run)) return run;
    throw new Error(`${run.strategy.label} gave no feasible placement at ${describeSettings(run.settings)}.`);
  });
  const notes: string[] = [];
  const rows = grids.map(([figure, grid]): Cell[] => {
    const ratios = grid.map(() => {
      const [priced, cosplay] = runs.splice(0, 2);
      const ratio = priced.cost.total / cosplay.cost.total;
      if (ratio > 1 + SUM_TOLERANCE)
        notes.push(
          `${figure}: priced costs ${ratio.toFixed(6)} times cosplay at ${describeSettings(priced.settings)}.`,
        );
      return ratio;
    });
    const wins = ratios.filter((ratio) => ratio < 1 - SUM_TOLERANCE).length;
    const losses = ratios.filter((ratio) => ratio > 1 + SUM_TOLERANCE).length;
    return [
      figure,
      grid.length,
      wins,
      grid.length - wins - losses,
      losses,
      Math.min(...ratios),
      median(ratios),
      Math.max(...ratios),
    ];
  });
  const ratioColumns = ["least ratio", "median", "greatest"].map((heading) => ({ heading, digits: 3 }));
  return {
    title: titleOf(dataset),
    columns: ["grid", "settings", "priced wins", "ties", "loses", ...ratioColumns],
    rows,
    notes: [`Ratios are priced's total over cosplay's, at ${effort} effort and seed 1.`, ...notes],
  };
}

export const grid: Suite = async (options) => {
  const tables: Table[] = [];
  for (const dataset of await loadAll(options)) tables.push(await gridTable(dataset, options.effort));
  return tables;
};
