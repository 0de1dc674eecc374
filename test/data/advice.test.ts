// Each flag that a refusal offers is pasted after the flags that were given. It must mend the fault, and leave data.
import { join } from "node:path";
import { expect, test } from "vitest";
import { readCheckIns } from "../../src/data/checkins/read-checkins.js";
import { withReads } from "../../src/data/reads/with-reads.js";
import { loadDataset, readPlacement } from "../../src/index.js";
import { optionsOf, pastedAfter } from "./cures.js";
import { folderWith, refusal } from "./files.js";

const USERS = "id,lat,lon\n1,40,-74\n2,47,-122\n3,41,-87\n";
const rows = (count, rowAt) => Array.from({ length: count }, (_, at) => `${rowAt(at)}\n`).join("");
const withColumn = (...cells) => rows(4, (at) => `${USERS.split("\n")[at]},${cells[at]}`);

/** Reads every file of the folder, and counts what is left of the last. */
async function sizeOf(folder, files, options) {
  if (files["check-ins.csv"]) return (await readCheckIns(join(folder, "check-ins.csv"), options)).users.length;
  const dataset = await loadDataset(folder, options);
  if (files["today.csv"]) return (await readPlacement(join(folder, "today.csv"), dataset, options)).masters.length;
  if (files["reads.csv"]) return (await withReads(dataset, { readCost: 1 })).reads.planned.readers.length;
  return files["activity.csv"] ? dataset.activity.monthCount : dataset.graph.edgeCount;
}

function readerOf(more) {
  const files = { "edges.txt": "1 2\n2 3\n", "users.csv": USERS, ...more };
  const folder = folderWith(files);
  return (options) => sizeOf(folder, files, options);
}

test.each([
  ["a lost ping", { "users.csv": "id,latency:a,latency:b\n1,,9\n2,5,9\n3,9,5\n" }],
  ["a missing cost", { "users.csv": withColumn("storage", "", 1, 1) }],
  ["a unit in one cell", { "users.csv": withColumn("storage", "3 blocks", 1, 1) }],
  [
    "a cost under another name",
    { "users.csv": withColumn("bytes_stored", 1, 2, 3).replace("id", "who") },
    "--user-columns id=who",
  ],
  ["a rate under another name", { "users.csv": withColumn("daily traffic (MB)", 1, 2, 3) }],
  ["other ids", { "users.csv": "id,new id,y,x\n7,1,40,-74\n8,2,47,-122\n9,3,41,-87\n" }, "--user-columns lat=y,lon=x"],
  ["two columns of ids", { "users.csv": withColumn("user_id", 3, 1, 2).replace("lat", "y") }, "--user-columns lat=y"],
  ["a repeated user", { "users.csv": `${USERS}1,40,-74\n` }],
  ["no homes", { "users.csv": "id\n1\n2\n3\n" }],
  ["a decimal mark", { "users.csv": "id;lat;lon;storage\n1;1;2;1.234\n2;1;2;1\n3;1;2;1\n" }],
  ["an order of dates", { "users.csv": withColumn("joined", "3/4/2024", "3/5/2024", "3/6/2024") }],
  ["a wrong count", { "dataset.json": '{"format": 1, "edges": 5}' }],
  ["an unknown friend", { "edges.txt": "1 2\n2 9\n" }],
  ["a short row", { "edges.txt": "1 2\n3\n2 3\n" }],
  [
    "edges that are mostly loops",
    { "edges.txt": rows(9, (at) => (at ? `${1 + (at % 3)} ${1 + (at % 3)} x` : "1 2 x")) },
  ],
  ["an unknown writer", { "activity.csv": "id,month,volume\n9,1,1\n1,1,1\n" }],
  ["an unknown reader", { "reads.csv": "reader,owner\n9,1\n1,2\n" }],
  ["counts under another name", { "reads.csv": "who,owner,hits\n1,2,5\n" }, "--read-columns reader=who"],
  ["a placed stranger", { "today.csv": "id,master\n9,0\n1,0\n2,0\n3,0\n" }],
  [
    "swapped coordinates",
    { "check-ins.csv": `who,time,lat,lon\n${rows(4, (at) => `${at % 2},2010-10-19,-74,40`)}` },
    "--checkin-columns user=who",
  ],
  [
    "an unnamed user",
    { "check-ins.csv": `at,lat,lon,who\n${rows(4, (at) => `2010-10-19,40,-74,${at % 2}`)}` },
    "--checkin-columns time=at",
  ],
])("the advice for %s works", async (_, files, given = "") => {
  const read = readerOf(files);
  const pasted = pastedAfter(given, await refusal(read(optionsOf(given))));
  expect(pasted).not.toEqual([]);
  for (const options of pasted) expect(await read(options), JSON.stringify(options)).toBeGreaterThan(0);
});

test.each([
  ["edges", { "edges.txt": "1 8\n8 9\n" }],
  ["users", { "users.csv": withColumn("storage", "a", "b", "c") }],
  ["activity", { "activity.csv": "id,month,volume\n8,1,1\n9,1,1\n" }],
  ["reads", { "reads.csv": "reader,owner\n9,1\n1,8\n" }],
  ["masters", { "today.csv": "id,master\n9,0\n1,0\n2,0\n" }],
])("no flag is offered that would leave no %s to use", async (_, files) => {
  expect(await refusal(readerOf(files)({}))).not.toMatch(/--skip/);
});

test("a lost ping keeps its user, and that cloud comes last", async () => {
  const folder = folderWith({ "edges.txt": "1 2\n", "users.csv": "id,latency:a,latency:b\n1,,900\n2,5,9\n" });
  const [options] = pastedAfter("", await refusal(loadDataset(folder)));
  expect([...(await loadDataset(folder, options)).preferences]).toEqual([1, 0, 0, 1]);
});
