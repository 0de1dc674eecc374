// A placement that is scored by itself was not moved to, so its answer is what it costs to run.
import { runningCost } from "../../model/score.js";
import type { Answer } from "../../report/answer.js";
import { comparisonAnswer, requirementColumn } from "../../report/runs/brief.js";
import { cheapestSentence } from "../../report/runs/cheapest.js";
import { describeDataset, describeSettings, requirementName } from "../../report/runs/describe.js";
import { describeAboveOptimal, missesQos, percentAboveOptimal } from "../../report/runs/estimate.js";
import { latencyShown, moneyLike } from "../../report/runs/proposals.js";
import { hindsightSentences, runningCostMeaning } from "../../report/runs/reads.js";
import { succeeded } from "../../report/runs/run-index.js";
import { formatNumber } from "../../report/text.js";
import type { BoundRecord, RunRecord } from "../../run/store/record.js";

export function evaluationAnswer(
  records: readonly RunRecord[],
  bound: BoundRecord | undefined,
  absolute?: boolean,
): Answer {
  const compared = comparisonAnswer(records, bound && [bound], { absolute });
  const runs = records.filter(succeeded);
  const [{ dataset, settings, latency }] = runs;
  if (settings.existing !== undefined) return compared;

  const divided = !absolute && dataset.standardCost.total > 0;
  const costs = runs.map(({ cost }) => runningCost(cost) / (divided ? dataset.standardCost.total : 1));
  const money = divided ? (cost: number): string => formatNumber(cost, 3) : moneyLike(Math.min(...costs));
  const contenders = runs.flatMap((run, at) =>
    missesQos([run]) ? [] : [{ label: run.strategy.label, mean: costs[at] }],
  );
  const requirement = requirementName(runs, "and");
  const lone = `${runs[0].strategy.label} costs ${money(costs[0])}${divided ? " of greedy's cost" : ""} a period, ${contenders.length > 0 ? `and meets ${requirement}` : `but misses ${requirementName(runs)}`}.`;
  const [percentile, met] = [latencyShown(runs, latency), requirementColumn(runs)];
  const gap = (run: RunRecord): string | undefined => {
    const above = percentAboveOptimal([run], bound);
    return above === undefined ? undefined : describeAboveOptimal(above);
  };
  return {
    sentence: [
      runs.length > 1
        ? cheapestSentence(
            contenders.sort((one, other) => one.mean - other.mean),
            runs.length,
            requirement,
          )
        : lone,
      ...hindsightSentences(runs),
    ].join(" "),
    table: {
      title: `${describeDataset(dataset)}; ${describeSettings({ ...settings, chargeAll: false })}`,
      columns: [
        "placement",
        {
          heading: "cost",
          role: "total",
          meaning: `${runningCostMeaning(runs)}${divided ? ", with greedy's at R = 0 as 1" : ""}`,
        },
        met,
        { heading: "slaves", digits: 2, meaning: "per user" },
        ...(percentile ? [{ heading: percentile, digits: 0, meaning: "milliseconds to the master" }] : []),
        ...(bound
          ? [{ heading: "above optimal", meaning: "proven, with the move from greedy's placement counted" }]
          : []),
      ],
      rows: runs.map((run, at) => [
        run.strategy.label,
        money(costs[at]),
        met.cell([run]),
        run.slaves.perUser,
        ...(percentile ? [run.latency?.[percentile]] : []),
        gap(run),
      ]),
    },
    details: ["Without --existing, redistribution is counted from greedy's placement.", ...compared.details],
  };
}
