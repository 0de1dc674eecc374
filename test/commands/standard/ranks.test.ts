// A rank has to be earned: useless strategies try to win one here.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { leaderboardAnswer } from "../../../src/commands/leaderboard/answer.js";
import { rivalOf, standingsOf } from "../../../src/commands/leaderboard/standings.js";
import { validationAnswer } from "../../../src/commands/validate/answer.js";
import { check, compare, leaderboard, validate } from "../../../src/index.js";
import { SOLUTIONS_FOLDER, shippedRecords } from "../../../src/run/standard/records.js";
import { projectRoot, runCli, scratchFolder } from "../../support/cli.js";
import { writePlugIn } from "../../support/runs.js";

const slow = { tags: ["slow"] };
const NAME = "national/paper";
const quick = { only: [NAME], repeats: 2 };
const caseFile = (name) => join(projectRoot, "test/fixtures/plug-ins", name);
const zero = (await import(caseFile("zero.mjs"))).default;
const placeOf = ({ standings }, label) => standings.find(({ strategy }) => strategy === label);
const notesIn = (folder) => JSON.parse(readFileSync(join(folder, "submission.json"), "utf8"));

test("a strategy that reads the shipped solutions is no better than greedy", slow, async () => {
  vi.stubEnv("SOLUTIONS", SOLUTIONS_FOLDER);
  const board = await leaderboard({ strategy: caseFile("copies.mjs"), ...quick });
  expect(placeOf(board, "copies").meanGap).toBeCloseTo(placeOf(board, "greedy").meanGap, 12);
  expect(leaderboardAnswer(board).sentence).toMatch(/timed cold.*no place in the benchmark/);
});

test("one that leaves all to the repair is given its time and its share", slow, async () => {
  const board = await leaderboard({ strategy: zero, ...quick });
  const { runs, dataset } = await compare({ instance: NAME, strategies: [zero], repeats: 2, renumber: true });
  const { time, repaired } = placeOf(board, "zero");
  expect(repaired).toBeCloseTo(runs[0].repaired.movedMasters / dataset.users, 2);
  expect([time > 0, board.instances[0].means.zero]).toEqual([true, runs[0].bill.normalized]);
  const { sentence, table } = leaderboardAnswer(board);
  const share = `${(100 * repaired).toFixed(1)}%`;
  expect(sentence).toContain(
    `The repair moved ${share} of its masters, and central, which is the repair alone, has a gap of`,
  );
  expect(table.rows.find(([name]) => name.text === "zero").at(-1).text).toBe(share);
});

test("under a budget it has no placement before its repair has ended", async () => {
  const { runs, budgets } = await compare({
    dataset: "national:users=500",
    fair: true,
    strategies: [zero],
    budget: [1e-5, 60],
  });
  const [{ trace, seconds, repairSeconds }] = runs;
  expect(trace).toMatchObject([{ seconds: seconds + repairSeconds }]);
  expect(budgets[0].strategies[0].at.map(({ answered }) => answered)).toEqual([0, 1]);
});

test("its verdict says how the repair alone fares, though that is no baseline", slow, async () => {
  const contest = { datasets: ["twitter-like:users=600"], variations: [{}], repeats: 24, reference: false };
  const validation = await validate(zero, { against: ["spar"], ...contest });
  const { sentence, evidence } = validationAnswer(validation);
  expect(sentence).toMatch(
    /zero is better than spar: .*\. The repair moved \d+\.\d% of its masters, and central, which is the repair alone, does as well/,
  );
  expect(sentence).toContain(`moved ${evidence[0].rows[0][1]} of`);
  expect(validation.contest.matches).toHaveLength(1);
});

test("one seed that fails is a failed instance, with neither a time nor a mark", { tags: "slow" }, async () => {
  let calls = 0;
  const flaky = { ...zero, place: ({ problem }) => (calls++ === 1 ? [] : problem.start) };
  const { standings, newcomer } = await leaderboard({ strategy: flaky, ...quick });
  expect(standings.at(-1)).toMatchObject({ strategy: "zero", meanGap: null, time: null, unbeaten: false });
  expect(newcomer.failedRuns).toBe(1);
});

