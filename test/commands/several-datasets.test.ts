import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseSeeds } from "../../src/data/datasets/draws.js";
import { compare, figures, report, runExperiment, timeline } from "../../src/index.js";
import { runCli, scratchFolder } from "../support/cli.js";
import { read, readCsv } from "../support/reports.js";

const datasets = ["national:users=150,seed=1..3", "hub-city:users=120"];
const strategies = ["greedy", "spar", "cosplay"];
const numbersOf = ({ rows, means, meanGain }) => [
  rows.map(({ dataset, gain, entries }) => [dataset, gain, entries.map(({ total }) => total)]),
  means,
  meanGain,
];
const average = (values) => values.reduce((sum, value) => sum + value) / values.length;

test("a row is the mean of what each draw gives alone, in compare and in an experiment", { tags: "slow" }, async () => {
  const options = { strategies, repeats: 2, fair: true, jobs: 1 };
  const { overviews, comparisons } = await compare({ ...options, datasets });
  const alone = [];
  for (const seed of [1, 2, 3]) alone.push(await compare({ ...options, dataset: `national:users=150,seed=${seed}` }));
  expect(comparisons).toHaveLength(4);
  expect(overviews[0].rows[0].entries.map(({ total }) => total.mean)).toEqual(
    strategies.map((_, at) =>
      expect.closeTo(average(alone.map(({ summary }) => summary[at].chargedTotal.normalized.mean)), 12),
    ),
  );
  const experiment = await runExperiment(
    { datasets, strategies, seeds: [1, 2], settings: { fair: true } },
    { jobs: 1 },
  );
  expect(numbersOf(experiment.overviews[0])).toEqual(numbersOf(overviews[0]));
});

test("figures and report share that view, and a new name reaches every table", { tags: ["slow"] }, async () => {
  const [store, out, again] = [scratchFolder(), scratchFolder(), scratchFolder()];
  const look = { only: [8, 9], names: { spar: "Theirs", "hub-city": "City" }, relativeTo: "cosplay", style: "paper" };
  const drawn = await figures({ datasets, strategies, fair: true, store, out, ...look });
  const stored = await report([store], { out: again, datasets: ["national:users=150", "hub-city:users=120"], ...look });
  expect(numbersOf(stored.overviews[0])).toEqual(numbersOf(drawn.overviews[0]));
  for (const name of ["overview.svg", "fig09.svg", "fig09-relative.svg", "fig08-relative.svg"])
    expect(read(again, name), name).toBe(read(out, name));
  const shown = (folder) =>
    readdirSync(folder)
      .filter((name) => /\.(tex|md|svg)$/.test(name))
      .map((name) => [name, read(folder, name).replace(/^%.*|.*(label|\.pdf).*/gm, "")]);
  expect(
    [...shown(out), ...shown(again)].filter(([, text]) => /spar|hub-city/.test(text)).map(([name]) => name),
  ).toEqual([]);
  expect(readCsv(out, "overview-tidy.csv").map(({ strategy, total }) => [strategy, Number(total)])).toEqual(
    drawn.overviews[0].rows.flatMap(({ entries }) => entries.map(({ strategy, total }) => [strategy, total.mean])),
  );
  expect(Object.keys(readCsv(again, "overview.csv")[0])).toEqual([
    "dataset",
    "settings",
    "greedy",
    "Theirs",
    "cosplay",
  ]);
});

test("homes are drawn again only where they are made up", { tags: "slow" }, async () => {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, "ring.txt"),
    Array.from({ length: 60 }, (_, user) => `${user} ${(user + 1) % 60}\n`).join(""),
  );
  const flags = [
    "compare",
    "--strategies",
    "greedy,cosplay",
    "--homes-seed",
    "1..3",
    "--json",
    "--dataset",
    "paper-fig1",
  ];
  expect(runCli(flags, { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no dataset here has its homes made up"),
  });
  const { overviews } = JSON.parse(
    runCli([...flags, "--dataset", "ring.txt", "--save-placements", "p"], { cwd }).stdout,
  );
  expect(overviews[0].rows.map(({ dataset, draws }) => [dataset, draws])).toEqual([
    ["paper-fig1", 1],
    ["ring.txt", 3],
  ]);
  expect(readdirSync(join(cwd, "p"))).toHaveLength(4);
  const experiment = await runExperiment(
    { datasets: [{ source: join(cwd, "ring.txt"), homesSeed: "1..3" }], strategies: ["greedy", "cosplay"] },
    { jobs: 1 },
  );
  expect(experiment.overviews[0].rows[0].entries[1].total).toEqual(overviews[0].rows[1].entries[1].total);
  for (const text of ["3..1", "1..", "a", "1..9999"])
    expect(() => parseSeeds(text)).toThrow("neither a seed nor a range");
});

test("two swept options run in every combination, and make one ablation", { tags: "slow" }, async () => {
  const sweep = ["multilevel.objective=volume,cut", "multilevel.imbalance=0.03,0.3"];
  const { ablations } = await compare({ dataset: datasets[1], strategies: ["multilevel"], sweep, fair: true, jobs: 1 });
  expect(ablations).toMatchObject([
    { divisor: "multilevel", strategies: { length: 4 }, rows: [{ entries: { 0: { total: { mean: 1 } } } }] },
  ]);
  const experiment = await runExperiment(
    { datasets: [datasets[1]], strategies: ["multilevel"], sweep, settings: { fair: true } },
    { jobs: 1 },
  );
  expect(numbersOf(experiment.ablations[0])).toEqual(numbersOf(ablations[0]));
});

test("a timeline's repeats are the means of its seeds, and on equal terms it repartitions each month", {
  tags: ["slow"],
}, async () => {
  const options = {
    dataset: "twitter-like:users=200",
    strategies: ["multilevel", "cosplay"],
    costs: "true",
    fair: true,
  };
  await expect(timeline({ ...options, fair: false })).rejects.toThrow("--fair");
  const { runs } = await timeline({ ...options, repeats: 2 });
  const alone = [await timeline({ ...options, seed: 1 }), await timeline({ ...options, seed: 2 })];
  for (const at of [1, 2]) {
    const bills = alone.map((one) => one.runs[at].months.at(-1).cumulativeDollars);
    expect([runs[at].dollarsBySeed, runs[at].months.at(-1).cumulativeDollars]).toEqual([
      bills,
      expect.closeTo(average(bills), 9),
    ]);
  }
  const moving = ({ months }) => months.reduce((sum, { dollars }) => sum + dollars.redistribution, 0);
  expect(runs[1].months.every(({ meetsQos }) => meetsQos !== false)).toBe(true);
  expect([runs[1].repairs > 0, moving(runs[1]) > moving(runs[2])]).toEqual([true, true]);
});
