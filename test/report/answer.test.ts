import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { figures } from "../../src/commands/figures/figures.js";
import { validationAnswer } from "../../src/commands/validate/answer.js";
import { answerText } from "../../src/report/answer.js";
import { strategyStyles } from "../../src/report/charts/style.js";
import { placeLabels } from "../../src/report/map/labels.js";
import { cheapestSentence } from "../../src/report/runs/cheapest.js";
import { runCli, scratchFolder } from "../support/cli.js";
import { judge } from "../support/contests.js";
import { range } from "../support/naive.js";

const small = ["--dataset", "paper-fig1"];

test.each([
  ["compare", ...small, "--bound", "--repeats", "2", "--balance", "0.5", "--fair"],
  ["compare", ...small, "--sweep", "min-slaves=0..1"],
  ["compare", ...small, "--strategies", "spar:balance=difference,multilevel:objective=cut,imbalance=0.0123456789"],
  ["explain", "greedy", "cosplay", ...small, "--no-page"],
  ["bound", ...small],
])("a sentence, one table within 80 columns and at most three notes: %s %#", (...args) => {
  const [sentence, table] = runCli(args).stdout.trim().split("\n\n");
  const lines = table.split("\n");
  const grid = lines.filter((line) => /^[┌│├└]/.test(line));
  expect(sentence).toMatch(/^[^\n│]+\.$/);
  expect([grid.filter((line) => line.startsWith("┌")).length, grid.every((line) => line.length <= 80)]).toEqual([
    1,
    true,
  ]);
  expect(lines.length - lines.indexOf(grid.at(-1)) - 1).toBeLessThanOrEqual(3);
});

const BASELINES = ["greedy", "random", "spar", "multilevel", "cosplay", "cosplay-migrate", "central"];

/** Wins, losses and ties change from family to family, and from setting to setting. */
function validationOf(families, settings, baselines) {
  const names = range(families).map((at) => `twitter-like-${at}`);
  const run = (total, seed) => ({
    total,
    settings: { minSlaves: seed % settings, qosFirst: 0.5, qosLower: [1], qosUpper: [1] },
  });
  const rival = (at) => (family, seed) =>
    run([160, 40, 80, 79, 81][(at + (at % 3 ? 0 : family + (seed % settings))) % 5], seed);
  const field = {
    mine: (_, seed) => run(80, seed),
    ...Object.fromEntries(baselines.map((label, at) => [label, rival(at)])),
  };
  const judged = judge(field, { datasets: families, seeds: 24, families: names });
  const repair = { share: 0.123, central: judged.match };
  const reference = { problems: 12, priced: { ratio: 1.3 }, bound: { ratio: 1.4 }, lines: [] };
  return { ...judged, contest: { ...judged.contest, repair }, reference, strategy: "mine", conformance: [] };
}

test.each([
  [4, 3, BASELINES],
  [12, 6, BASELINES.slice(0, 4)],
  [4, 3, [...BASELINES, ...BASELINES.map((name) => `${name}:effort=thorough`)]],
])(
  "a validation on %i families at %i settings takes three sentences, and 30 lines of 80",
  { tags: "slow" },
  (...design) => {
    const answer = validationAnswer(validationOf(...design));
    const lines = answerText(answer, { width: 80 }).split("\n");
    expect(answer.sentence.replace(/^Verdict: worse\. /, "").split(". ")).toHaveLength(3);
    // Two more say where the details and the report are.
    expect(lines.length).toBeLessThanOrEqual(28);
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(80);
    expect(answer.table.rows.length).toBeGreaterThanOrEqual(4);
  },
);

test("a validation's table counts the wins and losses on each family at each setting", () => {
  const { columns, rows } = validationAnswer(validationOf(1, 2, ["a", "b", "c"])).table;
  expect(columns.slice(1).map(({ heading }) => heading)).toEqual(["R = 0", "R = 1"]);
  // It costs 80, against 160, 40 and 80 at R = 0, and 40, 40 and 80 at R = 1.
  expect(rows[0].slice(1).map(({ text }) => text)).toEqual([
    "wins 1, ties 1, loses 1 by 100.0%",
    "ties 1, loses 2 by up to 100.0%",
  ]);
});

