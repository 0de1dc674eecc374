import { judgeContest } from "../../src/commands/validate/standings.js";
import { range } from "./naive.js";

/**
 * Judges made-up records. Each strategy maps (dataset, repeat) to a cost, or to the fields that matter.
 * `families` are dealt out to the datasets in turn, and `unit` gives a dataset's unit of cost.
 */
export function judge(
  strategies,
  { datasets = 8, seeds = 3, ignoresSeed = false, bounds = [], families = ["one"], margin = 0.01, unit = () => 1 } = {},
) {
  const entrants = Object.entries(strategies).map(([label, outcomeOf]) => ({
    label,
    ignoresSeed,
    runs: range(datasets).flatMap((dataset) =>
      range(seeds).map((repeat) => {
        const outcome = outcomeOf(dataset, repeat);
        const { total = outcome, ...rest } = Object(outcome);
        const [name, family] = [`d${dataset}`, families[dataset % families.length]];
        return {
          ...{ status: "ok", seconds: 1, meetsQos: true, redistributionCharged: true, settings: {}, usedSeed: false },
          strategy: { label },
          seed: Math.floor(dataset / families.length) * seeds + repeat,
          dataset: {
            name,
            digest: name,
            family,
            users: 9,
            clouds: ["a"],
            standardCost: { total: 200 * unit(dataset) },
          },
          cost: { storage: total * unit(dataset), traffic: 0, redistribution: 0, total: total * unit(dataset) },
          slaves: { perUser: 1 },
          ...rest,
        };
      }),
    ),
  }));
  const { contest, ...verdict } = judgeContest(entrants, bounds, margin);
  return { ...verdict, ...contest, contest, match: contest.matches[0] };
}
