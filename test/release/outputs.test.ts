// Repeats each recorded command: on the dataset, the placement, the experiment, the benchmark and the plug-ins.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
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

describe.each(releases)("release $name", ({ folder }) => {
  for (const file of readdirSync(join(folder, "outputs"))) {
    const recorded = readJson(folder, "outputs", file);
    const title = `${basename(file, ".json")} prints its fields${recorded.numbers ? " and the same numbers" : ""}`;

    test.skipIf(isMissing(recorded.needs))(title, async () => {
      const output = await replay(projectRoot, copyOf(folder), recorded);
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
