// Tables that are split into folders such as month=2024-03, whose files lack that column.
import { gzipSync } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import { loadDataset, readPlacement, withReads } from "../../src/index.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { range } from "../support/naive.js";
import { isReadRight } from "./cures.js";
import { edgesOf, fileWith, folderWith, monthsOf, refusal } from "./files.js";

const BASE = {
  "edges.csv": "src,dst\n1,2\n2,3\n3,4\n",
  "users.csv": "id,lat,lon\n1,47,-122\n2,41,-87\n3,40,-74\n4,33,-84\n",
};
const DAYS = ["2023-12-31", "2024-01-05", "2024-03-09", "2024-12-01"];
const random = createRandom("partitions");
const ROWS = range(60).map((row) => [
  1 + (row % 4),
  1 + ((row + 1 + Math.floor(3 * random())) % 4),
  DAYS[Math.floor(4 * random())],
]);
const csv = (header, rows) => `${header}${rows.map((row) => `${row}\n`).join("")}`;
const parquet = (names, rows) =>
  Buffer.from(
    parquetWriteBuffer({
      columnData: names.map((name, at) => ({ name, data: rows.map((row) => row[at]), type: "INT32" })),
    }),
  );

function split(table, folderOf, name, write) {
  const rowsOn = (day) => ROWS.filter((row) => row[2] === day).map((row) => row.slice(0, 2));
  return folderWith({
    ...BASE,
    ...Object.fromEntries(DAYS.map((day) => [`${table}/${folderOf(day)}/${name}`, write(rowsOn(day))])),
  });
}

const byParts = (day) => day.replace(/(\d+)-0?(\d+)-0?(\d+)/, "year=$1/month=$2/day=$3");
const readsOf = async (folder, options = {}) =>
  (await withReads(await loadDataset(folder, options), { readCost: 1, billFrom: "2024-03-01" })).reads;

test.each([
  ["dates", (day) => `dt=${day}`, "part-0.csv", (rows) => csv("reader,owner\n", rows)],
  [
    "escaped times",
    (day) => `ts=${day} 00%3A00%3A00`,
    "part-0.csv.gz",
    (rows) => gzipSync(csv("reader,owner\n", rows)),
  ],
  ["years, months and days", byParts, "part-0.parquet", (rows) => parquet(["reader", "owner"], rows)],
  [
    "dates, with no header",
    (day) => `when=${day}`,
    "part-0",
    (rows) => csv("", rows),
    { readColumns: "reader=1,owner=2,time=when" },
  ],
])("a log in folders of %s is split as the whole table is", async (_, folderOf, name, write, options) => {
  const whole = folderWith({ ...BASE, "reads.csv": csv("reader,owner,time\n", ROWS) });
  expect(await readsOf(split("reads", folderOf, name, write), options)).toEqual(await readsOf(whole));
});

test("the months of different years stay apart", async () => {
  const whole = folderWith({ ...BASE, "activity.csv": csv("id,volume,month\n", ROWS) });
  const parts = split("activity", byParts, "part-0.csv", (rows) => csv("id,volume\n", rows));
  expect(monthsOf(await loadDataset(parts))).toEqual(monthsOf(await loadDataset(whole)));
});

test("a placement takes its masters from its folders", async () => {
  const dataset = await loadDataset(folderWith(BASE));
  const folder = folderWith({
    "region=New%20York/part-0.csv": "id\n1\n3\n",
    "region=Chicago/part-0.csv": "id\n2\n4\n",
  });
  const { masters } = await readPlacement(folder, dataset);
  expect([...masters].map((cloud) => dataset.clouds[cloud].name)).toEqual([
    "New York",
    "Chicago",
    "New York",
    "Chicago",
  ]);
});

test("edges that are split by one of their ends are refused", async () => {
  const folder = folderWith({
    "edges/user_id=1/part-0.csv": "friend_id,weight\n2,1\n3,2\n",
    "edges/user_id=2/part-0.csv": "friend_id,weight\n3,4\n",
  });
  expect(await refusal(loadDataset(folder))).toMatch(/split into folders by "user_id"/);
});

test("a header with fewer cells than its rows does not choose the ends alone", async () => {
  const pairs = range(40)
    .map((row) => [(7 * row) % 13, 13 + ((5 * row) % 11) - (row % 3) * 4])
    .filter(([one, other]) => one !== other);
  const printed = pairs.map((pair, row) => `${row} ${pair.join(" ")} 2024-03-05 10:00:00\n`).join("");
  const expected = edgesOf(await loadDataset(fileWith("g.csv", csv("src,dst\n", pairs))));
  const file = fileWith("g.txt", `  user_id friend_id created_at\n${printed}`);
  expect(
    await isReadRight(
      (options) => loadDataset(file, options),
      (dataset) => `${edgesOf(dataset)}` === `${expected}`,
    ),
  ).toBe(true);
});
