// Wine is not Windows, but it runs Node's Windows code: its paths, processes, pipes and file locks.
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { parse } from "csv-parse/sync";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readStores } from "../../src/run/store/store.js";
import { cliPath, projectRoot, scratchFolder, spawnCli } from "../support/cli.js";
import { writePlugIn } from "../support/runs.js";
import { installOnWindows, withCrlf } from "../support/wine.js";

let windows = null;
beforeAll(async () => {
  windows = await installOnWindows();
});
afterAll(() => windows?.remove());

function folderWithSpace(parent = scratchFolder(), name = "my work") {
  mkdirSync(join(parent, name));
  return join(parent, name);
}

test("the main job gives the runs that it gives on Linux", async () => {
  const [, , ...args] = JSON.parse(readFileSync(join(projectRoot, "package.json"), "utf8")).scripts.start.split(" ");
  const [there, here] = [folderWithSpace(), scratchFolder()];
  const [{ status, stderr }] = await Promise.all([
    windows.cli(args, there),
    promisify(execFile)(process.execPath, [cliPath, ...args], { cwd: here }),
  ]);
  expect(status, stderr).toBe(0);
  const withoutTimes = (names) => names.map((name) => !name.endsWith("seconds") && name);
  const reportOf = (folder) => ({
    files: readdirSync(join(folder, "out/report")),
    runs: parse(readFileSync(join(folder, "out/report/runs.csv")), { columns: withoutTimes }),
  });
  expect(reportOf(there)).toEqual(reportOf(here));
  expect(reportOf(there).files).toEqual(expect.arrayContaining(["index.html", "fig08.png", "fig08.pdf"]));
});

test("a TypeScript plug-in answers as on Linux, and one that never returns is stopped with its child", async () => {
  const cwd = folderWithSpace();
  const folder = folderWithSpace(cwd, "plug ins");
  cpSync(join(windows.product, "examples/best-move.ts"), join(folder, "best-move.ts"));
  writeFileSync(join(folder, "notes.txt"), "");
  const endless = writePlugIn(
    folder,
    "endless.ts",
    `const child: { pid?: number } = spawn(process.execPath, ["-e", "setTimeout(() => {}, 600000)"]);
     context.bestSoFar(problem.start);
     writeFileSync("pids", JSON.stringify([process.pid, child.pid]));
     for (;;);`,
    { top: 'import { spawn } from "node:child_process"; import { writeFileSync } from "node:fs";' },
  );
  writeFileSync(endless, withCrlf(readFileSync(endless, "utf8")));
  writePlugIn(folder, "reader.ts", "return problem.start;", {
    fields: 'inputs: [new URL("notes.txt", import.meta.url)],',
  });
  const compare = ["compare", "--dataset", "paper-fig1", "--json", "--timeout", "5", "--strategies"];

  // The list is as PowerShell passes it on.
  const list = ["best-move.ts", "endless.ts", "reader.ts"].map((name) => `.\\plug ins\\${name}`).join(" ");
  const { status, stdout, stderr } = await windows.cli([...compare, list, "--max-memory", "4000"], cwd);
  expect(status, stderr).toBe(0);
  const [moved, stopped] = JSON.parse(stdout).runs;
  const [onLinux] = JSON.parse(spawnCli([...compare, join(folder, "best-move.ts")]).stdout).runs;
  expect(moved).toMatchObject({ status: "ok", cost: onLinux.cost, counters: onLinux.counters });
  expect(stopped).toMatchObject({ status: "ok", cutShort: true });
  const { runs } = await readStores([join(cwd, ".cosplay-bench")]);
  const { inputs } = runs.find(({ strategy }) => strategy.name === "reader");
  expect([inputs.folder, ...Object.keys(inputs.states)]).toEqual(["plug ins", "tree plug ins/notes.txt"]);
  expect(stderr).toContain("--max-memory is enforced only on Linux");

  const isRunning = "(pid) => { try { return process.kill(pid, 0); } catch { return false; } }";
  const probe = `[process.pid, ...${readFileSync(join(cwd, "pids"), "utf8")}].map(${isRunning}).join()`;
  expect((await windows.node(["-p", probe], cwd)).stdout.trim()).toBe("true,false,false");
  expect(windows.leftovers()).toEqual([]);
});

test("check confirms placements whose lines end in CRLF", async () => {
  const cwd = folderWithSpace();
  const solutions = "benchmark/solutions/twitter-like";
  cpSync(join(windows.product, solutions), join(cwd, "my entry/twitter-like"), { recursive: true });
  expect(readFileSync(join(cwd, "my entry/twitter-like/even.txt"), "utf8")).toContain("\r\n");
  const here = scratchFolder();
  cpSync(join(projectRoot, solutions), join(here, "my entry/twitter-like"), { recursive: true });

  const args = ["check", "my entry", "--json"];
  const { status, stdout, stderr } = await windows.cli(args, cwd);
  expect(status, stderr).toBe(0);
  const findingsOf = (json) => JSON.parse(json).findings.map(({ file, ...finding }) => finding);
  expect(findingsOf(stdout)).toHaveLength(4);
  expect(findingsOf(stdout)).toEqual(findingsOf(spawnCli(args, { cwd: here }).stdout));
});

test("a file that another program holds gives a clear error, whether it is read or written", async () => {
  const cwd = folderWithSpace();
  // Opens the file as Excel does, sharing it with nobody, and runs the command meanwhile.
  const holding = `const [file, ...args] = process.argv.slice(2);
    require("node:fs").openSync(file, 0x10000000);
    process.exitCode = require("node:child_process").spawnSync(process.execPath, args, { stdio: "inherit" }).status;`;
  writeFileSync(join(cwd, "holding.cjs"), holding);
  const main = `Z:${join(windows.product, "dist/src/cli/main.js")}`;
  const exporting = ["dataset", "export", "paper-fig1", "--format", "metis", "--out", "held.csv", "--force"];
  writeFileSync(join(cwd, "held.csv"), "1,2\r\n");
  for (const [args, action] of [
    [["dataset", "info", "held.csv"], "read"],
    [exporting, "written"],
  ]) {
    const { status, stderr } = await windows.node(["holding.cjs", "held.csv", main, ...args], cwd);
    expect(stderr).toMatch(
      new RegExp(`^error: held.csv: It cannot be ${action}: .*such as Excel, has it open[^\\n]*\\n$`),
    );
    expect(status).toBe(2);
  }
  expect(readFileSync(join(cwd, "held.csv"), "utf8")).toBe("1,2\r\n");
  expect(readdirSync(cwd)).toEqual(["held.csv", "holding.cjs"]);
});
