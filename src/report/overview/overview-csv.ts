// overview.csv, whose form programs rely on: a row for each dataset or draw, and each value as text.
import { distinctBy, groupBy } from "../../group-by.js";
import { billOf } from "../../model/costs/bill.js";
import type { RunRecord } from "../../run/store/record.js";
import { compareLabels } from "../charts/style.js";
import { givenLabel } from "../presentation.js";
import { datasetName, describeSettings, MISSES_QOS, markedLabel } from "../runs/describe.js";
import { estimate, formatEstimate, missesQos } from "../runs/estimate.js";
import { scenarioKey, succeeded } from "../runs/run-index.js";
import type { Table } from "../tables/table.js";

function textOf(runs: readonly RunRecord[]): string {
  if (runs.length === 0) return "not run";
  if (!runs.some(succeeded)) return "failed";
  const total = estimate(runs, (run) => billOf(run).normalized);
  const marks = [missesQos(runs) && MISSES_QOS, !runs.every(succeeded) && "(some failed)"];
  return [formatEstimate(total, 3) ?? "no ratio", ...marks].filter(Boolean).join(" ");
}

export function overviewCsv(runs: readonly RunRecord[]): Table {
  const strategies = distinctBy(runs, (run) => run.strategy.label).map((run) => run.strategy);
  strategies.sort((one, other) => compareLabels(givenLabel(one), givenLabel(other)));
  return {
    columns: ["dataset", "settings", ...strategies.map((strategy) => markedLabel(strategy, false))],
    rows: [...groupBy(runs, scenarioKey).values()].map((own) => [
      datasetName(own[0].dataset),
      describeSettings(own[0].settings),
      ...strategies.map(({ label }) => textOf(own.filter((run) => run.strategy.label === label))),
    ]),
  };
}
