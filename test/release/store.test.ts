import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { binOf, runNode } from "../../scripts/freeze/package.js";
import { replay } from "../../scripts/freeze/replay.js";
import { projectRoot } from "../support/cli.js";
import { differences } from "./differences.js";
import { copyOf, readJson, releases } from "./releases.js";

function flagsOf({ settings: { minSlaves, beta, horizon = 1, readRatio, billFrom } }) {
  const reads = readRatio === undefined ? "" : ` --reads synthetic --read-ratio ${readRatio} --bill-from ${billFrom}`;
  return `--min-slaves ${minSlaves} --beta ${beta} --horizon ${horizon}${reads}`;
}

/** Not the total, which leaves out redistribution for a strategy that places from scratch. */
function scoreOf({ cost: { storage, traffic, redistribution }, qos, meetsQos, slaves }) {
  return { storage, traffic, redistribution, qos, meetsQos, slaves };
}

describe.each(releases)("the store of $name", ({ folder }) => {
  const records = readdirSync(join(folder, "store/records")).map((file) => readJson(folder, "store/records", file));

  test("report shows every record with its numbers", async () => {
    const kinds = records.map((record) => (record.cutShort ? "cut short" : record.status));
    expect(new Set(kinds)).toEqual(new Set(["ok", "failed", "cut short", "bound"]));

    const copy = copyOf(folder);
    const { status, stderr } = await runNode([binOf(projectRoot), "report", "store", "--out", "drawn"], copy);
    expect(stderr).not.toMatch(/damaged|left out/i);
    expect(status, stderr).toBe(0);
    const { runs, bounds } = readJson(copy, "drawn/runs.json");
    const shown = new Map([...runs, ...bounds].map((record) => [record.key, record]));
    expect(shown.size).toBe(records.length);
    // A later release may convert a record to its own format as it reads it.
    for (const { checksum: _, format: __, inputs, ...record } of records) {
      // Inputs name the author's folders, so a report has only their digest.
      expect("inputsDigest" in shown.get(record.key)).toBe(inputs !== undefined);
      expect(differences(record, shown.get(record.key), record.key)).toEqual([]);
    }
    const page = readFileSync(join(copy, "drawn/index.html"), "utf8");
    for (const { strategy } of runs) expect(page).toContain(strategy.label);
  });

  test("its placements score as they did", async () => {
    const copy = copyOf(folder);
    const placed = records.filter(({ status }) => status === "ok");
    expect(placed.length).toBeGreaterThan(0);
    for (const flags of new Set(placed.map(flagsOf))) {
      const group = placed.filter((record) => flagsOf(record) === flags);
      const files = group.map(({ placement }, at) => {
        const masters = gunzipSync(readFileSync(join(folder, "store/placements", `${placement}.gz`)));
        writeFileSync(join(copy, `${at}.part`), `${masters.join("\n")}\n`);
        return `${at}.part`;
      });
      const command = `evaluate ${files.join(" ")} --dataset dataset ${flags}`;
      const { runs } = await replay(projectRoot, copy, { command });
      expect(differences(group.map(scoreOf), runs.map(scoreOf))).toEqual([]);
    }
  });
});
