import { expect, test } from "vitest";
import { compare } from "../../src/index.js";
import { scorePlacement } from "../../src/model/costs/score.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { loadProblem } from "../../src/run/problem-options.js";
import { createProblem } from "../../src/search/create-problem.js";
import { renumberAtRandom } from "../../src/search/renumber.js";
import { drawSettings, writeService } from "../support/drawn-settings.js";
import { integerBelow } from "../support/problems.js";
import { smallDataset } from "../support/runs.js";

const rounded = (value) =>
  JSON.parse(JSON.stringify(value, (_, one) => (typeof one === "number" ? Number(one.toPrecision(10)) : one)));

test("renumbering changes no score, under any settings", async () => {
  const { folder, today } = writeService();
  for (const [at, { settings: choices, fromToday }] of drawSettings(24, "renumbering").entries()) {
    const { dataset, settings, existing, fair } = await loadProblem({
      dataset: folder,
      existing: fromToday ? today : undefined,
      settings: choices,
    });
    const original = createProblem(dataset, { ...settings, fair }, existing);
    const random = createRandom("renumbering", at);
    const { problem, restore } = renumberAtRandom(original, random);
    expect(problem.graph.neighbours).not.toEqual(original.graph.neighbours);
    expect(restore(problem.start)).toEqual(Uint8Array.from(original.start));
    for (let tries = 0; tries < 5; tries++) {
      const masters = problem.start.map((cloud) =>
        random() < tries / 4 ? integerBelow(random, problem.cloudCount) : cloud,
      );
      expect(rounded(scorePlacement(problem, masters)), JSON.stringify(choices)).toEqual(
        rounded(scorePlacement(original, restore(masters))),
      );
    }
  }
});

test("each seed has its own numbering, whatever the strategy ignores, and reports are mapped back too", async () => {
  const seen = [];
  const place = ({ problem, bestSoFar }) => {
    seen.push(problem.storageCost.join());
    bestSoFar(problem.start);
    return problem.start;
  };
  const strategy = { name: "stay", improvesExisting: true, respectsQos: true, ignores: ["seed"], place };
  const { runs } = await compare({
    dataset: smallDataset(),
    strategies: [strategy],
    repeats: 3,
    renumber: true,
    budget: [60],
  });
  expect(new Set(seen).size).toBe(3);
  expect(runs.map(({ renumbered, trace }) => [renumbered, ...trace.map(({ normalized }) => normalized)])).toEqual(
    Array(3).fill([true, 1, 1]),
  );
});
