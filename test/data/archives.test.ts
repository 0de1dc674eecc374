import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { loadDataset } from "../../src/data/datasets/load.js";
import { edgesOf, fileWith, monthsOf, refusal } from "./files.js";
import { tarOf, workbookOf, zipOf } from "./graph-writers.js";

const FOLDER = {
  "d/edges.txt": "a b\r\n",
  "d/users.csv": "id,lat,lon\r\na,1,2\r\nb,3,4\r\n",
  "d/clouds.csv": "name,lat,lon\nx,1,2\ny,3,4\n",
  "d/activity.csv": "id,month,volume\na,0,2\nb,1,3\n",
  "d/dataset.json": '{"format":1,"synthetic":"all"}',
};

test.each([
  ["d.zip", zipOf(FOLDER)],
  ["d.tar.gz", gzipSync(tarOf(FOLDER))],
])("a whole folder is read from %s, and nothing is written", async (name, bytes) => {
  const file = fileWith(name, bytes);
  const dataset = await loadDataset(file);
  expect([edgesOf(dataset), dataset.clouds.length, dataset.synthetic]).toEqual([["a-b"], 2, "all"]);
  expect(monthsOf(dataset).volumes).toEqual([
    [2, 0],
    [0, 3],
  ]);
  expect(readdirSync(dirname(file))).toEqual([name]);
});

test("a workbook's sheets make a folder, and long ids keep their digits", async () => {
  const long = "9007199254740993";
  const sheets = {
    Edges: [
      ["from", "to"],
      [long, "7"],
    ],
    Users: [
      ["id", "lat", "lon"],
      [long, "1.5", "2"],
      ["7", "3", "4"],
    ],
  };
  const dataset = await loadDataset(fileWith("d.xlsx", workbookOf(sheets)));
  expect([edgesOf(dataset), [...dataset.homes.lat]]).toEqual([[`${long}-7`], [1.5, 3]]);
});

function claiming(bytes, size) {
  bytes.writeUInt32LE(size, bytes.indexOf("PK\x01\x02") + 24);
  return bytes;
}

test.each([
  ["two graphs", () => zipOf({ "a.txt": "1 2\n", "b.txt": "2 3\n" }), /several tables or graphs: .*a\.txt.*b\.txt/],
  ["a bad row", () => zipOf({ "d/a.txt": "1 2\n3\n4 5\n" }), /g\.bin.d.a\.txt, line 2/],
  ["a path that leads out", () => zipOf({ "../a.txt": "1 2\n" }), /cannot be unpacked/],
  ["a huge stated size", () => claiming(zipOf({ "a.txt": "1 2\n" }), 2 ** 31), /more than 32 MiB/],
  ["more than its stated size", () => claiming(zipOf({ "a.txt": "1 2\n3 4\n" }), 4), /cannot be unpacked/],
  ["too much for its size", () => gzipSync(tarOf({ "a.txt": Buffer.alloc(33 << 20) })), /more than 32 MiB/],
  ["its end cut off", () => tarOf({ "a.txt": "1 2\n", "b.txt": "2 3\n" }).subarray(0, 1024), /truncated/],
])("an archive with %s is refused", async (_, bytes, message) => {
  expect(await refusal(loadDataset(fileWith("g.bin", bytes())))).toMatch(message);
});
