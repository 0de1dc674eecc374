import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { FIGURES } from "../../../src/commands/figures/definitions/all.js";
import { rangesFor } from "../../../src/commands/figures/definitions/ranges.js";
import { figures } from "../../../src/commands/figures/figures.js";
import { report } from "../../../src/commands/report/report.js";
import { across, down, viewportOf } from "../../../src/report/map/viewport.js";
import { createProblem } from "../../../src/search/create-problem.js";
import { runCli, scratchFolder } from "../../support/cli.js";
import { naiveCost, range } from "../../support/naive.js";
import { read, readCsv, smallDataset } from "../../support/reports.js";

async function draw(options) {
  const out = scratchFolder();
  return { out, ...(await figures({ dataset: smallDataset(), jobs: 1, out, ...options })) };
}

const values = (rows, where) =>
  rows.filter((row) => Object.entries(where).every(([name, value]) => row[name] === value)).map((row) => +row.value);

describe("the grid", () => {
  test("is the paper's for ten clouds", () => {
    expect(rangesFor(10)).toMatchObject({
      minSlaves: range(10),
      fewMinSlaves: [0, 2, 4, 6, 8],
      qosFirst: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9],
      preferredClouds: [2, 4, 6, 8, 10],
      maxMasters: [0.103, 0.15, 0.2, 0.25, 0.35, 0.5, 0.75, 1],
    });
  });

  test.each([1, 2, 3, 11, 64, 255])("spans %d clouds and is no larger", (clouds) => {
    const { minSlaves, fewMinSlaves, preferredClouds } = rangesFor(clouds);
    expect([minSlaves[0], minSlaves.at(-1), preferredClouds.at(-1)]).toEqual([0, clouds - 1, clouds]);
    expect(minSlaves.length).toBeLessThanOrEqual(10);
    expect(Math.max(fewMinSlaves.length, preferredClouds.length)).toBeLessThanOrEqual(5);
  });
});

test("the default figures are written, the same from any number of jobs and from the store alone", {
  tags: "slow",
}, async () => {
  const store = scratchFolder();
  const dataset = smallDataset({ synthetic: "all" });
  const { out, runs } = await draw({ dataset, store, jobs: 2 });
  expect(new Set(runs.map((run) => run.key)).size).toBe(runs.length);

  const names = FIGURES.slice(0, 8).map(({ number }) => `fig${String(number).padStart(2, "0")}`);
  expect(readdirSync(out).filter((file) => file.endsWith(".svg"))).toEqual(names.map((name) => `${name}.svg`));
  const again = scratchFolder();
  await report([store], { out: again, only: [8, 9, 10, 11, 12, 13, 14, 15] });
  for (const name of names) {
    expect(read(out, `${name}.svg`)).toContain("small (synthetic)");
    expect(read(again, `${name}.svg`)).toBe(read(out, `${name}.svg`));
    expect(read(again, `${name}.csv`)).toBe(read(out, `${name}.csv`));
    expect(readFileSync(join(out, `${name}.png`)).toString("latin1", 1, 4)).toBe("PNG");
    expect(read(out, `${name}.pdf`)).toMatch(/^%PDF.*FontFile2/s);
    expect(read(out, `${name}.pdf`)).not.toContain("/Subtype /Image");
  }
  const alone = await draw({ dataset, only: [14] });
  expect(read(alone.out, "fig14.svg")).toBe(read(out, "fig14.svg"));

  const greedyAt = (minSlaves) => {
    const problem = createProblem(dataset, { minSlaves });
    return naiveCost(problem, problem.existing.masters).total;
  };
  expect(values(readCsv(out, "fig09.csv"), { series: "greedy" })).toEqual(
    range(4).map((R) => greedyAt(R) / greedyAt(0)),
  );
  const [lower, reached, upper] = ["qos-lower", "qos", "qos-upper"].map((measure) =>
    values(readCsv(out, "fig14.csv"), { series: "spar", measure }),
  );
  expect(range(4).map((k) => lower[k] <= reached[k] && reached[k] <= upper[k])).toEqual([true, true, true, true]);
  expect(read(out, "fig08.svg")).toContain("random †");
});

