// Random graphs, written with random mixes of exporters' habits.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { loadDataset } from "../../src/data/datasets/load.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { range } from "../support/naive.js";
import { isReadRight } from "./cures.js";
import { edgesOf, folderWith } from "./files.js";

const TEXTS = ["hi", "so, then", 'a 12" pie', '"so it begins', 'she said "no", and left', "two\nlines", ""];
const HEADINGS = [
  ["src", "dst"],
  ["user_id", "friend_id"],
  ["from", "to"],
  ["user1", "user2"],
  ["follower_id", "followee_id"],
  ["user_id", "other_user_id"],
  ["_c0", "_c1"],
];

function randomExport(seed) {
  const random = createRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const pick = (items) => items[below(items.length)];
  const maybe = (chance) => random() < chance;
  const users = 8 + below(60);
  const first = pick([0, 1, 99_990]);
  const isNumeric = maybe(0.7);
  const idOf = (user) => (isNumeric ? String(first + user) : `p${user}x`);
  const pairs = range(users + below(3 * users))
    .map((at) => (at < users - 1 ? [at + 1, below(at + 1)] : [below(users), below(users)]))
    .filter(([one, other]) => one !== other);
  pairs.sort(() => random() - 0.5);
  const spell = !isNumeric
    ? idOf
    : pick([
        idOf,
        idOf,
        (user) => `${idOf(user)}.0`,
        (user) => (first + user).toExponential(18),
        (user) => idOf(user).replace(/^100000$/, "1e+05"),
      ]);
  const nothing = pick(["NA", "\\N", "", "NULL", "nan"]);
  const delimiter = pick([",", "\t", ";", "|"]);
  const headings = pick(HEADINGS);
  const hasHeader = maybe(0.8);
  const isNamed = hasHeader && headings[0] !== "_c0";
  const rows = pairs.map((pair) => ({ ends: pair.map(spell), status: "accepted" }));
  const hasStatus = isNamed && maybe(0.3);
  for (let more = hasStatus ? 3 : 0; more > 0; more--)
    rows.splice(below(rows.length), 0, { ends: [spell(0), spell(users + more)], status: "blocked" });
  for (let more = maybe(0.4) ? 3 : 0; more > 0; more--)
    rows.splice(1 + below(rows.length - 1), 0, { ends: [spell(below(users)), nothing], status: "accepted" });
  const columns = headings.map((heading, end) => [heading, (row) => row.ends[end]]);
  const extras = [
    ["text", () => pick(TEXTS)],
    ["created_at", (_, at) => `2024-03-${10 + (at % 9)}`],
    ["id", (_, at) => String(500 + at)],
    ["account_id", () => String(below(3))],
    ["weight", () => random().toFixed(2)],
  ];
  for (const extra of hasHeader && !isNamed ? [] : extras)
    if (maybe(0.25)) columns.splice(isNamed ? below(columns.length + 1) : columns.length, 0, extra);
  if (hasStatus) columns.push(["status", (row) => row.status]);
  const quoting = pick(delimiter === "\t" ? ["doubled", "backslash", "none"] : ["doubled", "backslash"]);
  const cell = (text) => {
    if (quoting === "none") return text.replace("\n", " ");
    return /["\n,]/.test(text) ? `"${text.replaceAll('"', quoting === "doubled" ? '""' : '\\"')}"` : text;
  };
  const rowName = isNamed && maybe(0.25) ? pick([(at) => `"${2 * at + 1}"`, (at) => String(at + 1)]) : undefined;
  const lines = rows.map(
    (row, at) =>
      `${[...(rowName ? [rowName(at)] : []), ...columns.map(([, write]) => cell(write(row, at)))].join(delimiter)}\n`,
  );
  const partCount = pick([1, 1, 2, 3]);
  const nameOf =
    partCount === 1
      ? () => "edges.csv"
      : pick([
          (part) => `edges/part-0000${part}-c000.csv`,
          (part) => `edges_${part + 1}.csv`,
          (part) => `edges/000${part}_part_00.gz`,
        ]);
  const files = Object.fromEntries(
    range(partCount).map((part) => {
      const own = lines.slice(
        Math.floor((part * lines.length) / partCount),
        Math.floor(((part + 1) * lines.length) / partCount),
      );
      const text =
        (hasHeader ? `${columns.map(([heading]) => heading).join(delimiter)}\n` : "") +
        own.join("") +
        pick(["", "", "\n"]);
      return [nameOf(part), nameOf(part).endsWith(".gz") ? gzipSync(text) : text];
    }),
  );
  if (maybe(0.4))
    files["users.csv"] = `id,lat,lon\n${range(users)
      .map((user) => `${idOf(user)},${30 + user / 10},-100\n`)
      .join("")}`;
  if (maybe(0.3)) files["likes.csv"] = "1,2\n";
  const expected = [...new Set(pairs.map((pair) => pair.map(idOf).sort().join("-")))].sort();
  return { files, expected, options: hasStatus ? { edgesWhere: "status=accepted" } : {} };
}

const linesIn = (file) =>
  String(file.endsWith(".gz") ? gunzipSync(readFileSync(file)) : readFileSync(file)).split("\n").length - 1;

function expectSums(folder, readings) {
  const named = readings.flatMap(({ file, parts }) => parts ?? file);
  const present = readdirSync(folder, { recursive: true }).filter((name) => basename(name) !== "edges");
  expect(named.sort()).toEqual(present.map((name) => join(folder, name)).sort());
  for (const { file, parts = [file], lines } of readings.filter(({ leftOut }) => leftOut === undefined)) {
    expect(lines.total).toBe(parts.reduce((sum, part) => sum + linesIn(part), 0));
    expect(Object.values(lines.leftOut).reduce((sum, count) => sum + count, lines.used)).toBe(lines.total);
  }
}

async function expectHabits(first, count) {
  const [wrong, refused] = [[], new Set()];
  for (let seed = first; seed < first + count; seed++) {
    const { files, expected, options } = randomExport(seed);
    const folder = folderWith(files);
    const isRight = (dataset) =>
      String(
        edgesOf(dataset)
          .map((edge) => edge.split("-").sort().join("-"))
          .sort(),
      ) === String(expected);
    const read = async (given) => {
      if (given !== options) refused.add(seed);
      const readings = [];
      const dataset = await loadDataset(folder, { ...given, onRead: (file) => readings.push(file) });
      expectSums(folder, readings);
      const repeated = await loadDataset(folder, Object.assign({}, given, ...readings.map(({ flags }) => flags)));
      expect(edgesOf(repeated)).toEqual(edgesOf(dataset));
      return dataset;
    };
    if (!(await isReadRight(read, isRight, options)))
      wrong.push(`${seed}: ${await loadDataset(folder, options).then(() => "misread", String)}`);
  }
  expect(wrong.join("\n")).toBe("");
  expect(refused.size).toBeLessThan(count / 10);
}

test(
  "each is read right or refused with a cure that works, and every file and line is accounted for",
  { tags: "slow" },
  () => expectHabits(0, 40),
);
test("so are many more", { tags: "slow" }, () => expectHabits(60, 500));
