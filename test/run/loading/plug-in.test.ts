/** @module-tag slow */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { executeRuns } from "../../../src/run/execute-runs.js";
import { resolveStrategy } from "../../../src/run/resolve-strategy.js";
import { IsolatedStrategy } from "../../../src/run/workers/isolated-strategy.js";
import { createProblem } from "../../../src/search/create-problem.js";
import { runCli, scratchFolder } from "../../support/cli.js";
import { smallDataset, writePlugIn } from "../../support/runs.js";

const dataset = smallDataset();
const runAll = (strategies, options) =>
  executeRuns(
    strategies.map((strategy) => ({ dataset, strategy, seed: 1 })),
    options,
  );

describe("a plug-in that misbehaves", () => {
  const faults = {
    throws: ['throw new TypeError("no luck")', /^threw TypeError: no luck \(faulty\.ts:\d+\)/],
    exits: ["process.exit(0)", /exited with status 0/],
    crashes: ['process.kill(process.pid, "SIGSEGV")', /killed by SIGSEGV/],
    waits: ["await new Promise(() => {})", /hung/],
    later: ['await new Promise(() => setTimeout(() => { throw new Error("later"); }))', /threw Error: later/],
    nonsense: ["return 42", /returned 42/],
    writes: ["problem.graph.neighbours.fill(0)", /wrote into problem\.graph\.neighbours,/],
    loosens: ["problem.qos.minUsers.fill(0)", /wrote into problem\.qos\.minUsers,/],
    hoards: ["for (const all = []; all.length < 2000; ) all.push(Buffer.alloc(1e6, 1)); for (;;);", /out of memory/],
    spins: ["for (;;);", /timed out/],
  };
  async function faulty(folder) {
    const cases = Object.entries(faults).map(([name, [code]]) => `if (options.fault === "${name}") { ${code} }`);
    const fields = 'options: { fault: { type: "string", default: "", description: "" } },';
    const strategy = await resolveStrategy(
      writePlugIn(folder, "faulty.ts", `${cases.join("\n")} return problem.start;`, { fields }),
    );
    return (fault) => ({ ...strategy, label: fault, options: { fault } });
  }

  test("is recorded as failed with its reason, and spoils no other run", async () => {
    const withFault = await faulty(scratchFolder());
    const names = Object.keys(faults).filter(
      (name) => name !== "spins" && (name !== "hoards" || process.platform === "linux"),
    );
    const records = await runAll([...names.map(withFault), withFault("none"), "greedy"], { maxMemory: 300 });
    for (const [at, name] of names.entries()) expect(records[at].reason, name).toMatch(faults[name][1]);
    expect(records.slice(-2).map((record) => record.normalized.total)).toEqual([1, 1]);
    expect((await runAll([withFault("spins")], { timeout: 0.1 }))[0].reason).toMatch(faults.spins[1]);
  });

  test("cannot corrupt --json by printing", () => {
    const cwd = scratchFolder();
    const top = 'import { writeSync } from "node:fs"; console.log("loading");';
    writePlugIn(cwd, "noisy.js", 'writeSync(1, "raw \\x1b[2J"); return problem.start;', { top });
    const { stdout, stderr } = runCli(["compare", "--dataset", "paper-fig1", "--strategies", "./noisy.js", "--json"], {
      cwd,
    });
    expect(JSON.parse(stdout).runs[0].cost.total).toBe(520);
    expect(stderr).toContain("loading\nraw \uFFFD[2J\n");
  });
});

describe("loading", () => {
  test("follows local imports, whose edits change the digest while a move does not", async () => {
    const folderWith = (cloud) => {
      const folder = scratchFolder();
      mkdirSync(join(folder, "parts"));
      writeFileSync(join(folder, "parts/index.ts"), 'export { cloud } from "./cloud.js";');
      writeFileSync(join(folder, "parts/cloud.ts"), `export const cloud: number = ${cloud};`);
      return writePlugIn(folder, "mine.ts", "return problem.start.map(() => cloud);", {
        top: 'import { cloud } from "./parts";',
      });
    };
    const [one, moved, edited] = await Promise.all([1, 1, 2].map((cloud) => resolveStrategy(folderWith(cloud))));
    expect(moved.digest).toBe(one.digest);
    expect(edited.digest).not.toBe(one.digest);

    const isolated = new IsolatedStrategy(edited, createProblem(dataset));
    const attempts = [await isolated.place(1), await isolated.place(2)];
    await isolated.close();
    expect(attempts.map(({ masters }) => [...new Set(masters)])).toEqual([[2], [2]]);
  });

  test("fails a run whose code was edited after its key was made", async () => {
    const folder = scratchFolder();
    const strategy = await resolveStrategy(writePlugIn(folder, "mine.mjs", "return problem.start;"));
    writePlugIn(folder, "mine.mjs", "return problem.start.map(() => 0);");
    expect((await runAll([strategy]))[0].reason).toMatch(/edited/);
  });

  test.each([
    ["\n\nconst x: = 1;", /bad\.ts, line 3: The strategy cannot be loaded/],
    ['import "./nowhere";', /bad\.ts.*nowhere/],
    ["export const other = 1;", /bad\.ts: .*export default/],
    ['export default { name: "x", place() {} };', /must declare improvesExisting/],
    ["process.exit(0);", /While it was loading, the strategy exited/],
  ])("says what is wrong with %j", async (text, message) => {
    const path = join(scratchFolder(), "bad.ts");
    writeFileSync(path, text);
    await expect(resolveStrategy(path)).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(message),
    });
  });
});
