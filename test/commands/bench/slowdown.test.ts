/** @module-tag slow */
// Whole commands, saved and then compared, on simulated times.
import { expect, test } from "vitest";
import { difference, trimmedMean } from "../../../src/commands/bench/estimate.js";
import { changeOf, DEFAULT_TOLERANCES, needsMoreProcesses } from "../../../src/commands/bench/regression.js";
import { measureInRounds } from "../../../src/commands/bench/rounds.js";
import { isPrecise } from "../../../src/commands/bench/slowdown.js";
import { createRandom } from "../../../src/model/numbers/random.js";

const STRATEGIES = [0.0002, 0.02, 0.05, 0.1, 0.3, 1].map((seconds, at) => ({ strategy: `s${at}`, seconds }));
const SEED_FACTORS = [1, 1.3, 0.8, 1.1, 0.9];
const TRIES = 100;

/** Standard deviations of logarithms. `pauses` is the share of calls that take up to three times as long. */
const QUIET = { call: 0.03, process: 0.04, drift: 0.02, machine: 0.03, workload: 0.01, strategy: 0.01, pauses: 0.01 };
const BUSY = { call: 0.08, process: 0.1, drift: 0.1, machine: 0.2, workload: 0.03, strategy: 0.015, pauses: 0.05 };
const OTHER_MACHINE = { ...QUIET, machine: 0.3, workload: 0.05, strategy: 0.03 };

/** One command. The machine, each workload and each strategy have a factor of their own that lasts throughout. */
function session(noise, random, slowdown = 1) {
  const factor = (spread) =>
    Math.exp(spread * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()));
  const [machine, arithmetic, memory] = [noise.machine, noise.workload, noise.workload].map(factor);
  const own = STRATEGIES.map((_, at) => factor(noise.strategy) * (at === 2 ? slowdown : 1));
  return async (task) => {
    const pace = machine * factor(noise.drift);
    const typical = task.seconds * pace * own[STRATEGIES.indexOf(task)] * factor(noise.process);
    const pause = () => (random() < noise.pauses ? 1 + 2 * random() : 1);
    const seconds = SEED_FACTORS.map((ofSeed) => typical * ofSeed * factor(noise.call) * pause());
    const workload = (bias) => 0.01 * pace * bias * factor(noise.process / 2);
    return {
      ...{ status: "ok", strategy: task.strategy, dataset: { digest: "d" }, settings: {}, peakMemoryBytes: 1 },
      samples: seconds.map((time, seed) => ({ seed, seconds: time, cost: 1, meetsQos: true })),
      processes: [{ seconds, calibration: { arithmetic: workload(arithmetic), memory: workload(memory) } }],
    };
  };
}

const save = async (measure, processes = 8) => ({
  machine: "here",
  measurements: await measureInRounds(STRATEGIES, { processes, measure, isSettled: isPrecise }),
});

async function compare(saved, measure, machine = "here") {
  const comparison = { tolerances: DEFAULT_TOLERANCES, machine, count: STRATEGIES.length };
  const isSettled = (one) => !needsMoreProcesses(one, saved, comparison);
  const measurements = await measureInRounds(STRATEGIES, { processes: 8, measure, isSettled });
  return measurements.map((one) => ({ ...changeOf(one, saved, comparison), processes: one.processes.length }));
}

test.each([
  ["a quiet machine", QUIET, "here", 0.95],
  ["a busy machine", BUSY, "here", 0.9],
  // No number of processes averages out how each strategy suits a machine, so more slowdowns stay unclear.
  ["another machine", OTHER_MACHINE, "there", 0.7],
])("on %s, false alarms are rare and a slowdown by a quarter is caught", async (name, noise, machine, power) => {
  const random = createRandom("slowdown", name);
  const counts = { alarms: 0, regressed: 0, unclear: 0, ok: 0 };
  for (let done = 0; done < TRIES; done++) {
    const saved = await save(session(noise, random));
    const unchanged = await compare(saved, session(noise, random), machine);
    counts.alarms += Number(unchanged.some(({ status }) => status === "regressed"));
    counts[(await compare(saved, session(noise, random, 1.25), machine))[2].status]++;
  }
  expect(counts.alarms / TRIES).toBeLessThanOrEqual(0.05);
  expect(counts.regressed / TRIES).toBeGreaterThanOrEqual(power);
  expect(counts.ok / TRIES).toBeLessThanOrEqual(0.05);
});

test("a file from one process, as the release saved it, raises few false alarms and shows a large slowdown", async () => {
  const random = createRandom("one process");
  let [alarms, caught] = [0, 0];
  const noise = { ...BUSY, machine: 0.1 };
  for (let done = 0; done < TRIES; done++) {
    const saved = await save(session(noise, random), 1);
    const changes = await compare(saved, session(noise, random, 4));
    caught += Number(changes[2].status === "regressed");
    alarms += Number(changes.some(({ status }, at) => at !== 2 && status === "regressed"));
  }
  expect(alarms / TRIES).toBeLessThanOrEqual(0.05);
  expect(caught / TRIES).toBeGreaterThanOrEqual(0.8);
});

test("noise that could hide a slowdown gets more processes, and is not called ok", async () => {
  const random = createRandom("wild");
  const wild = { ...QUIET, process: 1.5 };
  const changes = (await compare(await save(session(wild, random)), session(wild, random))).slice(1);
  const unclear = changes.filter(({ status }) => status === "unclear");
  expect(unclear.length).toBeGreaterThanOrEqual(3);
  expect(new Set(unclear.map(({ processes }) => processes))).toEqual(new Set([24]));
});

test("a strategy that waits on the clock is not blamed for a machine that got faster", async () => {
  const waiting = (pace) => async (task) => {
    const timing = await session(
      { ...QUIET, machine: 0, drift: 0, process: 0, call: 0, strategy: 0 },
      createRandom(1),
    )(task);
    return { ...timing, processes: [{ ...timing.processes[0], calibration: { arithmetic: pace, memory: pace } }] };
  };
  const [, change] = await compare(await save(waiting(0.015)), waiting(0.01));
  expect(change).toMatchObject({ status: "unclear", machineRatio: expect.closeTo(1 / 1.5, 9) });
});

test("Yuen's test agrees with a calculation by hand", () => {
  // Trimmed: 2, 4, 6. Clamped: 2, 2, 4, 6, 6, whose squared deviations sum to 16, over 3 · 2.
  const one = trimmedMean([[100], [2], [4], [-50], [6]], 0.2);
  expect(one).toEqual({ value: 4, variance: 16 / 6, freedom: 2 });
  expect(difference(one, { ...one, value: 1 })).toEqual({ value: 3, variance: 32 / 6, freedom: expect.closeTo(4) });
});
