// A small service with latencies, a dated log of reads and today's placement, and random settings that it can meet.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom } from "../../src/model/numbers/random.js";
import { scratchFolder } from "./cli.js";
import { range } from "./naive.js";
import { integerBelow } from "./problems.js";

const [USERS, CLOUDS] = [48, 4];
const pick = (random, values) => values[integerBelow(random, values.length)];

/** The dataset's folder, and a file with only the masters of today. */
export function writeService() {
  const folder = scratchFolder();
  const random = createRandom("service");
  const write = (name, header, rows) => writeFileSync(join(folder, name), `${[header, ...rows].join("\n")}\n`);
  const someone = () => `u${integerBelow(random, USERS)}`;
  const clouds = range(CLOUDS).map((cloud) => `c${cloud}`);
  const users = range(USERS).map((user) => {
    const latencies = clouds.map((_, cloud) => (cloud === user % CLOUDS ? 10 : 30 + integerBelow(random, 200)));
    return [`u${user}`, 1 + integerBelow(random, 9), 1 + integerBelow(random, 3), ...latencies].join();
  });
  const pairs = range(USERS).flatMap((user) => [1, 5].map((step) => `u${user},u${(user * step + 7) % USERS}`));
  write("users.csv", `id,storage,traffic,${clouds.map((name) => `latency:${name}`)}`, users);
  write("clouds.csv", "name,price", ["c0,1", "c1,1.2", "c2,0.9", "c3,1"]);
  write("edges.csv", "source,target", pairs);
  const reads = range(300).map(() => `${pick(random, [pick(random, pairs), `${someone()},${someone()}`])}`);
  write(
    "reads.csv",
    "reader,owner,time",
    reads.map((pair, at) => `${pair},2024-0${1 + (at % 4)}-10`),
  );
  const today = join(scratchFolder(), "today.csv");
  const masters = range(USERS).map((user) => `u${user},${pick(random, [clouds[user % CLOUDS], pick(random, clouds)])}`);
  writeFileSync(today, `id,master\n${masters.join("\n")}\n`);
  return { folder, today };
}

const QOS = [
  {},
  { qosFirst: 0.3 },
  { qosFirst: 0.7, preferredClouds: 3 },
  { qosLower: [0.4, 0.6], qosUpper: [0.9] },
  { latency: [{ share: 0.8, milliseconds: 120 }] },
  { latency: [{ share: 0.6, milliseconds: 120 }], latencyAsRanks: true },
];
const READS = [
  {},
  { readRatio: 3, readSmoothing: 0.2 },
  { readCost: 4, billFrom: "2024-03-01" },
  { readCost: 2, replication: "friends", period: "month" },
];
const AXES = [
  QOS,
  READS,
  [{}, { minSlaves: 1 }, { minSlaves: 2 }],
  [{}, { beta: 2 }, { beta: 0.5 }],
  [{ horizon: 12 }, { horizon: 0.5 }, {}],
  [{}, { maxMasters: 0.5 }, { balance: 0.4 }],
  [{}, { fair: true }, { chargeAll: true }, { mapParts: "best-qos" }, { repair: true }],
];

/** Within `count` cases every choice on every axis comes up, in seeded random combinations. */
export function drawSettings(count, seed = "settings") {
  const random = createRandom(seed);
  const columns = AXES.map((choices) =>
    range(count)
      .map((at) => ({ choice: choices[at % choices.length], order: random() }))
      .sort((one, other) => one.order - other.order),
  );
  return range(count).map((at) => {
    const settings = Object.assign({}, ...columns.map((column) => column[at].choice));
    const hasReads = (settings.readCost ?? settings.readRatio) !== undefined;
    const today = [
      undefined,
      { existingMinSlaves: 3, ...(hasReads && { existingReplication: "friends" }) },
      hasReads ? { existingReplication: settings.replication ? "selective" : "friends" } : {},
    ][at % 3];
    return { settings: { ...settings, ...today }, fromToday: today !== undefined };
  });
}

export function flagsOf(settings) {
  return Object.entries(settings).flatMap(([name, value]) => {
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    const written = [value].flat().map((one) => (one.share ? `${one.share}:${one.milliseconds}` : one));
    return value === true ? [flag] : value === false ? [] : [flag, written.join()];
  });
}
