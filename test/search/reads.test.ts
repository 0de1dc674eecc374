import { expect, test } from "vitest";
import cosplay from "../../baselines/cosplay/index.js";
import { loadHighs } from "../../baselines/exact/highs.js";
import exact from "../../baselines/exact/index.js";
import { writeProgram } from "../../baselines/exact/program.js";
import priced from "../../baselines/priced/index.js";
import { breakDownCost } from "../../src/analysis/cost-breakdown.js";
import { scorePlacement } from "../../src/model/costs/score.js";
import { placeReplicas } from "../../src/model/slaves/replicas.js";
import { PlacementState } from "../../src/search/placement-state.js";
import { lowerBound } from "../../src/search/relaxation/lower-bound.js";
import { moved, naiveIsFeasible, naiveTotal, range } from "../support/naive.js";
import { leastTotalWithReads, withRandomReads } from "../support/naive-reads.js";
import { forRandomProblems, integerBelow, place, randomMasters } from "../support/problems.js";

const forReads = (size, check) =>
  forRandomProblems(size, (problem, random) => check(withRandomReads(problem, random), random));
const totalOf = (problem, masters) => scorePlacement(problem, masters).cost.total;

function leastOf(problem) {
  const { userCount, cloudCount } = problem;
  const all = range(cloudCount ** userCount).map((code) =>
    Uint8Array.from(range(userCount), (user) => Math.floor(code / cloudCount ** user) % cloudCount),
  );
  return Math.min(
    ...all.filter((masters) => naiveIsFeasible(problem, masters)).map((masters) => totalOf(problem, masters)),
  );
}

test("no slaves cost less than the scorer's, and its parts add up", () =>
  forReads({ runs: 100, maxUsers: 8, maxClouds: 4 }, (problem, random) => {
    const masters = randomMasters(random, problem);
    expect(totalOf(problem, masters)).toBeCloseTo(leastTotalWithReads(problem, masters), 6);
    const shares = breakDownCost(problem, placeReplicas(problem, masters), problem.cloudCount, (_, cloud) => cloud);
    expect(shares.reduce((sum, { cost }) => sum + cost.total, 0)).toBeCloseTo(totalOf(problem, masters), 6);
  }));

test("every saving is the difference of two scores after any moves, and one that grows marks its user", () =>
  forReads({ runs: 120, maxUsers: 9, minClouds: 2 }, (problem, random) => {
    const { userCount, cloudCount } = problem;
    const state = new PlacementState(problem, randomMasters(random, problem));
    let before = [];
    for (let step = 0; step < 8; step++) {
      const now = totalOf(problem, state.masters);
      const savings = range(userCount).map((user) => range(cloudCount).map((cloud) => state.saving(user, cloud)));
      const faults = savings.flatMap((row, user) =>
        row.filter((saving, cloud) => {
          const isUnmarked = saving > before[user]?.[cloud] + 1e-9 && (state.promising[user] & 1) === 0;
          return isUnmarked || Math.abs(saving - (now - totalOf(problem, moved(state.masters, user, cloud)))) > 1e-6;
        }),
      );
      expect(faults).toEqual([]);
      const [one, other] = [integerBelow(random, userCount), integerBelow(random, userCount)];
      const exchanged = moved(moved(state.masters, one, state.masters[other]), other, state.masters[one]);
      expect(state.exchangeSaving(one, other)).toBeCloseTo(now - totalOf(problem, exchanged), 6);
      expect(range(cloudCount).map((cloud) => Number(state.holds(one, cloud)))).toEqual([
        ...placeReplicas(problem, state.masters).held.subarray(one * cloudCount, (one + 1) * cloudCount),
      ]);
      before = savings;
      state.promising.fill(0);
      state.move(one, integerBelow(random, cloudCount));
    }
  }));

test("a huge cost of reads on all friendships is the paper's model", () =>
  forRandomProblems({ runs: 100 }, (problem, random) => {
    const { offsets, neighbours: readers } = problem.graph;
    const reading = {
      ...problem,
      reads: { offsets, readers, counts: new Float64Array(readers.length).fill(1), cost: 1e15 },
    };
    const masters = randomMasters(random, problem);
    expect(placeReplicas(reading, masters).held).toEqual(placeReplicas(problem, masters).held);
    const [user, cloud] = [integerBelow(random, problem.userCount), integerBelow(random, problem.cloudCount)];
    expect(new PlacementState(reading, masters).saving(user, cloud)).toBeCloseTo(
      naiveTotal(problem, masters) - naiveTotal(problem, moved(masters, user, cloud)),
      6,
    );
  }));

test.each([false, true])(
  "the bound is under the enumerated optimum, and strategies are feasible above it (capacity: %s)",
  (limited) =>
    forReads({ runs: 25, maxUsers: 5, maxClouds: 3, limited }, async (problem, random) => {
      const least = leastOf(problem);
      for (const plain of [false, true])
        expect(lowerBound(problem, { plain, sweeps: integerBelow(random, 200) }).lowerBound).toBeLessThanOrEqual(
          least + 1e-7,
        );
      const [ours, theirs] = [
        (await place(priced, problem, { effort: "quick" })).masters,
        (await place(cosplay, problem)).masters,
      ];
      expect([ours, theirs].map((masters) => naiveIsFeasible(problem, masters))).toEqual([true, true]);
      expect(totalOf(problem, ours)).toBeLessThanOrEqual(totalOf(problem, theirs) + 1e-7);
    }),
);

test("exact finds the enumerated optimum", { tags: "slow" }, () =>
  forReads({ runs: 60, maxUsers: 5, maxClouds: 3, limited: true }, async (problem) => {
    expect(totalOf(problem, (await place(exact, problem)).masters)).toBeCloseTo(leastOf(problem), 4);
  }),
);

test.each([false, true])(
  "the bound reaches the relaxation's value from HiGHS (plain: %s)",
  { tags: "slow" },
  async (plain) => {
    const highs = await loadHighs();
    const shortfalls = [];
    await forReads({ runs: 80, maxUsers: 12, minClouds: 2, maxClouds: 6 }, (problem) => {
      const { text, scale } = writeProgram(problem, "least", false);
      const value = highs.solve(text).ObjectiveValue * scale;
      const bound = lowerBound(problem, { plain, sweeps: 1500 }).lowerBound;
      expect(bound).toBeLessThanOrEqual(value * (1 + 1e-6) + 1e-6);
      shortfalls.push(value > 1e-6 ? 1 - bound / value : 0);
    });
    expect(shortfalls.filter((share) => share > 0.005)).toEqual([]);
  },
);
