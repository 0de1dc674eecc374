import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkConformance, conformanceChecks } from "../../../src/conformance.js";
import { BASELINES, NEED_READS } from "../../../src/run/loading/baselines.js";
import { scratchFolder } from "../../support/cli.js";

// gpmetis needs a system package, and is checked in test/slow. Those that need reads refuse most of these problems.
const checked = Object.keys(BASELINES).filter((name) => name !== "gpmetis" && !NEED_READS.includes(name));

describe.each(checked)("%s", async (baseline) => {
  const { default: strategy } = await BASELINES[baseline]();
  const tags = baseline === "exact" ? ["slow"] : [];
  for (const { name, run } of conformanceChecks(strategy, { timeout: 100 })) test(name, { tags }, run);
});

const sound = {
  name: "mine",
  improvesExisting: true,
  respectsQos: true,
  place: ({ problem }) => problem.start.slice(),
};
const drawn = (problem, random) => problem.start.map(() => Math.floor(random() * problem.cloudCount));
const failures = async (strategy, options) =>
  (await checkConformance(strategy, options))
    .filter(({ status }) => status === "failed")
    .map(({ name, faults }) => `${name}: ${faults.join(" ")}`);

test("a sound strategy passes, and what it does not declare is skipped", async () => {
  const statuses = async (strategy) => (await checkConformance(strategy)).map(({ status }) => status);
  expect(await statuses({ ...sound, respectsCapacity: true, ignores: ["seed", "beta"] })).toEqual([
    ...Array(6).fill("passed"),
    "skipped",
    "skipped",
  ]);
  expect(await statuses({ ...sound, respectsQos: false })).toEqual(
    "passed passed passed skipped skipped skipped skipped skipped".split(" "),
  );
});

let calls = 0;
test.each([
  [
    "assumes that everyone has a friend",
    {
      place({ problem }) {
        if (problem.graph.edgeCount === 0) throw new Error("nobody to follow");
        return problem.start;
      },
    },
    /^answers awkward.*one user; with no friendships: it threw Error: nobody to follow/,
  ],
  [
    "assumes two clouds",
    { respectsQos: false, place: ({ problem }) => problem.start.map(() => 1) },
    /^answers awkward.*one cloud: it put user 0 on 1/,
  ],
  ["sorts its input", { place: ({ problem }) => problem.storageCost.sort() && problem.start }, /^leaves.*storageCost/],
  ["uses Math.random", { respectsQos: false, place: ({ problem }) => drawn(problem, Math.random) }, /^gives the same/],
  [
    "keeps state between calls",
    { respectsQos: false, place: ({ problem }) => problem.start.map(() => 0).fill(calls++ % problem.cloudCount) },
    /^gives the same/,
  ],
  ["breaks the lower bound", { place: ({ problem }) => problem.start.map(() => 0) }, /^meets QoS.*where QoS needs/],
  [
    "forgets the upper bound",
    { place: ({ problem }) => problem.start.map((_, user) => problem.preferences[user * problem.cloudCount]) },
    /^meets QoS.*upper QoS bound.*where QoS allows 6/,
  ],
  ["heeds the existing placement", { ignores: ["existing"] }, /^ignores.*"existing"/],
  ["heeds QoS", { ignores: ["qos"] }, /^ignores.*"qos"/],
  [
    "heeds the seed",
    { respectsQos: false, ignores: ["seed"], place: ({ problem, random }) => drawn(problem, random) },
    /^ignores.*"seed"/,
  ],
  ...["beta", "minSlaves"].map((setting) => [
    `heeds ${setting}`,
    {
      respectsQos: false,
      ignores: [setting],
      place: ({ problem }) => problem.start.map(() => problem[setting] % problem.cloudCount),
    },
    new RegExp(`^ignores.*"${setting}"`),
  ]),
])("a strategy that %s fails that check alone", async (_, fault, message) => {
  expect(await failures({ ...sound, ...fault })).toEqual([expect.stringMatching(message)]);
});

test("a check with no answer to look at is skipped, not passed", async () => {
  const results = await checkConformance({ ...sound, ignores: ["seed"], place: () => "nonsense" });
  expect(results.map(({ status }) => status)).toEqual(["failed", ...Array(7).fill("skipped")]);
});

test("a strategy that hangs is waited for once", { tags: "slow" }, async () => {
  let started = 0;
  const hanging = { ...sound, place: () => new Promise(() => started++) };
  expect(await failures(hanging, { timeout: 0.05 })).toEqual([expect.stringContaining("timed out")]);
  expect(started).toBe(1);
});

test("as a test, a failed check rejects with its faults", async () => {
  const [awkward] = conformanceChecks({ ...sound, place: () => [] });
  await expect(awkward.run()).rejects.toThrow("returned 0 masters for 24 users");
});

test("a file that draws once per process is caught in a second process", { tags: "slow" }, async () => {
  const file = join(scratchFolder(), "salted.mjs");
  writeFileSync(
    file,
    `const salt = Array.from({ length: 400 }, Math.random);
     export default { name: "salted", improvesExisting: false, respectsQos: false,
       place: ({ problem }) => problem.start.map((_, user) => salt[user] * problem.cloudCount) };`,
  );
  expect(await failures(file)).toEqual([expect.stringContaining("two answers for one seed")]);
});

describe("under latency targets and reads", () => {
  const usedUnder = [{ latency: [{ share: 0.9, milliseconds: 100 }] }, { readRatio: 1 }];

  test.each(["greedy", "cosplay", "central", "multilevel", "spar", "priced", "priced-online"])(
    "%s passes",
    { tags: "slow" },
    async (name) => {
      expect(await failures((await BASELINES[name]()).default, { usedUnder })).toEqual([]);
    },
  );

  test("one that keeps only the bound on ranks passes, since that bound is enough for the targets", async () => {
    const place = ({ problem }) => problem.start.map((_, user) => problem.preferences[user * problem.cloudCount]);
    const found = await failures(
      { ...sound, place: (context) => (context.problem.latency ? place : sound.place)(context) },
      { usedUnder },
    );
    expect(found).toEqual([]);
  });

  test.each([
    [({ problem, random }) => (problem.latency ? drawn(problem, random) : problem.start), {}, /within \d+ ms/],
    [({ problem }) => (problem.reads ? [] : problem.start), {}, /reads that have a cost/],
    [
      ({ problem }) => problem.start.map(() => Number(Boolean(problem.reads) && problem.beta > 5)),
      { respectsQos: false, ignores: ["beta"] },
      /depends on "beta"/,
    ],
  ])("a fault shows only where they are used: %#", async (place, traits, message) => {
    expect(await failures({ ...sound, ...traits, place })).toEqual([]);
    expect(await failures({ ...sound, ...traits, place }, { usedUnder })).toEqual([expect.stringMatching(message)]);
  });
});
