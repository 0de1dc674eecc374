// The real networks, from a mirror on loopback, and every record, scored twice.
import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { REAL_NETWORKS } from "../../src/data/networks/catalogue.js";
import { loadRealNetwork } from "../../src/data/networks/load-network.js";
import { check, compare, exportProblem, leaderboard, loadDataset, validate } from "../../src/index.js";
import { INSTANCES } from "../../src/run/standard/instances.js";
import { SOLUTIONS_FOLDER, shippedRecords } from "../../src/run/standard/records.js";
import { projectRoot, runCli, scratchFolder, sharedRoot } from "../support/cli.js";
import { runCliAsync, serve } from "../support/mirror.js";
import { writePlugIn } from "../support/runs.js";

const mirror = join(sharedRoot, "data/mirror");
const records = shippedRecords().instances;
const lastfm = REAL_NETWORKS["lastfm-asia"];
const filesIn = (folder) => readdirSync(folder, { recursive: true, withFileTypes: true }).filter((one) => one.isFile());

beforeEach(() => {
  vi.stubEnv("XDG_CACHE_HOME", scratchFolder());
});

async function serveMirror(change = (bytes) => bytes) {
  const requests = [];
  const address = await serve(({ url }, response) => {
    requests.push(url);
    response.end(change(readFileSync(join(mirror, url)), url));
  });
  return { address, requests };
}

describe("a real network", () => {
  test.each([
    ["lastfm-asia", 7624, 27_806, 16_870, 4623],
    ["yelp-us", 22_483, 261_367, 46_071, 11_794],
    ["gowalla-active", 16_007, 86_637, 682_145.1, 17_633],
    ["facebook-posts", 3582, 23_963, 33_958, 15_188],
  ])("%s has its reference sizes and greedy's cost", async (name, users, edges, total, slaves) => {
    const { dataset, runs } = await compare({ dataset: name, strategies: ["greedy"] });
    expect([dataset, REAL_NETWORKS[name]]).toMatchObject(Array(2).fill({ users, edges }));
    expect(runs[0]).toMatchObject({ cost: { total: expect.closeTo(total, 5) }, slaves: { total: slaves } });
  });

  test("is downloaded once, with progress and whom to credit", async () => {
    const { address, requests } = await serveMirror();
    const info = (...flags) => runCliAsync(["dataset", "info", "lastfm-asia", ...flags]);
    expect(await info("--mirror", address)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/Downloading.*credit Rozemberczki.*derived/s),
    });
    expect(await info("--mirror", address)).toMatchObject({ status: 0, stderr: expect.not.stringContaining("credit") });
    expect(requests).toHaveLength(2);
  });

  test.each([
    ["one byte changed", (bytes) => Buffer.from(bytes).fill("7", 20, 21)],
    ["a byte more", (bytes) => Buffer.concat([bytes, Buffer.from("\n")])],
    ["cut short", (bytes) => bytes.subarray(0, 1000)],
  ])("with %s is refused, and only its sound file is kept", async (_, damage) => {
    const { address } = await serveMirror((bytes, url) => (url.includes("target") ? damage(bytes) : bytes));
    await expect(loadDataset("lastfm-asia", { mirror: address })).rejects.toThrow(
      /lastfm_asia_target\.csv: Its SHA-256 is not/,
    );
    expect(filesIn(process.env.XDG_CACHE_HOME).map(({ name }) => name)).toEqual(["lastfm_asia_edges.csv"]);
  });

  test("with another digest is refused", async () => {
    await expect(loadRealNetwork("lastfm-asia", {}, { ...lastfm, digest: "other" })).rejects.toThrow(
      "not the recorded network",
    );
  });

  test("offline, says which files to put where, and that is enough", async () => {
    const address = await serve((_, response) => response.destroy());
    const { message } = await loadDataset("lastfm-asia", { mirror: address }).catch((error) => error);
    const places = [...message.matchAll(/githubusercontent\.com\/(\S+)\n +as (.*)/g)];
    expect(places).toHaveLength(2);
    for (const [, source, target] of places) cpSync(join(mirror, source), target);
    expect((await loadDataset("lastfm-asia", { mirror: address })).graph.userCount).toBe(7624);

    writeFileSync(places[0][2], "damaged");
    await expect(loadDataset("lastfm-asia", { mirror: address })).rejects.toThrow("lastfm_asia_edges.csv");
    await loadDataset("lastfm-asia");
    expect(readFileSync(places[0][2]).length).toBe(lastfm.files[0].bytes);
  });

  test("gives way to a folder of its name, in an experiment too", () => {
    const cwd = scratchFolder();
    cpSync(join(projectRoot, "datasets/paper-fig1"), join(cwd, "yelp-us"), { recursive: true });
    writeFileSync(
      join(cwd, "grid.json"),
      JSON.stringify({ datasets: ["yelp-us", "lastfm-asia"], strategies: ["greedy"] }),
    );
    const { runs } = JSON.parse(
      runCli(["run", "grid.json", "--json", "--mirror", mirror], { cwd, env: { COSPLAY_BENCH_MIRROR: "none" } }).stdout,
    );
    expect(runs.map(({ dataset }) => dataset.users)).toEqual([11, 7624]);
  });

  test("takes other clouds, homes and reads where it can", async () => {
    const summary = async (dataset, reading, settings) =>
      await compare({ dataset, reading, settings, strategies: ["greedy"], fair: true });
    expect((await summary("gowalla-active", { clouds: "us10" })).instance).toBeUndefined();
    expect((await summary("facebook-posts", { homesSeed: 2 })).instance).toBeUndefined();
    expect((await summary("facebook-posts", { reads: "synthetic" }, { readRatio: 10 })).instance).toBeUndefined();
    expect((await summary("facebook-posts", {}, { readRatio: 10 })).instance.name).toBe("facebook-posts/reads-10");
    expect((await summary("facebook-posts", {}, { readRatio: 10, billFrom: "200" })).dataset.users).toBeLessThan(3582);
    await expect(summary("lastfm-asia", { clouds: "aws" })).rejects.toThrow("clouds of its own");
  });

  test("is one of the four that the standard suite judges on", async () => {
    const options = { suite: "standard", against: ["greedy"], repeats: 1, variations: [{}], reference: false };
    const { contest } = await validate("central", options);
    expect(contest.problems.map(({ dataset }) => dataset.name)).toEqual(Object.keys(REAL_NETWORKS));
  });
});

