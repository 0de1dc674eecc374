// The rule, against one baseline. Better is shown to be cheaper, by the margin, on every family. Worse is shown to be
// dearer on the average.

import {
  LEAST_OBSERVATIONS,
  type Observation,
  ONE_SIDED,
  pUnder,
  ratioInterval,
  ratioOfMeans,
  swapped,
} from "../../analysis/ratio-test.js";
import { geometricMean } from "../../analysis/statistics.js";
import { distinctBy, groupBy } from "../../group-by.js";
import { billOf } from "../../model/costs/bill.js";
import { SUM_TOLERANCE } from "../../model/numbers/rounding.js";
import { settingPhrases, sharedAndOwn } from "../../report/runs/describe.js";
import { isHandicapped } from "../../report/runs/fairness.js";
import { problemKey } from "../../report/runs/run-index.js";
import { type RunRecord, type SuccessfulRun, secondsWithRepair } from "../../run/store/record.js";
import { familyKey } from "./contest-grid.js";
import type { Case, CostRatio, FamilyResult, Match, Outcome } from "./validation.js";
import { findingOf, reasonFor } from "./verdict.js";

/** A time of 0 has no logarithm. */
export const SHORTEST_SECONDS = 1e-6;

/** One strategy's runs. Those of all entrants are in the same order, so equal indices are pairs. */
export interface Entrant {
  readonly label: string;
  /** What it declares. */
  readonly ignoresSeed: boolean;
  readonly runs: readonly RunRecord[];
}

/** The candidate's run and the baseline's, with the same dataset, settings and seed. */
export type Pair = readonly [own: SuccessfulRun, other: SuccessfulRun];

export function pairsOf(candidate: Entrant, baseline: Entrant): Pair[] {
  return candidate.runs.flatMap((run, index): Pair[] => {
    const other = baseline.runs[index];
    return run.status === "ok" && other.status === "ok" ? [[run, other]] : [];
  });
}

/** Divided by greedy's, so that neither a dataset's size nor its unit gives it more weight. */
export const normalizedTotal = (run: SuccessfulRun): number =>
  billOf(run).total / (run.dataset.standardCost.total || 1);

/** One for each seed. Runs that share a seed may share their luck, so they are added up. */
function observationsOf(pairs: readonly Pair[]): Observation[] {
  const sum = (group: readonly Pair[], side: 0 | 1): number =>
    group.reduce((all, pair) => all + normalizedTotal(pair[side]), 0);
  return [...groupBy(pairs, ([own]) => own.seed).values()].map((group) => [sum(group, 0), sum(group, 1)]);
}

export const costRatio = (pairs: readonly Pair[]): number => ratioOfMeans(observationsOf(pairs));

/** Seeds that agree prove nothing. It must declare so, draw no random number, and not have raced a clock. */
function isSeedless({ ignoresSeed, runs }: Entrant): boolean {
  return ignoresSeed && runs.every((run) => run.status === "ok" && run.usedSeed === false && !run.cutShort);
}

/** What some pairs show. Where no seed can change a cost, their ratio is exact and needs no test. */
class Evidence {
  readonly observations: Observation[];

  constructor(
    pairs: readonly Pair[],
    private readonly exact: boolean,
  ) {
    this.observations = observationsOf(pairs);
  }

  get ratio(): CostRatio {
    return { ratio: ratioOfMeans(this.observations), ...(!this.exact && ratioInterval(this.observations)) };
  }

  showsCheaper(margin: number): boolean {
    return this.showsUnder(this.observations, Math.min(1 - margin + SUM_TOLERANCE, 1 - SUM_TOLERANCE));
  }

  showsDearer(tests?: number): boolean {
    return this.showsUnder(swapped(this.observations), 1 - SUM_TOLERANCE, tests);
  }

  /** Two-sided, for equal means. */
  p(tests?: number): number | undefined {
    const sides = [this.observations, swapped(this.observations)].map((side) => pUnder(side, 1 - SUM_TOLERANCE, tests));
    return this.exact ? undefined : Math.min(1, 2 * Math.min(...sides));
  }

  private showsUnder(observations: readonly Observation[], factor: number, tests?: number): boolean {
    return this.exact ? ratioOfMeans(observations) < factor : pUnder(observations, factor, tests) < ONE_SIDED;
  }
}

function judgeFamily(pairs: readonly Pair[], exact: boolean, margin: number): FamilyResult {
  const evidence = new Evidence(pairs, exact);
  const problems = new Set(pairs.map(([own]) => problemKey(own))).size;
  const tooFew = !exact && evidence.observations.length < LEAST_OBSERVATIONS;
  return {
    family: familyName(pairs[0][0]),
    ...evidence.ratio,
    outcome: evidence.showsCheaper(margin) ? "wins" : evidence.showsDearer() ? "loses" : "ties",
    ...(tooFew && { repeatsNeeded: Math.ceil(LEAST_OBSERVATIONS / problems) }),
  };
}

