// The tables that hold the numbers of a comparison's sentences, in the same words and to the same digits.
import type { Today } from "../../analysis/saving.js";
import { distinctBy, groupBy } from "../../group-by.js";
import { billOf, plannedBill } from "../../model/costs/bill.js";
import type { RunRecord } from "../../run/store/record.js";
import { type Cell, type Table, tabulate } from "../tables/table.js";
import { plural } from "../text.js";
import { type Contender, contendersOf, costRatio, leadOf } from "./cheapest.js";
import { datasetName, describeDifference, describeShare, requirementName } from "./describe.js";
import { estimate } from "./estimate.js";
import { moneyLike, pricedSettings, proposalOf } from "./proposals.js";
import { describeExcess, describePeriodCount } from "./reads.js";
import { repairedShares } from "./repair.js";
import { RunIndex, succeeded } from "./run-index.js";

const unlessEmpty = (table: Table): Table[] => (table.rows.length > 0 ? [table] : []);

/** For `cheapestSentence`. The contenders are in order. */
export function leadTables(contenders: readonly Contender[], requirement: string): Table[] {
  const [best, ...others] = contenders;
  if (others.length === 0) return [];
  const intervalOf = (other: Contender): Cell => {
    const { low, high } = costRatio(best, other);
    return low === undefined || high === undefined
      ? undefined
      : `${describeDifference(low)} to ${describeDifference(high)}`;
  };
  const table = tabulate(others, [
    { heading: "against", cell: ({ label }) => label },
    {
      heading: `${best.label} costs`,
      role: "total",
      cell: ({ mean }) => ({ text: describeDifference(mean > 0 ? best.mean / mean : 1), value: best.mean / mean }),
    },
    others.some(intervalOf) && { heading: "95% interval", cell: intervalOf },
  ]);
  return [{ title: `The lead of ${best.label} among the ${contenders.length} that meet ${requirement}`, ...table }];
}

/** For `tallySentence`. */
export function tallyTables(problems: readonly (readonly RunRecord[])[]): Table[] {
  const leads = problems.map((runs) => leadOf(contendersOf(runs)));
  const clear = leads.filter(({ close }) => close.length === 0);
  const wins = groupBy(
    clear.flatMap(({ winners }) => winners),
    (label) => label,
  );
  const open = leads.length - clear.length;
  return unlessEmpty({
    title: `The cheapest that meets ${requirementName(problems.flat(), "and")}, on ${plural(problems.length, "problem")}`,
    columns: ["strategy", "problems"],
    rows: [
      ...[...wins].map(([label, { length }]) => [label, length]),
      ...(open > 0 ? [["too close to tell", open]] : []),
    ],
  });
}

/** For `repairSentences`. */
export const repairTables = (runs: readonly RunRecord[]): Table[] =>
  unlessEmpty({ columns: ["strategy", "its masters that the repair moved"], rows: repairedShares(runs) });

/** For `promiseSentences`. */
export function promiseTables(runs: readonly RunRecord[]): Table[] {
  const rows = new RunIndex(runs.filter(({ settings }) => settings.billFrom !== undefined)).groups().flatMap((own) => {
    const [bill, promise] = [billOf, plannedBill].map((read) => estimate(own, (run) => read(run).total).mean);
    return bill && promise ? [[own[0].strategy.label, describeExcess(bill / promise - 1)]] : [];
  });
  return unlessEmpty({ columns: ["strategy", "its bill against its plan"], rows });
}

/** For `logSentences`. */
export function logTables(runs: readonly Pick<RunRecord, "dataset" | "settings">[]): Table[] {
  const rows = runs.flatMap(({ dataset, settings: { readCost, period } }) => {
    const span = readCost === undefined ? undefined : dataset.logSpan;
    const periods = span && (period === undefined ? "1" : describePeriodCount(span.periods));
    return span ? [[datasetName(dataset), span.length, span.from, span.to, periods]] : [];
  });
  return unlessEmpty({ columns: ["log of", "spans", "from", "to", "periods"], rows: distinctBy(rows, String) });
}

/** For `proposalSentence`. The runs are of one problem. */
export function savingTables(runs: readonly RunRecord[], today: Today): Table[] {
  const bill = today.cost.total;
  const money = moneyLike(bill, runs[0].dataset);
  const proposals = new RunIndex(runs.filter(succeeded)).groups().map(proposalOf);
  const direction = (saving: number): string => (saving < 0 ? "more" : "less");
  return unlessEmpty({
    title: `Each proposal against today, with a horizon of ${plural(runs[0].settings.horizon ?? 1, "period")}`,
    ...tabulate(proposals, [
      { heading: "proposal", cell: ({ label }) => label },
      {
        heading: "it costs, a period",
        cell: ({ perPeriod }) => `${money(Math.abs(perPeriod))} ${direction(perPeriod)}`,
      },
      bill > 0 && {
        heading: "as a share of today's bill",
        cell: ({ perPeriod }) =>
          perPeriod === 0 ? "the same" : `${describeShare(Math.abs(perPeriod) / bill)} ${direction(perPeriod)}`,
      },
    ]),
  });
}

/** For `settingPrices`. */
export const priceTables = (problems: readonly RunRecord[][], today: Today): Table[] =>
  unlessEmpty({
    title: "What a period costs with the cheapest strategy",
    fixedOrder: true,
    ...tabulate(pricedSettings(problems, today), [
      { heading: "setting", cell: ({ setting }) => setting || "default" },
      { heading: "cost", cell: ({ cost }) => cost },
      { heading: "against the first setting", cell: ({ change }) => change },
    ]),
  });
