import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { digestOf } from "../../../src/data/digest.js";
import { check, compare, loadDataset, report, timeline } from "../../../src/index.js";
import { readMoves } from "../../../src/run/replay/replay-record.js";
import { Store } from "../../../src/run/store/store.js";
import { scratchFolder } from "../../support/cli.js";
import { changesTo, fieldsOf, recordsIn, rewrite } from "./support.js";

const SLOW = { tags: "slow" };
function plugIn(name, body) {
  const file = join(scratchFolder(), `${name}.mjs`);
  writeFileSync(file, `export default { name: "${name}", improvesExisting: true, respectsQos: false, ${body} };`);
  return file;
}
const follows = () =>
  plugIn(
    "follows",
    `follow: ({ service }) => ({ kind, user, other }) => { if (kind === "befriend") service.move(user, service.master(other)); }`,
  );

async function stored(options, strategies = ["cosplay", follows()]) {
  const store = scratchFolder();
  const result = await timeline({ ...options, strategies, store, jobs: 1 });
  const given = { datasets: [options.dataset], existing: options.existing };
  const all = recordsIn(store, "replays");
  /** The finding on one record with these changes. The others stay, so that the store has something to check. */
  const after = async (one, changes, data = given) => {
    rewrite(one, changes);
    const checked = await check(store, data).finally(() => rewrite(one));
    return { ...checked, finding: checked.findings.find(({ file }) => file === one.file) };
  };
  return { store, result, given, all, after };
}

async function forged({ store, after }, one, words) {
  const bytes = new Uint8Array(Int32Array.from(words).buffer);
  await new Store(store).writeBytes(digestOf(bytes), bytes);
  return (await after(one, { moves: digestOf(bytes) })).finding;
}

const dataset = await loadDataset("national:users=40", { reads: "synthetic" });
const fair = () => stored({ dataset, history: "synthetic", historySeed: 3, fair: true, settings: { qosFirst: 0.9 } });

test(
  "a store of replays alone holds, with each bill over greedy's, and report sends it to timeline",
  SLOW,
  async () => {
    const own = await fair();
    rmSync(join(own.store, "records"), { recursive: true });
    const { verdict, kind, findings, uncheckable, unread } = await check(own.store, own.given);
    expect([verdict, kind, unread, findings.flatMap(({ unconfirmed = [] }) => unconfirmed)]).toEqual([
      "holds",
      "store",
      [],
      [],
    ]);
    const [greedy, ...bills] = own.result.runs.map(({ months }) => months.at(-1).cumulativeDollars);
    expect(findings.map(({ total }) => total).sort()).toEqual(bills.map((bill) => bill / greedy).sort());
    expect(uncheckable.join()).toMatch(/hindsight/);
    await expect(report([own.store], { out: scratchFolder() })).rejects.toThrow(/only replays.*reported by timeline/);
    await expect(check(own.store)).rejects.toThrow(/None of these runs is on the data/);
  },
);

test("a forged, lost or misplaced list of moves is found", SLOW, async () => {
  const own = await fair();
  const [periodic, online] = own.all;
  const listOf = ({ record }) => [...readMoves(new Store(own.store), record)];
  // Everyone on one cloud is cheap, and misses QoS.
  const gathers = plugIn("gathers", "place: ({ problem }) => new Uint8Array(problem.userCount)");
  const free = await stored({ dataset, history: "synthetic", historySeed: 3, settings: { qosFirst: 0.9 } }, [gathers]);
  const hidden = await free.after(free.all[0], {
    months: ({ months }) => months.map((month) => ({ ...month, meetsQos: true })),
  });
  expect(hidden.finding.status).toBe("infeasible");
  expect(await forged(own, periodic, readMoves(new Store(free.store), free.all[0].record))).toMatchObject({
    status: "infeasible",
    reason: expect.stringMatching(/missed at an opening/),
  });
  const refused = listOf(online).toSpliced(0, 0, ...listOf(online).slice(0, 3));
  const cases = [
    [online, refused, "false", /months\.\d+\.refused/],
    [online, listOf(online).with(1, 39), "malformed", /user 39, who is not there/],
    [online, listOf(online).slice(0, -1), "malformed", /out of place/],
    [online, [...listOf(online), 1e6, 0, 0], "malformed", /past the last event/],
    [periodic, [], "malformed", /no answer/],
    [periodic, listOf(online), "malformed", /out of place/],
  ];
  for (const [one, words, status, reason] of cases) {
    const finding = await forged(own, one, words);
    expect([finding.status, finding.reason]).toEqual([status, expect.stringMatching(reason)]);
  }
  expect((await own.after(online, { moves: "0".repeat(32) })).finding.reason).toMatch(/lacks its list/);
  renameSync(online.file, online.file.replace(/json$/, "old.json"));
  expect((await check(own.store, own.given)).verdict).toBe("malformed");
  renameSync(online.file.replace(/json$/, "old.json"), online.file);
});

test("an unfinished replay claims no bill, and does not stand for its seed", SLOW, async () => {
  const { store, all, after } = await stored({ dataset, history: "synthetic", repeats: 3 }, ["cosplay"]);
  const nothing = new Uint8Array(0);
  await new Store(store).writeBytes(digestOf(nothing), nothing);
  const { verdict, finding, missingSeeds } = await after(all[1], { months: undefined, moves: digestOf(nothing) });
  expect([verdict, finding, missingSeeds.map(({ seeds }) => seeds)]).toEqual(["holds", undefined, [[[2, 2]]]]);
});