test("figures vary from the user's settings, and show what the upper bound makes impossible", {
  tags: "slow",
}, async () => {
  const settings = { minSlaves: 1, beta: 0.25, qosLower: [0.3, 0.6], qosUpper: [0.7] };
  const { out, runs } = await draw({ strategies: ["cosplay"], settings, only: [12] });
  expect(new Set(runs.map((run) => `${run.settings.minSlaves} ${run.settings.beta}`))).toEqual(new Set(["1 0.25"]));
  const impossible = readCsv(out, "fig12.csv").filter((row) => row.status === "impossible");
  expect(new Set(impossible.map((row) => row.x))).toEqual(new Set(["0.8", "0.9"]));
  expect(read(out, "fig12.svg")).toContain("No placement meets the requirement");
});

test.each([
  ["one cloud", { clouds: 1 }, [8, 11, 14, 20]],
  ["one user on three clouds, at no cost", { users: 1, clouds: 3, cost: () => 0 }, [6, 8, 9]],
])("%s can be drawn", { tags: "slow" }, async (_, shape, only) => {
  const { out, files } = await draw({ dataset: smallDataset(shape), only, bound: "main" });
  for (const file of files.filter((name) => /\.(svg|csv|html)$/.test(name))) {
    expect(readFileSync(file, "utf8")).not.toMatch(/NaN|Infinity|undefined/);
  }
  const absent = readCsv(out, "fig08.csv").filter((row) => row.measure === "traffic");
  expect(new Set(absent.map((row) => `${row.value}${row.status}`))).toEqual(new Set(["no ratio"]));
  expect(read(out, "fig08.svg")).toContain(">no ratio<");
});

test("a bound is a floor under every total that meets QoS, for all settings or the main one", {
  tags: "slow",
}, async () => {
  const options = { strategies: ["random", "cosplay"], only: [9], repeats: 2 };
  const all = await draw({ ...options, bound: "all" });
  const rows = readCsv(all.out, "fig09.csv");
  for (const row of rows.filter(({ series }) => series === "cosplay")) {
    const gap = 100 * (row.value / row.lower_bound - 1);
    expect(gap).toBeGreaterThan(-1e-9);
    expect(row.percent_above_optimal - gap).toBeGreaterThan(-1e-9);
    expect(row.percent_above_optimal - gap).toBeLessThan(0.1 + 1e-9);
  }
  expect(rows[0]).toMatchObject({ series: "random", meets_qos: "false", percent_above_optimal: "", runs: "2" });
  expect(read(all.out, "fig09.svg")).toContain(">lower bound<");
  expect([all.bounds.length, (await draw({ ...options, bound: "main" })).bounds.length]).toEqual([4, 1]);
});

test("Fig. 19 has the least and greatest totals of the paper's example, with cosplay between", {
  tags: "slow",
}, async () => {
  const rows = readCsv((await draw({ strategies: ["greedy"], only: [19] })).out, "fig19.csv");
  const at = (series, R) => values(rows, { series, min_slaves: R });
  expect(at("least", "0")).toEqual([216, 216, 216, 257, 289, 353, 364, 375, 458]);
  expect(at("greatest", "0")).toEqual([750, 750, 750, 750, 739, 737, 721, 701, 605]);
  expect(at("least", "1")).toEqual([490, 490, 490, 490, 490, 490, 490, 490, 501]);
  expect(at("greatest", "1")).toEqual([750, 750, 750, 750, 739, 737, 721, 701, 630]);
  expect(at("cosplay", "0").filter((total, f) => total >= at("least", "0")[f] && total <= 520)).toHaveLength(9);
});

