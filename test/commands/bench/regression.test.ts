import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { changeOf, DEFAULT_TOLERANCES } from "../../../src/commands/bench/regression.js";
import { readSavedBenchmark } from "../../../src/commands/bench/saved.js";
import { fitScaling } from "../../../src/commands/bench/scaling.js";
import { scratchFolder } from "../../support/cli.js";

const same = (value) => Array(5).fill(value);
function timing({ seconds = [1, 1.02, 0.97, 1.01, 1], costs = same(100), meetsQos = true, ...rest } = {}) {
  const samples = seconds.map((time, seed) => ({ seed, seconds: time, cost: costs[seed], meetsQos }));
  return { status: "ok", strategy: "mine", dataset: { digest: "d" }, settings: { beta: 1 }, samples, ...rest };
}
const comparison = { tolerances: DEFAULT_TOLERANCES, machine: "café", count: 1 };
const saved = (measurement) => ({ format: 1, machine: "café", measurements: [measurement] });

test.each([
  ["nothing changed", {}, "ok", []],
  ["faster and cheaper", { seconds: same(0.5), costs: same(90) }, "ok", []],
  ["within the tolerances", { seconds: same(1.08), costs: same(100.5) }, "ok", []],
  ["as much slower as one process may be", { seconds: same(1.4) }, "unclear", ["perhaps slower"]],
  ["much slower", { seconds: same(1.8) }, "regressed", ["slower"]],
  ["speed bought with quality", { seconds: same(0.5), costs: same(103) }, "regressed", ["dearer"]],
  ["one slow sample", { seconds: [1, 1, 9, 1, 1] }, "unclear", ["perhaps slower"]],
  ["other luck", { costs: [108, 95, 104, 97, 103] }, "unclear", ["perhaps dearer"]],
  ["a single slower sample", { seconds: [2] }, "regressed", ["slower"]],
  ["one dearer seed", { seconds: [1], costs: [110] }, "regressed", ["dearer"]],
  [
    "one dearer seed, where costs vary anyway",
    { seconds: [1], costs: [110], costsVary: true },
    "unclear",
    ["perhaps dearer"],
  ],
  ["QoS lost", { meetsQos: false }, "regressed", ["breaks QoS"]],
  ["a new failure", { status: "failed" }, "regressed", ["fails"]],
  ["other data", { dataset: { digest: "e" } }, "new", []],
  ["other settings", { settings: { beta: 2 } }, "new", []],
])("%s", (_, now, status, findings) => {
  expect(changeOf(timing(now), saved(timing()), comparison)).toMatchObject({ status, findings });
});

test("times from another machine, with no calibration, must rise far more", () => {
  const statusAt = (time) =>
    changeOf(timing({ seconds: same(time) }), saved(timing()), { ...comparison, machine: "other" }).status;
  expect([2, 5].map(statusAt)).toEqual(["unclear", "regressed"]);
});

test("a fraction of a millisecond is no regression", () => {
  const [earlier, now] = [1e-4, 3e-4].map((time) => timing({ seconds: same(time) }));
  expect(changeOf(now, saved(earlier), comparison)).toMatchObject({
    status: "ok",
    timeRatio: expect.closeTo(3),
  });
});

test("the exponent of a known law is found, without the times that a deadline cut short", () => {
  const at = (edges, median, cutShort = false) => ({
    ...{ status: "ok", strategy: "mine", cutShort },
    dataset: { edges },
    seconds: { median },
  });
  const law = [100, 400, 1600].map((edges) => at(edges, 0.002 * edges ** 1.5));
  const [{ exponent, factor }] = fitScaling([...law, at(6400, 1, true)]);
  expect([exponent.mean, factor]).toEqual([expect.closeTo(1.5, 9), expect.closeTo(0.002, 9)]);
  expect(fitScaling(law.slice(0, 1))).toEqual([]);
});

function read(content) {
  const file = join(scratchFolder(), "saved.json");
  writeFileSync(file, content);
  return readSavedBenchmark(file);
}

test("a saved file reads the same in any Unicode encoding", async () => {
  const text = `\uFEFF${JSON.stringify(saved(timing()), undefined, 2).replaceAll("\n", "\r\n")}`;
  for (const bytes of [Buffer.from(text), Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()]) {
    expect(await read(bytes)).toEqual(saved(timing()));
  }
});

test.each([
  ['{\n"format": 1,\n"machine" 2}', /line 3: This is not valid JSON/],
  [
    JSON.stringify(saved(timing({ processes: [{ seconds: [1], calibration: { arithmetic: 1, memory: 1 } }] }))),
    /one time for each sample/,
  ],
  ["", /not valid JSON/],
  ["null", /not a saved benchmark/],
  ['{"format": 2}', /format 2.*Upgrade/],
  [JSON.stringify(saved(timing({ costs: same(-1) }))), /not a saved benchmark.*cost/],
])("a bad saved file is refused: %s", async (content, message) => {
  await expect(read(content)).rejects.toMatchObject({ name: "InputError", message: expect.stringMatching(message) });
});
