// Who is cheapest among those that meet the requirement, in a sentence.

import { type Estimate, mean } from "../../analysis/statistics.js";
import { groupBy } from "../../group-by.js";
import { billOf } from "../../model/costs/bill.js";
import { SUM_TOLERANCE } from "../../model/numbers/rounding.js";
import type { BoundRecord, RunRecord } from "../../run/store/record.js";
import { list } from "../text.js";
import { describeShare, requirementName } from "./describe.js";
import { drawCount } from "./draws.js";
import {
  describeAboveOptimal,
  missesQos,
  observationsOf,
  percentAboveOptimal,
  type Reading,
  ratioOf,
} from "./estimate.js";
import { repairSentences } from "./repair.js";
import { succeeded } from "./run-index.js";

/** A strategy with its mean total. */
export interface Contender {
  readonly label: string;
  readonly mean: number;
  /** What the mean is of, by seed or by draw. Absent where no seed or draw could have changed it. */
  readonly observations?: ReadonlyMap<number, number>;
}

/** Divided by greedy's where that can be done, so that no draw has more weight than another. */
export const comparableTotal: Reading = (run) => billOf(run).normalized ?? billOf(run).total;

/** One strategy's runs on one problem. They must all have succeeded. */
export function contenderOf(runs: readonly RunRecord[], read: Reading = comparableTotal): Contender {
  const observations = observationsOf(runs, read);
  const isExact = runs.every(
    (run) => succeeded(run) && run.usedSeed === false && !run.cutShort && !run.trace && drawCount(run.dataset) === 1,
  );
  return { label: runs[0].strategy.label, mean: mean([...observations.values()]), ...(!isExact && { observations }) };
}

/** Of one problem's runs, the strategies that always met the requirement, the cheapest first. */
export function contendersOf(runs: readonly RunRecord[]): Contender[] {
  const groups = [...groupBy(runs, (run) => run.strategy.label).values()];
  const all = groups.filter((own) => own.every(succeeded) && !missesQos(own)).map((own) => contenderOf(own));
  return all.sort((one, other) => one.mean - other.mean);
}

/** The one's mean over the other's, with an interval where they have several observations in common. */
export function costRatio(own: Contender, other: Contender): Partial<Estimate> {
  const units = [...((own.observations ?? other.observations)?.keys() ?? [0])];
  const valuesOf = (one: Contender) => one.observations ?? new Map(units.map((unit) => [unit, one.mean]));
  return ratioOf(valuesOf(own), valuesOf(other));
}

/** The cheapest, with any that tie. The contenders are in order. */
export function winnersOf(contenders: readonly Contender[]): string[] {
  return contenders.filter(({ mean }) => mean <= contenders[0].mean * (1 + SUM_TOLERANCE)).map(({ label }) => label);
}

/** What the data shows of the cheapest. The contenders are in order. */
export function leadOf(contenders: readonly Contender[]): { winners: string[]; close: string[]; isOneSeed: boolean } {
  const winners = winnersOf(contenders);
  const [[best], rest] = [contenders, contenders.slice(winners.length)];
  return {
    winners,
    close: rest.filter((other) => (costRatio(best, other).high ?? 0) >= 1).map(({ label }) => label),
    isOneSeed: rest.some((other) => (best.observations ?? other.observations) && !costRatio(best, other).high),
  };
}

/** `count` is the number of strategies that ran. A `short` one gives only the distance from greedy, where it can. */
export function cheapestSentence(
  contenders: readonly Contender[],
  count: number,
  requirement: string,
  short = false,
): string {
  if (contenders.length === 0) return `${count > 1 ? "No strategy meets" : "It does not meet"} ${requirement}.`;
  const { winners, close, isOneSeed } = leadOf(contenders);
  const [[best], next] = [contenders, contenders[winners.length]];
  if (next === undefined) {
    return winners.length > 1
      ? `${list(winners)} meet ${requirement}, at the same cost.`
      : `Only ${best.label} meets ${requirement}.`;
  }
  const field = contenders.length < count ? ` of the ${contenders.length} that meet ${requirement}` : "";
  const greedy = contenders.slice(winners.length + 1).filter(({ label }) => label === "greedy" || label === "today");
  const others = short && greedy.length > 0 ? greedy : [next, ...greedy];
  const gaps = list(others.map((other) => `${describeShare(1 - best.mean / other.mean)} below ${other.label}`));
  if (close.length > 0) {
    return `It is too close to tell whether ${list([...winners, ...close], "or")} is the cheapest${field}. The mean of ${best.label} is ${gaps}.`;
  }
  const isMean = [best, ...others].some(({ observations }) => (observations?.size ?? 1) > 1);
  const caveat = isOneSeed ? `${field && ","} with this seed` : "";
  return `${list(winners)} ${winners.length > 1 ? "are" : "is"} the cheapest${field}${caveat}: ${isMean ? "on average " : ""}${gaps}.`;
}

/** What the repair did for those that `cheapestSentence` calls the cheapest, or cannot tell from it. */
export function leadersRepair(runs: readonly RunRecord[], contenders: readonly Contender[]): string[] {
  const { winners, close } = leadOf(contenders);
  return repairSentences(runs, [...winners, ...close]);
}

export function optimalitySentences(runs: readonly RunRecord[], bound?: BoundRecord): string[] {
  const [best] = contendersOf(runs);
  const above = percentAboveOptimal(
    runs.filter((run) => run.strategy.label === best?.label),
    bound,
  );
  const subject = runs.some((run) => succeeded(run) && run.planned && run.planned.total !== run.cost.total)
    ? "That plan"
    : "That";
  return above === undefined
    ? []
    : [above === 0 ? `${subject} is optimal.` : `${subject} is ${describeAboveOptimal(above)} above optimal.`];
}

/** For several problems, each with its runs. A lead that its interval does not support counts for nobody. */
export function tallySentence(problems: readonly (readonly RunRecord[])[]): string {
  const leads = problems.map((runs) => leadOf(contendersOf(runs)));
  const requirement = requirementName(problems.flat(), "and");
  if (leads.every(({ winners }) => winners.length === 0))
    return `No strategy meets ${requirement} on any of the ${problems.length} problems.`;
  const share = (count: number): string =>
    count === problems.length ? (count === 2 ? "both" : `all ${count}`) : `${count} of ${problems.length}`;
  const labels = new Set(problems.flat().map((run) => run.strategy.label));
  const meeting = leads.filter(({ winners }) => winners.length > 0).length;
  if (labels.size === 1) return `${[...labels][0]} meets ${requirement} on ${share(meeting)} problems.`;
  const clear = leads.filter(({ close }) => close.length === 0);
  const open = leads.length - clear.length;
  const wins = groupBy(
    clear.flatMap(({ winners }) => winners),
    (label) => label,
  );
  const clauses = [...wins]
    .sort(([, one], [, other]) => other.length - one.length)
    .map(([label, { length }], at) =>
      at === 0 ? `${label} is the cheapest on ${share(length)} problems` : `${label} on ${length}`,
    );
  const caveat = clear.some(({ isOneSeed }) => isOneSeed) ? ", with this seed" : "";
  return [
    clauses.length > 0 && `Of those that meet ${requirement}, ${list(clauses)}${caveat}.`,
    clear.some(({ winners }) => winners.length > 1) && "A tie counts for each.",
    open > 0 && `On ${share(open)} problems it is too close to tell which is the cheapest.`,
    ...repairSentences(problems.flat(), [...wins.keys()]),
  ]
    .filter(Boolean)
    .join(" ");
}