describe("the records", () => {
  test("are what their placements cost", async () => {
    const { verdict, findings } = await check(SOLUTIONS_FOLDER);
    expect(verdict).toBe("holds");
    expect(findings).toMatchObject(
      INSTANCES.map(({ name }) => ({ name, total: expect.closeTo(records[name].bestKnown, 12) })),
    );
  });

  test.concurrent.for(INSTANCES.map(({ name }) => name))(
    "%s costs the same to the Python scorer",
    async (instance, { expect, onTestFinished }) => {
      const folder = mkdtempSync(join(tmpdir(), "cosplay-bench-"));
      onTestFinished(() => rmSync(folder, { recursive: true }));
      await exportProblem(join(folder, "problem"), { instance, reading: { mirror, cacheDir: folder } });
      const args = [
        join(projectRoot, "examples/placement_score.py"),
        join(folder, "problem"),
        join(SOLUTIONS_FOLDER, `${instance}.txt`),
      ];
      const { stdout } = await promisify(execFile)("python3", args);
      expect(JSON.parse(stdout).normalized).toBeCloseTo(records[instance].bestKnown, 10);
    },
  );

  test("reach the reference values, and their bounds do too", () => {
    const text = readFileSync(join(sharedRoot, "BENCHMARK.md"), "utf8");
    const values = {
      "yelp-us/half": [1.1538, 0],
      "facebook-posts/reads-10": [0.2543, 0.2492],
      "facebook-posts/reads-100": [0.3333, 0.3297],
      "twitter-like-full/paper": [0.2723, 0.2627],
    };
    for (const [, network, cells] of text.matchAll(/^\| `([\w-]+)` \| (\d\.\d+[\\*]*; .*) \|$/gm)) {
      for (const [at, cell] of cells.split("|").entries())
        values[`${network}/${["paper", "one-slave", "quarter", "even"][at]}`] = cell.match(/[\d.]+/g).map(Number);
    }
    expect(Object.keys(values)).toHaveLength(36);
    const short = Object.entries(values).filter(
      ([name, [value, floor]]) => records[name].bestKnown > value || records[name].bound < floor - 0.00005,
    );
    // The reference values are rounded, so one that the bound rules out is reached at its four decimals.
    expect(
      short.filter(
        ([name, [value]]) => !(records[name].bound > value - 0.0001 && records[name].bestKnown < value + 0.00005),
      ),
    ).toEqual([]);
  });

  test.each(["facebook-posts/even", "facebook-posts/paper"])(
    "have the means that today's strategies give on %s",
    async (instance) => {
      const { summary } = await compare({ instance, strategies: ["all"], repeats: 5, renumber: true });
      const means = Object.fromEntries(
        summary.map(({ strategy, chargedTotal }) => [strategy, expect.closeTo(chargedTotal.normalized.mean, 9)]),
      );
      expect(records[instance].means).toMatchObject(means);
    },
  );

  function copyOfProject() {
    const root = scratchFolder();
    for (const name of ["dist", "benchmark", "datasets", "docs", "README.md", "package.json"])
      cpSync(join(projectRoot, name), join(root, name), { recursive: true });
    symlinkSync(join(projectRoot, "node_modules"), join(root, "node_modules"));
    return root;
  }

  test("gain a submitted strategy by running its code, whatever its notes say", async () => {
    const root = copyOfProject();
    const run = (script, ...args) => promisify(execFile)(process.execPath, [script, ...args], { cwd: root });
    const enter = () => run("dist/bench/records/main.js", "enter", "new", "--by", "a team");
    const path = writePlugIn(root, "stay.mjs", "return problem.start;", { fields: "stateless: true," });
    await leaderboard({ strategy: path, only: ["national/paper"], repeats: 1, out: join(root, "new") });
    const [notes, code] = ["submission.json", "code/stay.mjs"].map((name) => join(root, "new", name));
    const [honest, source] = [JSON.parse(readFileSync(notes, "utf8")), readFileSync(code, "utf8")];
    writeFileSync(
      notes,
      JSON.stringify({ ...honest, strategy: { ...honest.strategy, means: { "national/paper": 0.6 } } }),
    );
    writeFileSync(code, `${source}// Edited.`);
    await expect(enter()).rejects.toThrow("not that whose digest it notes");
    writeFileSync(code, source);
    expect((await enter()).stderr).toContain("it notes a mean of 0.6, and has 1 here");

    const { standings } = JSON.parse((await run("dist/src/cli/main.js", "leaderboard", "--json", "--no-page")).stdout);
    const [stay, greedy] = ["stay", "greedy"].map((name) => standings.find(({ strategy }) => strategy === name));
    // Without a capacity, to stay is to be greedy.
    expect(stay).toMatchObject({ gaps: { 0: greedy.gaps[0] }, rank: expect.any(Number), time: expect.any(Number) });
    const { entrants } = JSON.parse(readFileSync(join(root, "benchmark/records.json"), "utf8"));
    expect(readFileSync(join(root, "benchmark", entrants.stay.file), "utf8")).toBe(source);
  });

  test("are named, with a cure, where a merge has damaged them", async () => {
    const root = copyOfProject();
    for (const [name, ...flags] of [["over-time.json", "--over-time"], ["records.json"]]) {
      writeFileSync(join(root, "benchmark", name), "<<<<<<< ours\n{}");
      const args = ["dist/src/cli/main.js", "leaderboard", "--no-page", ...flags];
      const { code, stderr } = await promisify(execFile)(process.execPath, args, { cwd: root }).catch((error) => error);
      expect([code, stderr]).toEqual([2, expect.stringMatching(`${name}: .*cannot be read.*\\s*.*Restore`)]);
    }
  });

  test("over time gain a submitted strategy by running its code on every history", async () => {
    const root = copyOfProject();
    const run = (script, ...args) => promisify(execFile)(process.execPath, [script, ...args], { cwd: root });
    const source =
      'export default { name: "stay", improvesExisting: true, respectsQos: true, follow: () => () => {} };';
    writeFileSync(join(root, "stay.mjs"), source);
    const rank = (...args) => run("dist/src/cli/main.js", "leaderboard", "--over-time", "--no-page", ...args);
    await rank("./stay.mjs", "--only", "growth", "--repeats", "1", "--out", "new");
    await run("dist/bench/records/main.js", "enter-over-time", "new", "--by", "a team");

    const { entrants, histories } = JSON.parse(readFileSync(join(root, "benchmark/over-time.json"), "utf8"));
    expect(readFileSync(join(root, "benchmark", entrants.stay.file), "utf8")).toBe(source);
    // Without a capacity or reads, to stay is to be greedy. The submission itself had only one of these.
    for (const name of ["facebook-posts/growth", "yelp-us/churn"]) expect(histories[name].means.stay).toBeCloseTo(1, 9);
    expect((await rank()).stdout).toMatch(/stay/);
    expect(readFileSync(join(root, "benchmark/README.md"), "utf8")).toMatch(/^\| stay /m);
  });

  test("take in a submission that beats one, and no other", async () => {
    const root = copyOfProject();
    const [name, file] = ["national/even", join(root, "benchmark/records.json")];
    writeFileSync(
      file,
      JSON.stringify({ format: 1, instances: { ...records, [name]: { ...records[name], bestKnown: 0.9 } } }),
    );
    for (const track of ["even", "paper"])
      cpSync(join(SOLUTIONS_FOLDER, `national/${track}.txt`), join(root, `new/national/${track}.txt`));
    const take = (...flags) =>
      promisify(execFile)(process.execPath, ["dist/bench/records/main.js", "take", "new", ...flags], { cwd: root });

    await expect(take()).rejects.toThrow("--by");
    await take("--by", "A | <b>team", "--method", "luck");
    const taken = JSON.parse(readFileSync(file, "utf8")).instances;
    expect(taken).toEqual({
      ...records,
      [name]: {
        ...records[name],
        bestKnown: expect.closeTo(records[name].bestKnown, 12),
        by: "A | <b>team",
        method: "luck",
      },
    });
    expect(readFileSync(join(root, "benchmark/README.md"), "utf8")).toContain("A \\| \\<b\\>team: luck");
  });
});

test("what is claimed for a strategy that chooses slaves is what check finds for its masters", async () => {
  const place = ({ problem }) => ({ masters: problem.start, slaves: Array.from(problem.start, () => [0]) });
  const strategy = { name: "hoards", improvesExisting: true, respectsQos: true, place };
  const [out, name, reading] = [scratchFolder(), "facebook-posts/reads-10", { mirror }];
  const { newcomer, instances } = await leaderboard({ strategy, only: [name], repeats: 1, out, reading });
  const { findings } = await check(out, { reading });
  expect(findings).toMatchObject([{ status: "holds", total: newcomer.best[name] }]);
  expect(instances[0].means.hoards).toBeGreaterThan(newcomer.best[name]);
});
