import { spawnSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { makeFolder } from "../../src/data/output/make-folder.js";
import { projectRoot, scratchFolder } from "../support/cli.js";

test("it makes parents, accepts a folder that is there, and tells a file in the way", () => {
  const root = scratchFolder();
  makeFolder(join(root, "a/b/c"));
  makeFolder(join(root, "a/b"));
  expect(statSync(join(root, "a/b/c")).isDirectory()).toBe(true);
  writeFileSync(join(root, "file"), "");
  expect(() => makeFolder(join(root, "file"))).toThrow(/EEXIST/);
  expect(() => makeFolder(join(root, "file/x/y"))).toThrow(/ENOTDIR/);
});

test.each([
  'writeOutputFile("a/b/c.txt", "")',
  'writeOutputFolder("a/b", { "c.txt": "" })',
  'createOutputFolder("a/b")',
])("in a working folder that was deleted, %s is refused and does not hang", (call) => {
  const writers = pathToFileURL(join(projectRoot, "dist/src/data/output/output-file.js")).href;
  const script = `
    const writers = await import(${JSON.stringify(writers)});
    (await import("node:fs")).rmdirSync(process.cwd());
    await writers.${call}.catch((error) => console.log(error.message));`;
  const options = { cwd: scratchFolder(), encoding: "utf8", timeout: 20_000, killSignal: "SIGKILL" };
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "--eval", script], options);
  expect(stdout).toMatch(/cannot be written: there is no such file or folder/);
});
