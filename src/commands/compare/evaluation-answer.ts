// A placement that is priced as it stands was not moved to, so its answer is what it costs to run.

import type { Answer } from "../../report/answer.js";
import { briefAnswer } from "../../report/runs/brief.js";
import { gapCell } from "../../report/runs/cells.js";
import { cheapestSentence } from "../../report/runs/cheapest.js";
import { isAbsolute } from "../../report/runs/comparison.js";
import { assumedSlavesNote, describeDataset, describeSettings, requirementName } from "../../report/runs/describe.js";
import { faultsOf, latencyShown, meetsAll, moneyLike, todaysCell } from "../../report/runs/proposals.js";
import { logSentences, runningCostMeaning } from "../../report/runs/reads.js";
import { repairedNotes } from "../../report/runs/repair.js";
import { type ColumnOf, tabulate } from "../../report/tables/table.js";
import { formatNumber, list } from "../../report/text.js";
import type { AsItStands, Evaluated } from "./evaluate.js";

const MOST_NAMED = 3;

function lackingSentences({ placement, lacking, lackingSlaves }: AsItStands): string[] {
  const named = lacking.slice(0, MOST_NAMED).map(({ user, cloud }) => `of ${user} on ${cloud}`);
  const more = lackingSlaves > MOST_NAMED ? [`${formatNumber(lackingSlaves - MOST_NAMED)} more`] : [];
  return lackingSlaves > 0 ? [`${placement} needs a slave ${list([...named, ...more])}.`] : [];
}

export function evaluationAnswer({ runs, bound, asItStands }: Evaluated, absolute?: boolean): Answer {
  const proposed = briefAnswer(runs, bound ? [bound] : [], { absolute });
  if (asItStands === undefined) return proposed;

  const [[{ dataset, settings }], [first]] = [runs, asItStands];
  const divided = !isAbsolute(runs, { absolute });
  const costs = asItStands.map(({ cost }) => cost.total / (divided ? dataset.standardCost.total : 1));
  const money = divided ? (cost: number): string => formatNumber(cost, 3) : moneyLike(Math.min(...costs), dataset);
  const contenders = asItStands
    .flatMap((one, at) => (meetsAll(one) ? [{ label: one.placement, mean: costs[at] }] : []))
    .sort((one, other) => one.mean - other.mean);
  const requirement = requirementName(runs, "and");
  const verdict = meetsAll(first) ? `and meets ${requirement}` : `but ${faultsOf(first)}`;
  const { currency, period = "period" } = dataset.billing ?? {};
  const unit = divided ? " of greedy's cost" : currency && !dataset.tariff?.year ? ` ${currency}` : "";
  const lone = `${first.placement} costs ${money(costs[0])}${unit} ${period === "hour" ? "an" : "a"} ${period} as it stands, ${verdict}.`;
  const percentile = latencyShown(runs, first.latency);
  const meaning = `${runningCostMeaning(runs)}${divided ? ", with greedy's at R = 0 as 1" : ""}`;
  const columns: ColumnOf<AsItStands>[] = [
    { heading: "placement", cell: (one) => one.placement },
    { heading: "cost", role: "total", meaning, cell: (_, at) => money(costs[at]) },
    { heading: "QoS", meaning: "whether it meets every requirement", cell: todaysCell },
    { heading: "slaves", digits: 2, meaning: "per user", cell: (one) => one.slaves.perUser },
    percentile && {
      heading: percentile,
      digits: 0,
      meaning: "milliseconds to the master",
      cell: (one) => one.latency?.[percentile],
    },
    bound && {
      heading: "above optimal",
      meaning: "proven of it as a proposal, with the move from greedy's placement counted",
      cell: (_, at) => gapCell([runs[at]], bound),
    },
  ];
  return {
    sentence: [
      runs.length > 1 ? cheapestSentence(contenders, runs.length, requirement) : lone,
      ...asItStands.flatMap(lackingSentences),
      ...logSentences(runs),
    ].join(" "),
    table: {
      title: `${describeDataset(dataset)}; ${describeSettings(settings, ["chargeAll"])}`,
      ...tabulate(asItStands, columns),
      notes: [
        ...asItStands.flatMap(({ placement, assumed }) => (assumed ? assumedSlavesNote(placement, assumed) : [])),
        ...repairedNotes(runs),
      ],
    },
    details: [
      "As a proposal, it gets any slaves that it lacks, and pays for the move from greedy's placement:",
      ...proposed.details,
    ],
  };
}
