import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { executeRuns } from "../../../src/run/execute-runs.js";
import { resolveStrategy } from "../../../src/run/resolve-strategy.js";
import { createProblem } from "../../../src/search/create-problem.js";
import { TIME_LIMIT } from "../../../src/strategy/deadline.js";
import { runCommand } from "../../../src/strategy/external/run-command.js";
import { partRoom } from "../../../src/strategy/part-room.js";
import { scratchFolder } from "../../support/cli.js";
import { friendsOf, heldIn, range } from "../../support/naive.js";
import { smallDataset, writePlugIn } from "../../support/runs.js";

const dataset = smallDataset({ users: 3, clouds: 2 });

/** Runs a Node script as the external program, inside the problem's folder. */
async function runScript(script, { args = [], onOutput = () => {}, timeout, after = (result) => result } = {}) {
  const counters = (output) => onOutput(output) ?? {};
  const code = `const fs = require("fs"); process.chdir(process.argv[1]); ${script}`;
  const command = (folder) => [process.execPath, "-e", code, folder, ...args];
  const place = (context) => runCommand(context, { command, counters }).then(after);
  const strategy = { name: "external", improvesExisting: false, respectsQos: false, place };
  return (await executeRuns([{ dataset, strategy, seed: 1, settings: { minSlaves: 1 } }], { timeout }))[0];
}

test("the program gets the documented files, and arguments that no shell has read", async () => {
  let seen = {};
  const script = `
    const read = (name) => fs.readFileSync(name, "utf8");
    console.log(JSON.stringify({ word: process.argv[2], texts: ["problem.json", "users.csv", "edges.txt"].map(read) }));
    fs.writeFileSync("masters.txt", "\\uFEFF1\\r\\n1.0e+00 1\\r\\n\\r\\n", "utf16le");`;
  const word = '$HOME; `id` "*"';
  const onOutput = (output) => {
    seen = JSON.parse(output);
  };
  expect((await runScript(script, { args: [word], onOutput })).status).toBe("ok");
  expect(seen.word).toBe(word);

  const problem = createProblem(dataset, { minSlaves: 1 });
  const [summary, users, edges] = seen.texts;
  const expected = {
    format: 1,
    userCount: 3,
    cloudCount: 2,
    minSlaves: 1,
    qos: problem.qos,
    secondsLeft: null,
    room: partRoom(problem),
  };
  expect(JSON.parse(summary)).toMatchObject(expected);
  const [first, second] = dataset.preferences.subarray(4);
  const row = [2, dataset.storageCost[2], dataset.trafficCost[2], `${first} ${second}`, first];
  expect(users.split("\n")[3]).toBe([...row, heldIn(problem, problem.existing, 2).join(" "), first].join());
  const pairs = range(3).flatMap((user) => friendsOf(problem, user).map((friend) => [user, friend]));
  expect(edges).toBe(pairs.map(([one, other]) => (one < other ? `${one} ${other}\n` : "")).join(""));
});

test.each([
  ['console.error("bad start"); process.exit(3)', /exited with status 3: bad start/],
  ["", /without writing masters\.txt/],
  [
    'fs.writeFileSync("masters.txt", "0 0")',
    /wrote masters\.txt, line 1: The partition ends after 2 .* has 3 users\.$/,
  ],
  ['fs.writeFileSync("masters.txt", "0 Paris 0")', /wrote masters\.txt, line 1: .*Paris/],
  ['fs.writeFileSync("masters.txt", "0 2 0")', /wrote masters\.txt, line 1: "2" is not a part.* 0 to 1\.$/],
  ['fs.writeFileSync("masters.txt", "1 2 1")', /wrote masters\.txt, line 1: .* seems to count from 1/],
])("%j fails the run", async (script, reason) => {
  const run = await runScript(script);
  expect([run.reason, run.stack ?? ""]).toEqual([expect.stringMatching(reason), expect.not.stringContaining(" at ")]);
});

