import { judgeContest } from "../../src/commands/validate/standings.js";
import { range } from "./naive.js";

/**
 * Made-up records. Each strategy maps (dataset, repeat) to a cost, or to the fields that matter.
 * `families` are dealt out to the datasets in turn, and `unit` gives a dataset's unit of cost.
 */
export function entrantsOf(
  strategies,
  { datasets = 8, seeds = 3, ignoresSeed = false, families = ["one"], unit = () => 1 } = {},
) {
  return Object.entries(strategies).map(([label, outcomeOf]) => ({
    label,
    ignoresSeed,
    runs: range(datasets).flatMap((dataset) =>
      range(seeds).map((repeat) => {
        const outcome = outcomeOf(dataset, repeat);
        const { total = outcome, ...rest } = Object(outcome);
        const [name, family] = [`d${dataset}`, families[dataset % families.length]];
        return {
          ...{
            status: "ok",
            seconds: 1,
            meetsQos: true,
            redistributionCharged: true,
            settings: { qosLower: [1], qosUpper: [1] },
            usedSeed: false,
          },
          strategy: { label, name: label },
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
}

export function judge(strategies, { bounds = [], margin = 0.01, ...design } = {}) {
  const { contest, ...verdict } = judgeContest(entrantsOf(strategies, design), bounds, margin);
  return { ...verdict, ...contest, contest, match: contest.matches[0] };
}
