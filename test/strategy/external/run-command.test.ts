import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { executeRuns } from "../../../src/run/execute-runs.js";
import { resolveStrategy } from "../../../src/run/resolve-strategy.js";
import { createProblem } from "../../../src/search/create-problem.js";
import { runCommand } from "../../../src/strategy/external/run-command.js";
import { scratchFolder } from "../../support/cli.js";
import { friendsOf, heldIn, range } from "../../support/naive.js";
import { smallDataset, writePlugIn } from "../../support/runs.js";

const dataset = smallDataset({ users: 3, clouds: 2 });

/** Runs a Node script as the external program, inside the problem's folder. */
async function runScript(script, { args = [], onOutput = () => {}, timeout } = {}) {
  const counters = (output) => onOutput(output) ?? {};
  const code = `const fs = require("fs"); process.chdir(process.argv[1]); ${script}`;
  const command = (folder) => [process.execPath, "-e", code, folder, ...args];
  const place = (context) => runCommand(context, { command, counters });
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
  const expected = { format: 1, userCount: 3, cloudCount: 2, minSlaves: 1, qos: problem.qos, secondsLeft: null };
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
  ['fs.writeFileSync("masters.txt", "0 0")', /2 masters for 3 users/],
  ['fs.writeFileSync("masters.txt", "0 Paris 0")', /wrote "Paris" for user 1/],
  ['fs.writeFileSync("masters.txt", "0 2 0")', /put user 1 on 2/],
])("%j fails the run", async (script, reason) => {
  expect((await runScript(script)).reason).toMatch(reason);
});

test("a program that hangs is stopped", async () => {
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
