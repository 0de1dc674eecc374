// Random logs, written with random mixes of zones, types and parts that differ.
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import { loadDataset, withReads } from "../../src/index.js";
import { createRandom, randomOrder } from "../../src/model/numbers/random.js";
import { range } from "../support/naive.js";
import { isReadRight } from "./cures.js";
import { folderWith } from "./files.js";

const [CUT, MINUTE, USERS] = [Date.UTC(2024, 0, 1), 60_000, 6];
const two = (number) => String(number).padStart(2, "0");
const iso = (time) => new Date(time).toISOString();
const zone = (minutes, colon) =>
  `${minutes < 0 ? "-" : "+"}${two(Math.floor(Math.abs(minutes) / 60))}${colon}${two(Math.abs(minutes) % 60)}`;

/** Each gives the cells of a row's time, as a clock that is `ahead` minutes before UTC's shows it if it has a zone. */
const TIME_FORMS = [
  (time, ahead) => ({ time: iso(time + ahead * MINUTE).slice(0, 19) + zone(ahead, ":") }),
  (time, ahead) => {
    const [, day, month, year, clock] = new Date(time + ahead * MINUTE).toUTCString().split(" ");
    return { time: `${day}/${month}/${year}:${clock} ${zone(ahead, "")}` };
  },
  (time) => ({ ts: time / 1000 }),
  (time) => ({ timestamp: new Date(time) }),
  (time) => ({ date: iso(time).slice(0, 10), time: iso(time).slice(11, 19) }),
  (time) => ({ time: iso(time).slice(2, 19).replace("T", " ").replaceAll("-", "/") }),
  (time) => Object.fromEntries(["year", "month", "day"].map((part, at) => [part, Number(iso(time).split(/[-T]/)[at])])),
];

const text = (value) => (value instanceof Date ? value.toISOString() : value);
const WRITERS = {
  csv: (names, rows) =>
    [names, ...rows.map((row) => names.map((name) => text(row[name])))].map((cells) => `${cells}\n`).join(""),
  jsonl: (names, rows) => rows.map((row) => `${JSON.stringify(row, names)}\n`).join(""),
  parquet: (names, rows) =>
    Buffer.from(
      parquetWriteBuffer({ columnData: names.map((name) => ({ name, data: rows.map((row) => row[name]) })) }),
    ),
};

function randomLog(seed) {
  const random = createRandom(`log ${seed}`);
  const below = (count) => Math.floor(random() * count);
  const pick = (items) => items[below(items.length)];
  const [form, format, countName] = [pick(TIME_FORMS), pick(Object.keys(WRITERS)), pick(["count", "views", "f0_"])];
  const idOf = pick([(user) => user, (user) => `p${user}`]);
  const reads = range(20 + below(30)).map((at) => {
    const reader = below(USERS);
    const time = CUT + (at % 2 ? below(1500) : -1 - below(1500)) * MINUTE;
    return { reader, owner: (reader + 1 + below(USERS - 1)) % USERS, count: 2 + below(9), time };
  });
  const rows = reads.map(({ reader, owner, count, time }) => ({
    reader: idOf(reader),
    owner: idOf(owner),
    [countName]: count,
    ...form(time, pick([-480, 0, 330, 780])),
    device: pick(["web", "app"]),
  }));
  const inFolders = ["year", "month", "date"].filter((name) => name in rows[0] && random() < 0.5);
  const partCount = 1 + below(3);
  const parts = new Map();
  for (const row of rows) {
    const part = below(partCount);
    const name = part === 2 ? "7c9e6679-7425-40de-944b" : `part-0000${part}`;
    const path = ["reads", ...inFolders.map((key) => `${key}=${row[key]}`), `${name}.${format}`].join("/");
    parts.set(path, [...(parts.get(path) ?? []), row]);
  }
  const files = [...parts].map(([path, own]) => {
    const names = Object.keys(rows[0]).filter(
      (name) => !inFolders.includes(name) && (name !== "device" || random() < 0.5),
    );
    return [
      path,
      WRITERS[format](
        Array.from(randomOrder(names.length, random), (at) => names[at]),
        own,
      ),
    ];
  });
  const users = `id,lat,lon\n${range(USERS)
    .map((user) => `${idOf(user)},40,${-80 - user}\n`)
    .join("")}`;
  return {
    reads,
    files: { ...Object.fromEntries(files), "users.csv": users, "edges.csv": `src,dst\n${idOf(0)},${idOf(1)}\n` },
  };
}

function matrixOf(reads) {
  const counts = Array(USERS * USERS).fill(0);
  for (const { reader, owner, count } of reads) counts[USERS * owner + reader] += count;
  return counts;
}

const rowsOf = ({ offsets, readers, counts }) =>
  Array.from(readers, (reader, at) => ({
    reader,
    owner: offsets.findLastIndex((first) => first <= at),
    count: counts[at],
  }));

async function expectHabits(first, count) {
  const wrong = [];
  for (let seed = first; seed < first + count; seed++) {
    const { reads, files } = randomLog(seed);
    const folder = folderWith(files);
    const read = async (options) =>
      (await withReads(await loadDataset(folder, options), { readCost: 1, billFrom: "2024-01-01" })).reads;
    const expected = [true, false].map((isEarly) => matrixOf(reads.filter(({ time }) => time < CUT === isEarly)));
    const isRight = ({ planned, billed }) =>
      String([planned, billed].map((one) => matrixOf(rowsOf(one)))) === String(expected);
    if (!(await isReadRight(read, isRight))) wrong.push(`${seed}: ${await read().then(() => "misread", String)}`);
  }
  expect(wrong.join("\n")).toBe("");
}

test("each is split right, or refused with a cure that works", () => expectHabits(0, 30));
test("so are many more", { tags: "slow" }, () => expectHabits(30, 400));