function writeLog(rows) {
  const folder = scratchFolder();
  const lines = Array.from(
    { length: rows },
    (_, at) => `u${at % 13},u${(at * 5 + 1) % 17},2020-0${1 + Math.floor(at / 30)}-1${at % 9}`,
  );
  writeFileSync(join(folder, "reads.csv"), `reader,owner,time\n${lines.join("\n")}\n`);
  return folder;
}

test(
  "a replay on a placement, a log or times that were not given is skipped or refused, and never false",
  SLOW,
  async () => {
    const existing = { masters: new Uint8Array(40) };
    const { store, given } = await stored({ dataset, history: "synthetic", fair: true, existing }, ["cosplay"]);
    await timeline({ dataset, history: "synthetic", settings: { readRatio: 5 }, store, jobs: 1 });
    await timeline({ dataset, history: "synthetic", chargeAll: true, store, jobs: 1 });
    const statuses = async (data) => (await check(store, data)).findings.map(({ status }) => status).sort();
    expect(await statuses(given)).toEqual(["holds", "holds", "holds"]);
    for (const other of [undefined, { masters: new Uint8Array(40).fill(1) }]) {
      const { notGiven } = await check(store, { datasets: ["national:users=40"], existing: other });
      expect(notGiven).toEqual([
        expect.stringMatching(/^a log of reads/),
        expect.stringMatching(/^an existing placement/),
      ]);
    }
    const folder = writeLog(90);
    const log = await stored({ dataset: folder, forget: "20d" }, ["cosplay"]);
    const file = join(folder, "reads.csv");
    writeFileSync(file, readFileSync(file, "utf8").replace("2020-01-10", "2020-01-09"));
    expect((await check(log.store, log.given)).findings).toMatchObject([
      { status: "malformed", reason: expect.stringMatching(/other times/) },
    ]);
  },
);

const UNCHECKABLE = [
  [/^(seconds|repairSeconds|finished|timeLimit|cutShort)\b/, /^times$/],
  [/^counters\b/, /^counters$/],
  [/^(version|usedSeed|inputs|renumbered)\b/, /which code/],
  [/^repaired\b/, /repair moved/],
  [/^months$/, /unfinished/],
  [/^strategy\.(improvesExisting|respectsQos|partitions|balanced)$/, /plug-in declares/],
];
const UNCONFIRMED = /^(seed|costs|strategy\.(digest|options)|dataset\.name)/;

test(
  "any change to a replay is refused, or is in a field that the answer says it could not confirm",
  SLOW,
  async () => {
    const log = await loadDataset(writeLog(90));
    const existing = { masters: new Uint8Array(log.graph.userCount) };
    const stores = [
      await stored({ dataset: log, forget: "20d", period: "30d", fair: true, existing, settings: { readRatio: 5 } }),
      await stored({ dataset: await loadDataset("twitter-like:users=30"), storagePrice: 0.2 }, ["cosplay"]),
      await stored({ dataset, history: "synthetic", repeats: 2 }, ["cosplay"]),
    ];
    const known = new Map(stores.flatMap(({ all }) => all.flatMap(({ record }) => fieldsOf(record))));
    const [seen, unnoticed] = [new Set(), []];
    for (const { all, after } of stores) {
      for (const one of all) {
        expect((await after(one, {})).finding).toMatchObject({ status: "holds" });
        for (const [how, path, value] of changesTo(one.record, known, () => 0.5)) {
          const isOwn = /^(history|strategy|costs|online)/.test(path) && [one.label, one.record.history.source];
          const kind = [how, path.replace(/\.\d+/g, ""), isOwn].join();
          if (path === "format" || seen.size === seen.add(kind).size) continue;
          const { verdict, finding, uncheckable } = await after(one, { [path]: value });
          const isNamed = UNCHECKABLE.some(
            ([field, words]) => field.test(path) && uncheckable.some((said) => words.test(said)),
          );
          const isDoubted = UNCONFIRMED.test(path) && finding?.unconfirmed;
          if (verdict === "holds" && (finding?.status === "skipped" || !(isNamed || isDoubted)))
            unnoticed.push(`${how} ${path} of ${one.label}: ${finding?.status}`);
        }
      }
    }
    expect([unnoticed, seen.size > 200]).toEqual([[], true]);
  },
);

test("a run's chosen slaves are held to its bill", SLOW, async () => {
  const chooses = plugIn(
    "chooses",
    "place: ({ problem }) => ({ masters: problem.start, slaves: Array.from(problem.start, (cloud) => [(cloud + 1) % 10]) })",
  );
  const store = scratchFolder();
  await compare({ dataset, strategies: [chooses], settings: { readRatio: 5 }, repeats: 1, store, jobs: 1 });
  const one = recordsIn(store).find(({ label }) => label === "chooses");
  const statusWith = async (changes) => {
    rewrite(one, changes);
    return (await check(store, { datasets: [dataset] })).findings.find(({ file }) => file === one.file).status;
  };
  const none = new Uint8Array(400);
  await new Store(store).writeBytes(digestOf(none), none);
  expect(await statusWith({})).toBe("holds");
  for (const [chosenSlaves, status] of [
    [undefined, "false"],
    [digestOf(none), "false"],
    [one.record.placement, "malformed"],
    ["0".repeat(32), "malformed"],
  ])
    expect(await statusWith({ chosenSlaves })).toBe(status);
});
