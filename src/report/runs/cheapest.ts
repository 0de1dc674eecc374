// Who is cheapest among those that meet the requirement, in a sentence.
import type { Estimate } from "../../analysis/statistics.js";
import { groupBy } from "../../group-by.js";
import { billOf } from "../../model/bill.js";
import type { BoundRecord, RunRecord } from "../../run/store/record.js";
import { list } from "../text.js";
import { percent, requirementName } from "./describe.js";
import { describeAboveOptimal, estimate, missesQos, percentAboveOptimal } from "./estimate.js";
import { succeeded } from "./run-index.js";

/** A strategy with its bill's total. */
export type Contender = Estimate & { readonly label: string };

const ROUNDING = 1e-9;

/** Of one problem's runs, the strategies that always met the requirement, the cheapest first. */
export function contendersOf(runs: readonly RunRecord[]): Contender[] {
  const all = [...groupBy(runs, (run) => run.strategy.label)].flatMap(([label, own]) => {
    const { mean, ...interval } = estimate(own, (run) => billOf(run).total);
    return mean !== undefined && own.every(succeeded) && !missesQos(own) ? [{ label, mean, ...interval }] : [];
  });
  return all.sort((one, other) => one.mean - other.mean);
}

/** The cheapest, with any that tie. The contenders are in order. */
export function winnersOf(contenders: readonly Contender[]): string[] {
  return contenders.filter(({ mean }) => mean <= contenders[0].mean * (1 + ROUNDING)).map(({ label }) => label);
}

/** A small share keeps a digit, so that it is not taken for none. */
export function describeShare(share: number): string {
  return share < 0.00005 ? "under 0.01%" : percent(share, share < 0.001 ? 2 : 1);
}

/** `count` is the number of strategies that ran. */
export function cheapestSentence(contenders: readonly Contender[], count: number, requirement: string): string {
  if (contenders.length === 0) return `${count > 1 ? "No strategy meets" : "It does not meet"} ${requirement}.`;
  const winners = winnersOf(contenders);
  const [[best], next] = [contenders, contenders[winners.length]];
  if (next === undefined) {
    return winners.length > 1
      ? `${list(winners)} meet ${requirement}, at the same cost.`
      : `Only ${best.label} meets ${requirement}.`;
  }
  const field = contenders.length < count ? ` of the ${contenders.length} that meet ${requirement}` : "";
  const below = (other: Contender): string => `${describeShare(1 - best.mean / other.mean)} below ${other.label}`;
  const noise = (best.high ?? best.mean) >= (next.low ?? next.mean) ? " (within the noise of the seeds)" : "";
  const greedy = contenders.slice(winners.length + 1).filter(({ label }) => label === "greedy" || label === "today");
  return `${list(winners)} ${winners.length > 1 ? "are" : "is"} the cheapest${field}: ${list([below(next) + noise, ...greedy.map(below)])}.`;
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

/** For several problems, each with its runs. */
export function tallySentence(problems: readonly RunRecord[][]): string {
  const winners = problems.map((runs) => winnersOf(contendersOf(runs)));
  const counts = [...groupBy(winners.flat(), (label) => label)].sort(([, one], [, other]) => other.length - one.length);
  const requirement = requirementName(problems.flat(), "and");
  if (counts.length === 0) return `No strategy meets ${requirement} on any of the ${problems.length} problems.`;
  const share = (count: number): string =>
    count === problems.length ? (count === 2 ? "both" : `all ${count}`) : `${count} of ${problems.length}`;
  const clauses = counts.map(([label, { length }], at) =>
    at === 0 ? `${label} is the cheapest on ${share(length)} problems` : `${label} on ${length}`,
  );
  return `Of those that meet ${requirement}, ${list(clauses)}.${winners.some(({ length }) => length > 1) ? " A tie counts for each." : ""}`;
}