describe("times", () => {
  /** Each strategy as its mean and its time, which may differ by instance. */
  function placesOf(strategies, bySeed = {}, count = 35) {
    const measure = (read) => Object.fromEntries(Object.entries(strategies).map(([name, one]) => [name, read(one)]));
    const instances = Array.from({ length: count }, (_, at) => ({
      ...{ name: String(at), real: true, kind: "reads", bestKnown: 1 },
      means: measure(([mean]) => mean),
      times: measure(([, time]) => (typeof time === "function" ? time(at) : time)),
    }));
    return standingsOf(instances, new Map(Object.entries(bySeed)));
  }
  const marked = (places) => places.filter(({ unbeaten }) => unbeaten).map(({ strategy }) => strategy);

  test("mark those that nobody beats on both, and claim nothing within the noise", () => {
    const field = {
      best: [1, 100],
      fast: [1.2, 1],
      near: [1.3, 1.4],
      slow: [1.4, 2],
      idle: [2, 0.001],
      idler: [3, 0.05],
    };
    const places = placesOf(field);
    expect(marked(places)).toEqual(["best", "fast", "near", "idle", "idler"]);
    expect(places.map((place) => rivalOf(place, places)?.strategy)).toEqual([
      "fast",
      "near",
      "fast",
      "fast",
      "idler",
      "idle",
    ]);
    expect(marked(placesOf(field, {}, 1))).toContain("slow");
  });

  test("that vary by seed, or have one seed, show less", () => {
    const field = { fast: [1.2, 1], mine: [1.4, 3] };
    expect(marked(placesOf(field, { mine: [2.9, 3, 3.1] }))).toEqual(["fast"]);
    expect(marked(placesOf(field, { mine: [1, 3, 5] }))).toEqual(["fast", "mine"]);
    expect(placesOf(field, { mine: [3] })[1]).toMatchObject({ unbeaten: false, timeRange: { high: null } });
  });

  test("cannot be lowered by idling on some instances", () => {
    expect(placesOf({ mine: [1, (at) => (at < 7 ? 0 : 100)] })[0].time).toBe(80);
  });

  test("are measured anew, and are unknown where stored runs were asked for", slow, async () => {
    const options = { strategy: "ldg", store: scratchFolder(), ...quick };
    const times = [];
    for (const reuse of [undefined, undefined, true])
      times.push(placeOf(await leaderboard({ ...options, reuse }), "ldg (run here)").time);
    expect(times).toEqual([expect.any(Number), expect.any(Number), null]);
  });
});

test("with or without a newcomer, the ranking is on the same instances, and the large ones are apart", async () => {
  const [all, without] = [await leaderboard(), await leaderboard({ large: false })];
  expect([all.standings, all.complete, without.large]).toEqual([without.standings, true, undefined]);
  expect(all.large.groups.map(({ instances }) => instances)).toEqual([1, 1]);
});

test("a row of the records is repeated by entering that strategy", slow, async () => {
  const { instances } = await leaderboard({ strategies: ["cosplay", "ldg"], only: [NAME] });
  const { cosplay, ldg } = shippedRecords().instances[NAME].means;
  expect(instances[0]).toMatchObject({
    means: { "cosplay (run here)": cosplay, "ldg (run here)": ldg },
    times: { "cosplay (run here)": 1 },
  });
});

