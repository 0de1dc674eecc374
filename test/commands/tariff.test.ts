// Bills under a tariff, against the model written out with lists.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare, explain, loadDataset } from "../../src/index.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { fileWith, folderWith, refusal } from "../data/files.js";
import { scratchFolder } from "../support/cli.js";
import { range } from "../support/naive.js";
import { integerBelow } from "../support/problems.js";

const csv = (header, rows) => `${[header, ...rows].join("\n")}\n`;
const sum = (values) => values.reduce((total, value) => total + value, 0);

function drawService(seed) {
  const random = createRandom(`tariff ${seed}`);
  const below = (limit) => integerBelow(random, limit);
  const clouds = range(2 + below(3));
  const storage = clouds.map(() => 0.01 + random());
  const bySender = clouds.map(() => random());
  const byPair = clouds.map((from) => clouds.map((to) => (from !== to && random() < 0.5 ? random() : undefined)));
  const users = range(5 + below(10)).map(() => {
    const master = below(clouds.length);
    const slaves = clouds.filter((cloud) => cloud !== master && random() < 0.4);
    return { stored: 1 + below(9), written: 3 * random(), favourite: below(clouds.length), master, slaves };
  });
  users[0].slaves = clouds.filter((cloud) => cloud !== users[0].master);
  const another = (user) => (user + 1 + below(users.length - 1)) % users.length;
  const reads = users.flatMap((_, user) => range(2).map(() => [user, another(user), 1 + below(20)]));
  const folder = folderWith({
    "clouds.csv": csv(
      `name,storage_price,transfer_price,${clouds.map((to) => `transfer:c${to}`)}`,
      clouds.map((from) => `c${from},${storage[from]},${bySender[from]},${byPair[from]}`),
    ),
    "users.csv": csv(
      "id,storage,traffic,preferences",
      users.map(({ stored, written, favourite }, user) => {
        const order = [favourite, ...clouds.filter((cloud) => cloud !== favourite)];
        return `${user},${stored},${written},${order.map((cloud) => `c${cloud}`).join(" ")}`;
      }),
    ),
    "edges.csv": csv(
      "source,target",
      users.map((_, user) => `${user},${another(user)}`),
    ),
    "reads.csv": csv("reader,owner,count", reads),
  });
  const rows = users.map(({ master, slaves }, user) => `${user},c${master},${slaves.map((c) => `c${c}`).join("|")}`);
  const settings = {
    minSlaves: below(clouds.length),
    beta: [0, 1, 2.5][below(3)],
    horizon: [1, 12, 0.5][below(3)],
    qosFirst: 0.3,
    fair: true,
    ...(seed % 2 && { readCost: random() }),
  };
  const transfer = (from, to) => byPair[from][to] ?? bySender[from];
  const existing = fileWith("today.csv", csv("id,master,slaves", rows));
  return { options: { dataset: folder, existing, settings }, users, reads, storage, transfer };
}

function naiveBill({ users, reads, storage, transfer, options: { settings } }, placed) {
  const held = (user) => [user.master, ...user.slaves];
  const overUsers = (costs) => sum(users.flatMap((user, at) => costs(user, placed[at])));
  const isRemote = ([reader, owner]) => !held(placed[owner]).includes(placed[reader].master);
  return {
    storage: overUsers(({ stored }, now) => held(now).map((cloud) => stored * storage[cloud])),
    traffic: overUsers(({ written }, now) => now.slaves.map((cloud) => written * transfer(now.master, cloud))),
    redistribution: overUsers((user, now) =>
      held(now)
        .filter((cloud) => !held(user).includes(cloud))
        .map((cloud) => settings.beta * user.stored * transfer(user.master, cloud)),
    ),
    reads: sum(
      reads
        .filter(isRemote)
        .map(
          ([reader, owner, n]) => n * (settings.readCost ?? 0) * transfer(placed[owner].master, placed[reader].master),
        ),
    ),
  };
}

const placementIn = (file) =>
  readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => {
      const [master, ...slaves] = line.match(/(?<=c)\d/g).map(Number);
      return { master, slaves };
    });

test.each(range(16))("every part of the bill is the naive one, on random service %i", async (seed) => {
  const service = drawService(seed);
  const savePlacements = scratchFolder();
  const { runs, existing } = await compare({ ...service.options, strategies: ["random", "cosplay"], savePlacements });
  const running = ({ storage, traffic, reads }) => storage + traffic + reads;
  const today = naiveBill(service, service.users);
  expect(existing.cost.total).toBeCloseTo(running(today), 9);
  for (const run of runs) {
    const bill = naiveBill(service, placementIn(join(savePlacements, `${run.strategy}.csv`)));
    for (const [part, cost] of Object.entries(bill)) expect(run.cost[part] ?? 0, part).toBeCloseTo(cost, 9);
    expect(run.bill.total).toBeCloseTo(running(bill) + bill.redistribution / service.options.settings.horizon, 9);
    expect(run.saving.perPeriod).toBeCloseTo(running(today) - running(bill), 9);
  }
});

test("what the pairs of clouds send adds up to the bill, less storage", async () => {
  const { options } = drawService(3);
  const [run] = (await compare({ ...options, strategies: ["cosplay"] })).runs;
  const [{ transfers }] = (await explain(["cosplay"], options)).placements;
  expect(sum(transfers.map(({ cost }) => cost.total))).toBeCloseTo(run.bill.total - run.cost.storage, 9);
});

test.each([
  ["name,price,storage_price,transfer_price\na,1,1,1\nb,1,1,1\n", /price/],
  ["name,storage_price\na,1\nb,1\n", /transfer_price/],
  ["name,transfer_price\na,1\nb,1\n", /storage_price/],
  ["name,storage_price,transfer:a,transfer:b\na,1,,1\nb,1,,\n", /line 3.*"a"/],
])("an unsound tariff is refused: %j", async (text, words) => {
  expect(await refusal(loadDataset("national:users=50", { clouds: fileWith("clouds.csv", text) }))).toMatch(words);
});

test("a built-in set can be narrowed, and keeps its prices", async () => {
  const { clouds } = await loadDataset("national:users=50", { clouds: "aws-2023:sa-east-1,eu-west-1" });
  expect(clouds.map(({ name, tariff }, at) => [name, tariff.transfer[clouds[1 - at].name]])).toEqual([
    ["sa-east-1", 0.138],
    ["eu-west-1", 0.02],
  ]);
});
