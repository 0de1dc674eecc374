// Repeats each recorded command: on the dataset, the placement, the experiment, the benchmark and the plug-ins.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { fieldsOf } from "../../scripts/freeze/json-shape.js";
import { replay } from "../../scripts/freeze/replay.js";
import { projectRoot } from "../support/cli.js";
import { differences } from "./differences.js";
import { copyOf, readJson, releases } from "./releases.js";

/** How fast the machine is today. */
const TIMED = /\/machineRatio: was [\d.]+, is [\d.]+$/;
const isMissing = (program) => program !== undefined && spawnSync(program, ["--version"]).status !== 0;

function rowsOf(...path) {
  const lines = readFileSync(join(...path), "utf8")
    .trimEnd()
    .split("\n");
  const [columns, ...rows] = lines.map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(columns.map((column, at) => [column, row[at]])));
}

const outputs = new Map();

/** Releases share most commands and many files, so the same command on the same bytes runs once. */
function outputOf(folder, recorded) {
  const named = readdirSync(folder).filter((name) => recorded.command.includes(name));
  // An experiment or a benchmark may name any other file.
  const read = named.some((name) => name.endsWith(".json")) ? [folder] : named.map((name) => join(folder, name));
  const files = read
    .flatMap((path) => readdirSync(path, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));
  const contents = files.map((file) => [relative(folder, file), readFileSync(file, "base64")]);
  const key = JSON.stringify([recorded.command, recorded.status, contents]);
  if (!outputs.has(key)) outputs.set(key, replay(projectRoot, copyOf(folder), recorded));
  return outputs.get(key);
}

describe.each(releases)("release $name", ({ folder }) => {
  for (const file of readdirSync(join(folder, "outputs"))) {
    const recorded = readJson(folder, "outputs", file);
    const title = `${basename(file, ".json")} prints its fields${recorded.numbers ? " and the same numbers" : ""}`;

    test.skipIf(isMissing(recorded.needs))(title, async () => {
      const output = await outputOf(folder, recorded);
      const fields = new Set(fieldsOf(output));
      expect(recorded.fields.filter((field) => !fields.has(field))).toEqual([]);
      if (recorded.numbers)
        expect(differences(recorded.numbers, output).filter((line) => !TIMED.test(line))).toEqual([]);
    });
  }

  test("the same placement and plan are written", async () => {
    const copy = copyOf(folder);
    await replay(projectRoot, copy, readJson(folder, "outputs/placement.json"));
    for (const file of ["typed.csv", "typed.plan.csv"]) {
      const old = rowsOf(folder, "placement", file);
      expect(old.length).toBeGreaterThan(0);
      expect(differences(old, rowsOf(copy, "rewritten", file), file)).toEqual([]);
    }
  });
});
