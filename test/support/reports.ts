import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { numberedIds } from "../../src/model/dataset.js";
import { preferencesByDistance } from "../../src/model/geography.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { resolveSettings } from "../../src/model/settings/resolve-settings.js";
import { range } from "./naive.js";
import { integerBelow, networkOf } from "./problems.js";

export const HOSTILE_NAMES = [
  `</text></title><script>alert("x")</script><img src=x>`,
  `'+datum.x+"\${1}\\`,
  "=SUM(A1:A9),|*_[x]",
  "50% & $x_1^2$ #{~}",
  "__proto__",
  `${"W".repeat(150)}\u001b[31m\u202E\n`,
];

export const read = (folder, name) => readFileSync(join(folder, name), "utf8");
export const readCsv = (folder, name) => parse(read(folder, name), { columns: true });

/** Users and clouds scattered over a box, with friends at random. */
export function smallDataset({ users = 60, clouds = 4, box = [25, 49, -125, -67], cost = undefined, ...rest } = {}) {
  const random = createRandom("report", users, clouds);
  const pairs = range(4 * users).map(() => integerBelow(random, users));
  const network = networkOf(random, users, clouds, pairs, { cost: cost ?? (() => 1 + integerBelow(random, 9)) });
  const lat = () => box[0] + random() * (box[1] - box[0]);
  const lon = () => ((box[2] + random() * (box[3] - box[2]) + 540) % 360) - 180;
  const homes = { lat: Float64Array.from(range(users), lat), lon: Float64Array.from(range(users), lon) };
  const sites = network.clouds.map((cloud) => ({ ...cloud, lat: lat(), lon: lon() }));
  const preferences = preferencesByDistance(homes, sites);
  return { ...network, name: "small", ids: numberedIds(users), homes, clouds: sites, preferences, ...rest };
}

const STANDARD = { storage: 80, traffic: 20, redistribution: 0, total: 100 };
const SUMMARY = { name: "made", users: 10, edges: 12, clouds: ["a", "b", "c"], synthetic: false, digest: "d1" };

function context({ dataset = {}, settings = {} }) {
  const summary = { ...SUMMARY, standardCost: STANDARD, ...dataset };
  const resolved = { ...resolveSettings(settings, summary.clouds.length), chargeAll: false, mapParts: "identity" };
  return { format: 1, version: "0.1.0", dataset: summary, settings: resolved, seconds: 0.5 };
}

/** A record with the given total, four fifths of it storage. With a `reason` it is a failure. */
export function madeRun(label, { total = 50, seed = 1, redistribution = 0, strategy = {}, ...rest } = {}) {
  const { dataset, settings, reason, ...outcome } = rest;
  const traits = { improvesExisting: false, respectsQos: true, partitions: false, builtIn: true, digest: "s1" };
  const identity = {
    ...context({ dataset, settings }),
    key: JSON.stringify([label, dataset, settings, seed]),
    strategy: { label, name: label, options: {}, ...traits, ...strategy },
    seed,
  };
  if (reason) return { ...identity, status: "failed", reason };
  const ratio = total / 100;
  return {
    ...identity,
    status: "ok",
    cost: { storage: 0.8 * total, traffic: 0.2 * total, redistribution, total },
    normalized: { storage: ratio, traffic: ratio, redistribution: redistribution / 20, total: ratio },
    redistributionCharged: false,
    qos: identity.dataset.clouds.map((_, rank, all) => (rank + 1) / all.length),
    meetsQos: true,
    slaves: { total: 10, perUser: 1, beyondMinimum: 1 },
    counters: {},
    ...outcome,
  };
}

export function madeBound(lowerBound, where = {}) {
  return { ...context(where), status: "bound", key: "b", lowerBound, normalized: lowerBound / 100, sweeps: 1 };
}

/** Every strategy at every R, under hostile names, with a failure, a gap and a miss of QoS among them. */
export function hostileRuns() {
  const dataset = { name: HOSTILE_NAMES.join(" "), synthetic: true };
  return HOSTILE_NAMES.flatMap((name, at) =>
    range(at === 1 ? 2 : 3).flatMap((minSlaves) =>
      [1, 2].map((seed) => {
        const reason = at === 0 && minSlaves < seed ? HOSTILE_NAMES.join(" ") : undefined;
        const outcome = { total: 40 + 9 * at + 20 * minSlaves + seed, meetsQos: at !== 2, reason };
        return madeRun(name, { dataset, settings: { minSlaves }, seed, strategy: { builtIn: false }, ...outcome });
      }),
    ),
  );
}
