import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { SOLUTIONS_FOLDER } from "../../../src/run/standard/records.js";
import { runCli, scratchFolder } from "../../support/cli.js";

const PLACEMENT = "national/paper.txt";
const FALSE_CLAIM = JSON.stringify({ claims: { "national/paper": 0.1 } });

const text = (content) => (file) => writeFileSync(file, content);
const pipe = (file) => expect(spawnSync("mkfifo", [file]).status).toBe(0);

test.each([
  ["Submission.json", text(FALSE_CLAIM), 2, /Submission\.json: .*Call it submission\.json/],
  ["claims.json", text(FALSE_CLAIM), 0, /Not read: claims\.json\./],
  ["code/requirements.txt", text("numpy"), 0, /Not read: code\/requirements\.txt\./],
  ["code/paper.txt", text("a draft"), 0, /Not read: code\/paper\.txt\./],
  ["old/national/even.txt", text("0"), 0, /Not read: old\/national\/even\.txt\./],
  [".git/objects/one", text(""), 0, /Not read: \.git\./],
  ["nationl/even.txt", text("0"), 2, /No instance has this name/],
  ["National/Even.TXT", text("0"), 2, /No instance has this name/],
  ["code/circle", (file) => symlinkSync("..", file), 0, /Not read: code\/circle\./],
  ["code/pipe", pipe, 0, /Not read: code\/pipe\./],
  [PLACEMENT, pipe, 2, /paper\.txt: This is a pipe/],
  [PLACEMENT, (file) => symlinkSync("nowhere", file), 2, /broken link/],
  ["submission.json", pipe, 2, /submission\.json: This is a pipe/],
])("%s in a submission is checked or named (%#)", (name, make, status, words) => {
  const folder = scratchFolder();
  cpSync(join(SOLUTIONS_FOLDER, PLACEMENT), join(folder, PLACEMENT));
  const file = join(folder, name);
  mkdirSync(dirname(file), { recursive: true });
  rmSync(file, { force: true });
  make(file);
  const found = runCli(["check", folder]);
  expect([found.status, found.stdout + found.stderr]).toEqual([status, expect.stringMatching(words)]);
});