test("the sentence names ties, and a lead that the seeds cannot support", () => {
  const [a, b, c] = [
    ["a", 80],
    ["b", 80],
    ["c", 100],
  ].map(([label, mean]) => ({ label, mean }));
  expect(cheapestSentence([a, b, c], 4, "QoS")).toBe("a and b are the cheapest of the 3 that meet QoS: 20.0% below c.");
  const seeded = (one, ...values) => ({ ...one, observations: new Map(values.entries()) });
  const sentenceOf = (...contenders) => cheapestSentence(contenders, 2, "QoS");
  expect(sentenceOf(seeded(a, 60, 100, 80), seeded(c, 110, 90, 100))).toMatch(
    /^It is too close to tell whether a or c/,
  );
  // Both vary widely, but together.
  expect(sentenceOf(seeded(a, 40, 120, 80), seeded(c, 50, 150, 100))).toBe(
    "a is the cheapest: on average 20.0% below c.",
  );
  expect(sentenceOf(seeded(a, 80), c)).toBe("a is the cheapest with this seed: 20.0% below c.");
  expect([cheapestSentence([], 2, "QoS"), cheapestSentence([c], 2, "QoS")]).toEqual([
    "No strategy meets QoS.",
    "Only c meets QoS.",
  ]);
});

test("help opens with an example, and its common flags come first", () => {
  expect(runCli(["compare", "--help"]).stdout).toMatch(
    /^Example:\n {2}npx cosplay-bench compare [\s\S]*--fair[\s\S]*More options:[\s\S]*--beta/,
  );
});

test("variants of one strategy differ in marker, dash and colour, and span the greys", () => {
  const styles = [...strategyStyles(["mine", ...[1, 2, 3, 4].map((value) => `mine:passes=${value}`)]).values()];
  for (const trait of ["shape", "dash", "colour"])
    expect(new Set(styles.map((one) => String(one[trait]))).size).toBe(5);
  const greys = styles.map(({ colour }) =>
    [0.3, 0.59, 0.11].reduce((sum, weight, at) => sum + weight * Number.parseInt(colour.substr(1 + 2 * at, 2), 16), 0),
  );
  expect(Math.max(...greys) - Math.min(...greys)).toBeGreaterThan(120);
});

test("a label on the map is nearer to its own marker than to another", () => {
  const sites = [
    { text: "Chicago", x: 100, y: 100, radius: 5 },
    { text: "Lansing", x: 122, y: 90, radius: 5 },
  ];
  const [chicago, lansing] = placeLabels(sites, 10, 300, 300);
  expect([chicago.x < lansing.x, chicago.y >= lansing.y]).toEqual([true, true]);
});

test("an author names, ranges, picks columns and divides by one strategy", { tags: "slow" }, async () => {
  const out = scratchFolder();
  const options = { dataset: "paper-fig1", strategies: ["greedy", "cosplay"], only: [9], out };
  const names = { cosplay: "Ours & co", "paper-fig1": "Toy" };
  await figures({
    ...options,
    names,
    ranges: ["min-slaves=0..1"],
    columns: ["storage", "slaves"],
    relativeTo: "greedy",
  });
  const read = (file) => readFileSync(join(out, file), "utf8");
  const values = (file) =>
    read(file)
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => Number(line.split(",")[4]));
  const [greedy0, greedy1, cosplay0, cosplay1] = values("fig09.csv");
  expect(values("fig09-relative.csv")).toEqual([1, 1, cosplay0 / greedy0, cosplay1 / greedy1]);
  expect(read("fig09.svg")).toMatch(/Ours &amp; co[\s\S]*Toy|Toy[\s\S]*Ours &amp; co/);
  expect(read("comparison.tex")).toMatch(/strategy & storage & slaves\/user & .*greedy \\/);
  expect(read("comparison-details.tex").match(/\\begin\{table/g)).toHaveLength(1);
  await expect(figures({ ...options, names: { nobody: "x" } })).rejects.toThrow(/no "nobody" to name/);
  expect(runCli(["figures", ...small, "--sweep", "beta=0,1"]).stderr).toContain("compare --sweep beta=0,1");
});