const writing = (files) =>
  Object.entries(files)
    .map(([name, text]) => `fs.writeFileSync("${name}", ${JSON.stringify(text)});`)
    .join("");

/** Without the harness, so that the result is seen as the wrapper sees it. */
function runBare(files, context = {}, ending = "") {
  const code = `const fs = require("fs"); process.chdir(process.argv[1]); ${writing(files)} ${ending}`;
  const command = (folder) => [process.execPath, "-e", code, folder];
  return runCommand({ problem: createProblem(dataset), random: () => 0, ...context }, { command, reads: [] });
}

test.each(["1 -0.0\n1", "3\n3 1\n1 1\n2 0\n", "user,cloud\n2,1\n1,0\n0,1\n", ",0\n0,1\n1,0\n2,1\n"])(
  "%j is an answer",
  async (text) => expect((await runBare({ "masters.txt": text })).masters).toEqual([1, 0, 1]),
);

test.each([
  (result) => result.masters.map((cloud) => cloud - 1),
  (result) => ({ ...result, masters: result.masters.map((cloud) => cloud - 1) }),
  (result) => Object.assign(result, { masters: result.masters.map((cloud) => cloud - 1) }),
])("a wrapper may mend numbers that are no clouds, case %#", async (after) => {
  expect((await runScript(writing({ "masters.txt": "1 2 1" }), { after })).status).toBe("ok");
});

test("counters that are not finite are passed on", async () => {
  const text = '{"gap": NaN, "NaN": 3, "bounds": [-Infinity, Infinity], "others": [-nan, inf, -Inf, NA, null]}';
  const { counters } = await runBare({ "masters.txt": "0 0 0", "counters.json": text });
  expect(counters).toEqual({
    gap: Number.NaN,
    NaN: 3,
    bounds: [-Infinity, Infinity],
    others: [Number.NaN, Infinity, -Infinity, Number.NaN, Number.NaN],
  });
});

test("a best placement so far goes through the same reader", async () => {
  const leave = (text, bestSoFar, ending) =>
    runBare(
      { draft: text, "masters.txt": "0 0 0" },
      { [TIME_LIMIT]: 60, bestSoFar },
      `fs.renameSync("draft", "best-so-far.txt"); ${ending}`,
    );
  const seen = [];
  await leave("3\n0 1\n1 0\n2 1\n", (masters) => seen.push(masters), 'while (fs.existsSync("best-so-far.txt"));');
  expect(seen).toEqual([[1, 0, 1]]);
  await expect(leave("1 2 1", undefined, "setInterval(() => {}, 1000);")).rejects.toMatchObject({
    name: "CommandError",
    message: expect.stringMatching(/wrote best-so-far\.txt, line 1: .* count from 1/),
  });
});

test("the room is all that the capacities leave, and without any a few percent", () => {
  const sizes = { userCount: 100, cloudCount: 2 };
  expect(partRoom(sizes)).toEqual({ imbalance: 0.03, shares: [0.5, 0.5] });
  expect(partRoom({ ...sizes, capacity: [30, 90] }, 0.5)).toEqual({ imbalance: 0.2, shares: [0.25, 0.75] });
  const fair = createProblem(dataset, { fair: true });
  expect([fair.capacity, partRoom(fair).imbalance]).toEqual([[3, 3], 1]);
});

test("a program that hangs is stopped", { tags: "slow" }, async () => {
  expect((await runScript("for (;;);", { timeout: 0.1 })).reason).toMatch(/timed out/);
});

test("a script that a plug-in names, and the modules that it imports, are part of its code", {
  tags: "slow",
}, async () => {
  const folder = scratchFolder();
  const path = writePlugIn(folder, "outer.mjs", 'return [import.meta.url, "inner.py"];');
  const digestWith = async (constant) => {
    writeFileSync(join(folder, "inner.py"), "import sys\nfrom constants import passes\n");
    writeFileSync(join(folder, "constants.py"), `passes = ${constant}\n`);
    return (await resolveStrategy(path)).digest;
  };
  expect(await digestWith(1)).not.toBe(await digestWith(2));
});