/** These describe the runs, and decide nothing. */
function describePairs(pairs: readonly Pair[]): Pick<Match, "wins" | "ties" | "losses" | "worst" | "timeRatio"> {
  const ratios = pairs.map((pair) => costRatio([pair]));
  const wins = ratios.filter((ratio) => ratio < 1 - SUM_TOLERANCE).length;
  const losses = ratios.filter((ratio) => ratio > 1 + SUM_TOLERANCE).length;
  const tally = { wins, ties: pairs.length - wins - losses, losses };
  if (pairs.length === 0) return tally;
  const worst = ratios.reduce((dearest, ratio, at) => (ratio > ratios[dearest] ? at : dearest), 0);
  const { dataset, settings, seed } = pairs[worst][0];
  const seconds = (run: RunRecord): number => Math.max(secondsWithRepair(run), SHORTEST_SECONDS);
  return {
    ...tally,
    worst: { ratio: ratios[worst], dataset: dataset.name, settings, seed },
    timeRatio: geometricMean(pairs.map(([own, other]) => seconds(own) / seconds(other))),
  };
}

const familiesOf = (pairs: readonly Pair[]): Pair[][] => [
  ...groupBy(pairs, ([own]) => familyKey(own.dataset)).values(),
];

const familyName = ({ dataset }: Pick<RunRecord, "dataset">): string => dataset.family ?? dataset.name;

/** The family and the setting of each of these problems or runs. */
export function placesOf(problems: readonly Pick<RunRecord, "dataset" | "settings">[]): Omit<Case, "ratio">[] {
  // Datasets differ in their number of clouds, so a setting is named by what sets it apart on its own dataset.
  const byDataset = groupBy(problems, ({ dataset }) => dataset.digest);
  const names = new Map(
    [...byDataset.values()].flatMap((own) => {
      const distinct = distinctBy(own, problemKey);
      const phrases = sharedAndOwn(distinct.map(({ settings }) => settingPhrases(settings))).own;
      return distinct.map((one, at) => [problemKey(one), phrases[at] || "the default setting"] as const);
    }),
  );
  return problems.map((one) => ({ family: familyName(one), setting: names.get(problemKey(one)) ?? "" }));
}

function casesOf(pairs: readonly Pair[], all: readonly RunRecord[]): Case[] {
  // Named among all the runs, so that a baseline's failures change no name.
  const named = new Map(placesOf(all).map((place, at) => [all[at], place]));
  return [...groupBy(pairs, ([own]) => JSON.stringify(named.get(own))).values()].map((own) => {
    const ratio = costRatio(own);
    return { ...(named.get(own[0][0]) as Omit<Case, "ratio">), ratio: Math.abs(ratio - 1) > SUM_TOLERANCE ? ratio : 1 };
  });
}

/** To be worse than any one of the baselines is to be worse, so that claim allows for how many there are. */
export function outcomeOf(candidate: Entrant, baseline: Entrant, baselineCount: number, margin: number): Outcome {
  const pairs = pairsOf(candidate, baseline);
  const exact = isSeedless(candidate) && isSeedless(baseline);
  const complete = pairs.length === candidate.runs.length;
  if (complete && familiesOf(pairs).every((own) => new Evidence(own, exact).showsCheaper(margin))) return "better";
  return new Evidence(pairs, exact).showsDearer(baselineCount) ? "worse" : "too close to tell";
}

export function judgeMatch(candidate: Entrant, baseline: Entrant, baselineCount: number, margin: number): Match {
  const pairs = pairsOf(candidate, baseline);
  const failed = candidate.runs.length - pairs.length;
  const exact = isSeedless(candidate) && isSeedless(baseline);
  const overall = new Evidence(pairs, exact);
  const families = familiesOf(pairs).map((own) => judgeFamily(own, exact, margin));
  const needed = Math.max(0, ...families.map(({ repeatsNeeded = 0 }) => repeatsNeeded));
  const cases = casesOf(pairs, candidate.runs);
  const match = {
    baseline: baseline.label,
    outcome: outcomeOf(candidate, baseline, baselineCount, margin),
    ...(pairs.length > 0 && { ...overall.ratio, p: overall.p(), adjustedP: overall.p(baselineCount), exact }),
    ...(needed > 0 && { repeatsNeeded: needed }),
    families,
    cases,
    dearerOn: cases.filter(({ ratio }) => ratio > 1),
    ...describePairs(pairs),
    unlike: 0,
    failed,
    repaired: pairs.filter(([, other]) => other.repaired).length,
    ...(baseline.runs.some(isHandicapped) && { balanced: true }),
    redistributionCharged: true,
    reusedTimes: pairs.flat().some((run) => run.reused),
  } as const;
  return { ...match, finding: findingOf(match), reason: reasonFor(match, margin) };
}
