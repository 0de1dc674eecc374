// A whole contest from its records: the verdict, each strategy's means, and each problem's ratios.

import { geometricMean, mean, SIGNIFICANCE } from "../../analysis/statistics.js";
import { distinctBy, groupBy } from "../../group-by.js";
import { runningCost } from "../../model/costs/score.js";
import { pow } from "../../model/numbers/portable-math.js";
import { isFeasible } from "../../model/requirements/feasibility.js";
import { percentAboveOptimal } from "../../report/runs/estimate.js";
import { problemKey, succeeded } from "../../report/runs/run-index.js";
import { plural } from "../../report/text.js";
import { type BoundRecord, type RunRecord, repairedShare, secondsWithRepair } from "../../run/store/record.js";
import { costRatio, type Entrant, judgeMatch, normalizedTotal, pairsOf, SHORTEST_SECONDS } from "./contest.js";
import { familyKey } from "./contest-grid.js";
import type { Contest, Standing, Validation } from "./validation.js";
import { verdictOf } from "./verdict.js";

function standingOf({ label, runs }: Entrant, bounds: ReadonlyMap<string, BoundRecord>): Standing {
  const good = runs.filter(succeeded);
  const gaps = [...groupBy(runs, problemKey)].flatMap(([key, all]) => percentAboveOptimal(all, bounds.get(key)) ?? []);
  return {
    strategy: label,
    runs: runs.length,
    failed: runs.length - good.length,
    meetingQos: good.filter(isFeasible).length,
    repaired: good.filter((run) => run.repaired).length,
    repairedShare: repairedShare(good),
    ...(good.length > 0 && {
      cost: mean(good.map(({ cost, dataset }) => runningCost(cost) / (dataset.standardCost.total || 1))),
      costWithRedistribution: mean(good.map(normalizedTotal)),
      slavesPerUser: mean(good.map((run) => run.slaves.perUser)),
      seconds: geometricMean(good.map((run) => Math.max(run.seconds, SHORTEST_SECONDS))),
      secondsWithRepair: geometricMean(good.map((run) => Math.max(secondsWithRepair(run), SHORTEST_SECONDS))),
    }),
    reusedTimes: good.some((run) => run.reused),
    ...(gaps.length > 0 && gaps.length === bounds.size && { percentAboveOptimal: Math.max(...gaps) }),
  };
}

/** No number of seeds shows that a bad one does not exist. */
function coverageOf(runs: readonly RunRecord[], exact: boolean): Pick<Contest, "coverage" | "unseenShare"> {
  const datasets = distinctBy(runs, (run) => run.dataset.digest).map((run) => run.dataset);
  const synthetic = datasets.filter((dataset) => dataset.synthetic).length;
  const kind = datasets.some(({ syntheticPart }) => syntheticPart === "homes")
    ? "at least partly synthetic"
    : "synthetic";
  const madeUp =
    synthetic === datasets.length ? `, all ${kind},` : synthetic > 0 ? `, ${synthetic} of them ${kind},` : "";
  const these =
    datasets.length > 1
      ? `these ${datasets.length} datasets${madeUp}`
      : `this dataset${synthetic ? `, which is ${kind},` : ""}`;
  const covered = `The verdict covers ${these} at these settings, and no other data.`;
  if (exact) return { coverage: covered, unseenShare: 0 };
  const seeds = Math.min(...[...groupBy(runs, (run) => familyKey(run.dataset)).values()].map((own) => own.length));
  const unseenShare = 1 - pow(SIGNIFICANCE, 1 / seeds);
  const unseen = `With ${plural(seeds, "seed")} a family, a failure on up to ${Math.ceil(100 * unseenShare)}% of all seeds could have gone unseen.`;
  return { coverage: `${covered} ${unseen}`, unseenShare };
}

/** The candidate comes first. `central` has the runs of the repair alone, where the candidate needed the repair. */
export function judgeContest(
  entrants: readonly Entrant[],
  bounds: readonly BoundRecord[],
  margin: number,
  central?: Entrant,
): Pick<Validation, "verdict" | "finding" | "summary"> & { contest: Contest } {
  const [candidate, ...baselines] = entrants;
  const matches = baselines.map((baseline) => judgeMatch(candidate, baseline, baselines.length, margin));
  const boundOf = new Map(bounds.map((bound) => [problemKey(bound), bound]));
  const paired = baselines.map((one) => groupBy(pairsOf(candidate, one), ([own]) => problemKey(own)));
  const problems = [...groupBy(candidate.runs, problemKey)].map(([key, [{ dataset, settings }]]) => ({
    dataset,
    settings,
    ratios: paired.map((byProblem) => (byProblem.has(key) ? costRatio(byProblem.get(key) ?? []) : undefined)),
    lowerBound: boundOf.get(key)?.lowerBound,
  }));
  const repair = central && {
    share: repairedShare(candidate.runs),
    central: judgeMatch(candidate, central, baselines.length, margin),
  };
  return {
    ...verdictOf(candidate.label, candidate.runs, matches, repair),
    contest: {
      ...(repair && { repair }),
      unit: "seed",
      margin,
      ...coverageOf(
        candidate.runs,
        matches.every((match) => match.exact),
      ),
      matches,
      standings: entrants.map((entrant) => standingOf(entrant, boundOf)),
      problems,
      runs: entrants.flatMap((entrant) => entrant.runs),
      bounds,
    },
  };
}
