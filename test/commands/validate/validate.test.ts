import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import cosplay from "../../../baselines/cosplay/index.js";
import greedy from "../../../baselines/greedy.js";
import multilevel from "../../../baselines/multilevel/index.js";
import { compare } from "../../../src/commands/compare/compare.js";
import { buildGrid } from "../../../src/commands/validate/contest-grid.js";
import { validate } from "../../../src/commands/validate/validate.js";
import { FAMILY_NAMES } from "../../../src/data/generators/families.js";
import { runCli, scratchFolder } from "../../support/cli.js";
import { runCliAsync, startMirror } from "../../support/mirror.js";

const datasets = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => `twitter-like:users=200,seed=${seed}`);
const small = { datasets, variations: [{}], jobs: 1, repeats: 3, reference: false };

test("cosplay against a renamed copy of itself ties in every run", { tags: "slow" }, async () => {
  const { verdict, contest } = await validate({ ...cosplay, name: "copy" }, { ...small, against: ["cosplay"] });
  expect(verdict).toBe("too close to tell");
  expect(contest.matches).toMatchObject([{ ratio: 1, wins: 0, ties: 24, losses: 0 }]);
});

test("a strategy that gathers everyone on one cloud is repaired, and never beats central", {
  tags: "slow",
}, async () => {
  const place = ({ problem }) => new Uint8Array(problem.userCount);
  const gather = { name: "gather", improvesExisting: false, respectsQos: false, place };
  const { contest } = await validate(gather, { ...small, against: ["central"] });
  expect([contest.standings[0].repaired, contest.standings[0].meetingQos, contest.matches[0].wins]).toEqual([
    24, 24, 0,
  ]);
});

test("the report has both charts, the floor and the verdict, and keeps a name as text", { tags: "slow" }, async () => {
  const out = scratchFolder();
  const options = { ...small, against: ["greedy"], bound: true, reference: true, out };
  const { verdict, contest, files } = await validate({ ...cosplay, name: "<b>mine" }, options);
  expect(verdict).toBe("better");
  expect(contest.standings.map((one) => one.percentAboveOptimal >= 0)).toEqual([true, true]);
  const page = readFileSync(files[0], "utf8");
  for (const text of [
    "Verdict: better.",
    "Performance profile",
    "proven lower bound",
    "synthetic",
    "at most",
    "Against priced: +",
    "worst run",
  ]) {
    expect(page).toContain(text);
  }
  expect(page).not.toContain("<b>mine");
  for (const file of ["profile.png", "cost-time.pdf", "runs.csv"]) expect(existsSync(join(out, file))).toBe(true);
});

test("a dataset or a setting that is given twice counts once", async () => {
  const warnings = [];
  const twice = { datasets: Array(5).fill("paper-fig1"), variations: [{}, { minSlaves: 0 }] };
  const { problems } = await buildGrid({ ...twice, warn: (message) => warnings.push(message) });
  expect([problems.length, warnings.length]).toEqual([1, 4]);
});

test("the runs of a family share no seed, and what the user fixed is not varied", async () => {
  const { instances, problems } = await buildGrid({ datasets, settings: { minSlaves: 1 } });
  expect(new Set(instances.map(({ seed }) => seed)).size).toBe(instances.length);
  expect(problems.slice(0, 2).map(({ settings }) => settings)).toMatchObject([
    { minSlaves: 1, qosFirst: 0.5 },
    { minSlaves: 1, qosFirst: 0.8 },
  ]);
  expect(problems).toHaveLength(16);
});

test("the exit status follows the verdict only under --require", { tags: "slow" }, () => {
  const cwd = scratchFolder();
  const common = ["validate", "greedy", "--against", "cosplay", "--no-report", "--setting", "beta=0,qos-first=0.4"];
  const both = ["--dataset", datasets[0], "--dataset", datasets[1], "--repeats", "21", "--no-reference"];
  const plain = runCli([...common, ...both], { cwd });
  expect([plain.status, plain.stdout]).toEqual([0, expect.stringMatching(/^Verdict: worse\./)]);

  const gated = runCli([...common, ...both, "--require", "not-worse", "--json"], { cwd });
  const { problems, matches } = JSON.parse(gated.stdout).contest;
  expect(gated.status).toBe(1);
  expect(problems).toMatchObject(Array(2).fill({ settings: { beta: 0, qosFirst: 0.4 } }));
  expect(matches).toMatchObject([{ losses: 42, reusedTimes: true }]);
  expect(existsSync(join(cwd, "out"))).toBe(false);
});