describe("the map", () => {
  test("has greedy's masters on the nearest clouds, and stays small with many users", { tags: "slow" }, async () => {
    const dataset = smallDataset({ users: 100_000 });
    const { out } = await draw({ dataset, strategies: ["greedy"], only: [6] });
    const nearest = range(4).map(
      (cloud) => dataset.preferences.filter((one, at) => at % 4 === 0 && one === cloud).length,
    );
    expect(readCsv(out, "fig06.csv").map((row) => +row.share_of_masters)).toEqual(nearest.map((users) => users / 1e5));
    expect(read(out, "fig06.svg").length).toBeLessThan(150_000);
  });

  test.each([
    ["the date line", [-45, -10, 165, 190], 70],
    ["the world", [-90, 90, -180, 180], 700],
    ["one spot", [40.7, 40.7, -74, -74], 1],
  ])("takes in %s", (_, box, widest) => {
    const { homes, clouds } = smallDataset({ users: 3000, box });
    const view = viewportOf(homes, clouds);
    const places = [...homes.lon.map((lon) => across(view, lon)), ...homes.lat.map((lat) => down(view, lat))];
    expect(places.filter((place) => !(place > 0 && place < 1))).toEqual([]);
    expect(view.lonSpan).toBeLessThan(widest);
  });

  test("is skipped, with the reason, without coordinates", { tags: "slow" }, async () => {
    const { out, skipped } = await draw({ dataset: smallDataset({ homes: undefined }), only: [6] });
    expect(skipped).toEqual([{ figure: 6, reason: "the dataset's users have no coordinates" }]);
    expect(read(out, "index.html")).toContain("Fig. 6 is skipped");
  });
});

describe("the command", () => {
  const example = ["figures", "--dataset", "paper-fig1"];

  test("prints the comparison, sweeps a plug-in, and draws its failure", { tags: "slow" }, () => {
    const cwd = scratchFolder();
    const place =
      "({ problem }) { if (problem.minSlaves === 1) throw new Error('not at R = 1'); return problem.start; }";
    writeFileSync(
      join(cwd, "mine.mjs"),
      `export default { name: "mine", improvesExisting: true, respectsQos: true, ignores: ["qos"], place${place} };`,
    );
    const flags = ["--strategies", "greedy,./mine.mjs", "--only", "9,11", "--out", "o"];
    const { status, stdout, stderr } = runCli([...example, ...flags], { cwd });
    expect([status, stdout, stderr]).toEqual([
      1,
      expect.stringMatching(/greedy .* 1\.000/),
      expect.stringContaining("R = 1"),
    ]);
    const rows = readCsv(join(cwd, "o"), "fig11.csv").filter((row) => row.series === "p=3");
    expect(rows.map((row) => `${row.strategy} ${row.status}`)).toEqual(["mine ok", "mine failed", "mine ok"]);
    expect(read(join(cwd, "o"), "fig09.svg")).toMatch(/>✕<.*>mine \(failed\)</s);
  });

  test("prints the comparison as JSON, with the files", { tags: "slow" }, () => {
    const { stdout } = runCli([...example, "--strategies", "greedy", "--only", "6", "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({
      runs: [{ strategy: "greedy", cost: { total: 520 } }],
      files: expect.arrayContaining([join("out/report/index.html")]),
      skipped: [{ figure: 6 }],
    });
  });

  test.each([
    [["--only", "7"], "timeline"],
    [["--only", "eight"], "figure numbers"],
    [["--sweep", "spar"], "does not respect"],
    [["--min-slaves", "3"], "impossible"],
  ])("refuses %j and writes nothing", (flags, message) => {
    const cwd = scratchFolder();
    const { status, stderr } = runCli([...example, ...flags], { cwd });
    expect([status, stderr, existsSync(join(cwd, "out"))]).toEqual([2, expect.stringContaining(message), false]);
  });
});
