import { expect, test } from "vitest";
import { describeExponent } from "../../src/commands/bench/scaling.js";
import { comparisonAnswer, overviewResults } from "../../src/report/overview/view.js";
import { toHtml } from "../../src/report/tables/html.js";
import { toLatex } from "../../src/report/tables/latex.js";
import { layOut, notesOf } from "../../src/report/tables/table.js";
import { toTerminal } from "../../src/report/tables/terminal.js";
import { madeRun } from "../support/reports.js";

const on = (name, more) => ({ name, digest: name, synthetic: false, ...more });
const drawOf = (seed) =>
  on("town", {
    digest: `town${seed}`,
    synthetic: true,
    syntheticPart: "homes",
    draw: { of: "t", name: "town", part: "homes", seed },
  });
const mine = { builtIn: false };
const recordsOf = (...runs) => ({ runs: runs.flat(2), bounds: [] });
const textsOf = (table) => layOut(table).rows.map((row) => row.map(({ text }) => text));
const pair = (dataset, own, other, seed = 1) => [
  madeRun("cosplay", { dataset, seed, total: other }),
  madeRun("mine", { dataset, seed, total: own, strategy: mine }),
];

test("datasets keep their order, and the last row is a geometric mean", () => {
  const { table, sentence } = comparisonAnswer(recordsOf(pair(on("zoo"), 40, 80), pair(on("ant"), 90, 80)));
  expect(textsOf(table).map((row) => [row[0], ...row.slice(3)])).toEqual([
    ["zoo", "0.800", "0.400", "50.0%"],
    ["ant", "0.800", "0.900", "−12.5%"],
    ["geometric mean", "0.800", "0.600", "25.0%"],
  ]);
  expect(sentence).toContain("In the geometric mean, mine costs 25.0% less");
  expect(toHtml(table)).toMatch(/<tfoot><tr><td[^>]*>geometric mean/);
});

test("a strategy that failed or did not run somewhere has no mean, and one that misses QoS is nobody's best other", () => {
  const { overviews } = overviewResults(
    recordsOf(
      pair(on("a"), 40, 80),
      pair(on("b"), 40, 80),
      ["a", "b"].map((name) => madeRun("spar", { dataset: on(name), total: 10, meetsQos: false })),
      madeRun("central", { dataset: on("a"), total: 50 }),
      madeRun("priced", { dataset: on("a"), total: 60 }),
      madeRun("priced", { dataset: on("b"), reason: "threw" }),
    ),
    {},
  );
  expect(overviews[0].means).toEqual([0.8, 0.4, 0.1].map((mean) => expect.closeTo(mean, 9)).concat(null, null));
  expect(overviews[0].rows.map(({ gain }) => gain.over)).toEqual(["central", "cosplay"]);
});

test("draws make one row, whose interval is over the draws however many seeds each has", () => {
  const runs = [82, 84, 98].map((own, at) => [1, 2, 3, 4].map((seed) => pair(drawOf(at + 1), own, 100, seed)));
  const records = { runs: runs.flat(2), bounds: [] };
  const [{ rows }] = overviewResults(records, {}).overviews;
  // The gains are 18%, 16% and 2%, and t is 4.3027 for two degrees of freedom.
  const reach = (4.3027 * Math.sqrt((0.06 ** 2 + 0.04 ** 2 + 0.1 ** 2) / 2)) / Math.sqrt(3);
  expect(rows).toMatchObject([
    { draws: 3, gain: { mean: expect.closeTo(0.12, 9), high: expect.closeTo(0.12 + reach, 4) } },
  ]);
  expect(comparisonAnswer(records).sentence).toContain("too close to tell");
  const one = comparisonAnswer({ runs: runs[0].flat(), bounds: [] });
  expect(notesOf(one.table).join(" ")).toContain(
    "leaves out how much would change with another draw of the synthetic homes",
  );
});

test("draws on which different things ran stay apart", () => {
  const records = recordsOf(pair(drawOf(1), 40, 80), madeRun("cosplay", { dataset: drawOf(2) }));
  expect(overviewResults(records, {}).overviews[0].rows.map(({ draws }) => draws)).toEqual([1, 1]);
});

test("names, a divisor and columns reach the table, and JSON keeps its names", () => {
  const records = recordsOf(pair(on("zoo"), 40, 80), pair(on("ant"), 90, 60));
  const look = { names: { mine: "Ours", zoo: "Zoo" }, relativeTo: "cosplay" };
  const answer = comparisonAnswer(records, look);
  expect(textsOf(answer.table)[0]).toMatchObject({ 0: "Zoo", 3: "1.000", 4: "0.500" });
  expect([answer.table, ...answer.details].map((table) => toTerminal(table)).join() + answer.sentence).not.toMatch(
    /mine|zoo/,
  );
  expect(overviewResults(records, look).overviews[0]).toMatchObject({
    strategies: ["cosplay", "mine"],
    divisor: "cosplay",
  });
  expect(textsOf(comparisonAnswer(records, { columns: ["traffic"] }).table)[0]).toEqual(["zoo", "0.160", "0.080"]);
});

test("five variants at two capacities are one float, relative to the full method", () => {
  const runs = [0.3, 0.5].map((maxMasters) =>
    [2, 3, 1, 4, 5].map((passes) => {
      const strategy = { ...mine, name: "mine", options: { passes } };
      return madeRun(passes === 1 ? "mine" : `mine:passes=${passes}`, {
        settings: { maxMasters },
        total: (20 * passes) / maxMasters,
        strategy,
      });
    }),
  );
  const { table } = comparisonAnswer(recordsOf(runs));
  expect(
    textsOf(table)
      .slice(0, 2)
      .map((row) => row.slice(0, 4)),
  ).toEqual([
    ["mine (full)", "1.000", "1.000", "1.000"],
    ["passes=2", "2.000", "2.000", "2.000"],
  ]);
  expect(toLatex(table).match(/\\begin\{table/g)).toHaveLength(1);
});

test("eight strategies with intervals are still one tabular, and a long note is whole", () => {
  const runs = ["a", "b", "c", "d"].map((name) =>
    [1, 2].flatMap((seed) =>
      [..."stuvwxyz"].map((label) => madeRun(`strategy-${label}`, { dataset: on(name), seed, total: 50 + seed })),
    ),
  );
  const note = "word ".repeat(120).trim();
  const latex = toLatex({ ...comparisonAnswer(recordsOf(runs)).table, notes: [note] });
  expect([latex.match(/\\toprule/g).length, latex.includes(note)]).toEqual([1, true]);
});

test("an exponent is claimed only with an interval that shows growth", () => {
  const described = [{ mean: 0.7, low: -5.6, high: 7 }, { mean: 0.7 }, { mean: 1, low: 0.9, high: 1.1 }].map(
    (exponent) => describeExponent({ exponent }),
  );
  expect(described).toEqual([undefined, undefined, "1.00 (0.90 to 1.10)"]);
});