test("a draw ranks several newcomers against rivals that run there, and gives no place or submission", slow, () => {
  const cwd = scratchFolder();
  const args = [
    "leaderboard",
    caseFile("zero.mjs"),
    "ldg",
    "--draw",
    "9",
    "--against",
    "greedy,ldg",
    "--only",
    NAME,
    "--repeats",
    "2",
  ];
  const board = JSON.parse(runCli([...args, "--out", "page", "--json"], { cwd }).stdout);
  expect(board).toMatchObject({
    draw: 9,
    complete: false,
    newcomers: [{ strategy: "zero", beaten: [] }, { strategy: "ldg" }],
  });
  expect([board.instances[0].name, board.standings.length]).toEqual([`${NAME}:draw=9`, 3]);
  expect(readdirSync(join(cwd, "page")).filter((name) => /submission|entry|best-known/.test(name))).toEqual([]);
  expect(runCli(["leaderboard", "--against", "greedy"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--draw"),
  });
});

describe("a submission that the leaderboard writes", () => {
  const only = [NAME, "national/one-slave"];

  test("has the strategy's code and figures, keeps what was typed, and holds nothing of another's", slow, async () => {
    const [home, out] = [scratchFolder(), scratchFolder()];
    writeFileSync(join(home, "part.mjs"), "export const keep = (masters) => masters;");
    const first = writePlugIn(home, "first.mjs", "return keep(problem.start);", {
      top: 'import { keep } from "./part.mjs";',
    });
    for (const name of only) await leaderboard({ strategy: first, only: [name], repeats: 1, out });
    const each = (value) => Object.fromEntries(only.map((name) => [name, value]));
    const files = ["code/first.mjs", "code/part.mjs"];
    const figures = { means: each(expect.any(Number)), times: each(expect.any(Number)), repaired: each(0) };
    expect(notesIn(out).strategy).toMatchObject({ label: "first", files, digest: expect.any(String), ...figures });

    writeFileSync(join(out, "submission.json"), JSON.stringify({ ...notesIn(out), by: "a team", method: "thought" }));
    const warnings = [];
    await leaderboard({
      strategy: caseFile("fails-on-one.mjs"),
      only,
      repeats: 1,
      out,
      warn: (one) => warnings.push(one),
    });
    expect(notesIn(out)).toMatchObject({ by: "a team", method: "thought", strategy: { label: "beta" } });
    expect(warnings).toEqual([expect.stringContaining("See that it describes beta")]);
    expect([readdirSync(join(out, "national")), readdirSync(join(out, "code"))]).toEqual([
      ["paper.txt"],
      ["fails-on-one.mjs"],
    ]);
    expect(await check(out)).toMatchObject({ verdict: "holds", findings: [{ name: NAME }] });
  });

  test("is in a folder of its own for each of several newcomers", slow, async () => {
    const out = scratchFolder();
    const { newcomers } = await leaderboard({ strategies: ["greedy", zero], only: [NAME], repeats: 1, out });
    expect(newcomers.map(({ submission }) => notesIn(submission).strategy.label)).toEqual(["greedy", "zero"]);
    expect(existsSync(join(out, "submission.json"))).toBe(false);
  });

  test("replaces its own placement, however its lines end, but not one that was edited", slow, async () => {
    const out = scratchFolder();
    const [file, play] = [
      join(out, `${NAME}.txt`),
      () => leaderboard({ strategy: zero, only: [NAME], repeats: 1, out }),
    ];
    await play();
    writeFileSync(file, readFileSync(file, "utf8").replaceAll("\n", "\r\n"));
    await play();
    const edited = readFileSync(file, "utf8").replace(/^\d+/, (cloud) => (cloud === "0" ? "1" : "0"));
    writeFileSync(file, edited);
    await expect(play()).rejects.toThrow(/paper\.txt: The leaderboard did not write this/);
    expect(readFileSync(file, "utf8")).toBe(edited);
  });

  test("never replaces a placement that somebody put there, nor removes a file outside", async () => {
    const out = scratchFolder();
    mkdirSync(join(out, "national"));
    writeFileSync(join(out, "national/even.txt"), "0\n");
    await expect(leaderboard({ strategy: zero, ...quick, out })).rejects.toThrow(
      /even\.txt: The leaderboard did not write this/,
    );
    const strategy = { label: "", options: {}, digest: "", version: "", seeds: [], means: {}, times: {}, repaired: {} };
    writeFileSync(
      join(out, "submission.json"),
      JSON.stringify({ strategy: { ...strategy, files: ["code/../../mine"] } }),
    );
    await expect(leaderboard({ strategy: zero, ...quick, out })).rejects.toThrow("must lie in code/");
  });
});