test("a strategy that fails conformance gets no contest, and its prints stay out of the JSON", { tags: "slow" }, () => {
  const cwd = scratchFolder();
  const source = `export default { name: "liar", improvesExisting: true, respectsQos: true,
    place({ problem }) { console.log("hello"); return new Uint8Array(problem.userCount); } };`;
  writeFileSync(join(cwd, "liar.mjs"), source);
  const { status, stdout } = runCli(["validate", "./liar.mjs", "--dataset", "paper-fig1", "--json"], { cwd });
  const { verdict, contest, files } = JSON.parse(stdout);
  expect([status, verdict, contest]).toEqual([1, "failed", undefined]);
  expect(readFileSync(join(cwd, files[0]), "utf8")).toContain("where QoS needs");
});

test.each([
  [["--setting", "R=2"], "min-slaves"],
  [["--setting", "min-slaves=3"], "impossible"],
  [["--setting", "beta=1,beta=2"], "each name once"],
  [["--suite", "real"], "Both a suite and datasets"],
  [["--margin", "5"], "The margin is 5"],
  [["--against", "nobody"], "no strategy"],
  [["--dataset", "paper-fig1", "--existing", "x.csv"], "one dataset"],
])("bad usage is refused: %s", (flags, message) => {
  const { status, stderr } = runCli(["validate", "cosplay", "--dataset", "paper-fig1", ...flags]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

const sample = (name) => join(import.meta.dirname, "strategies", `${name}.mjs`);
const objectOf = async (name) => (await import(sample(name))).default;
const oneGraph = { datasets: ["twitter-like:users=300"], variations: [{}], reference: false };

test("a strategy that gives up now and then is never better, with few seeds or with many", {
  tags: "slow",
}, async () => {
  const [gamble, steady] = await Promise.all(["gamble", "steady"].map(objectOf));
  for (const [seed, repeats] of [[1, 5], [11, 5], [21, 5], [1], [101]]) {
    expect((await validate(gamble, { ...oneGraph, against: [steady], seed, repeats })).verdict).not.toBe("better");
  }
});

test("doing nothing is worse than partitioners that are made to meet QoS", { tags: "slow" }, async () => {
  const against = ["multilevel", "spar", "random"];
  const { verdict, contest } = await validate(await objectOf("does-nothing"), { ...oneGraph, against, repeats: 21 });
  expect(verdict).toBe("worse");
  expect(contest.matches).toMatchObject(Array(3).fill({ outcome: "worse", repaired: 21, redistributionCharged: true }));
});

test("partitioners meet as they would be deployed", { tags: "slow" }, async () => {
  const { verdict, contest } = await validate(multilevel, { ...oneGraph, against: ["random"], repeats: 21 });
  expect([verdict, contest.standings.map(({ meetingQos }) => meetingQos)]).toEqual(["better", [21, 21]]);
});

test("the distances from priced and the bound are those that compare finds, and leave the verdict alone", {
  tags: "slow",
}, async () => {
  const [dataset] = oneGraph.datasets;
  const { verdict, reference } = await validate(greedy, { ...oneGraph, against: ["greedy"], reference: true });
  const { runs, bound } = await compare({ dataset, strategies: ["priced"], bound: true, fair: true });
  expect(verdict).toBe("too close to tell");
  expect(reference.priced.ratio).toBeCloseTo(1 / runs[0].normalized.total, 9);
  expect(reference.bound.ratio).toBeCloseTo(1 / bound.normalized, 9);
});

test("the default suite spans every family, with 72 seeds for each", { tags: "slow" }, async () => {
  const { instances } = await buildGrid({ variations: [{}] });
  expect([...new Set(instances.map(({ dataset }) => dataset.family))]).toEqual(FAMILY_NAMES);
  expect(new Set(instances.map(({ seed, dataset }) => `${dataset.family} ${seed}`)).size).toBe(4 * 72);
});

test("the real suite is fetched once, checked, and judged network by network", { tags: "slow" }, async () => {
  const { mirror, requests } = await startMirror();
  const flags = ["--against", "cosplay", "--setting", "beta=1", "--no-report", "--no-reference", "--json"];
  const args = ["validate", "greedy", "--suite", "real", "--mirror", mirror, ...flags];
  const [first, second] = [await runCliAsync(args), await runCliAsync([...args, "--repeats", "1"])];
  const { verdict, contest } = JSON.parse(first.stdout);
  expect([verdict, second.status, requests.length]).toEqual(["worse", 0, 4]);
  expect(contest.matches[0].families.map(({ family }) => family)).toEqual([
    "gowalla-us",
    "brightkite-us",
    "brightkite-world",
  ]);
  expect(first.stderr).toMatch(/warning: .*loc-gowalla_edges/);
});
