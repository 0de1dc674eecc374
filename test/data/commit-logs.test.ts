// Databricks' commits, and data that lies below a table's log.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadDataset } from "../../src/data/datasets/load.js";
import { scratchFolder } from "../support/cli.js";
import { edgesOf, folderWith, refusal } from "./files.js";

const [first, retried, later] = ["tid-7-a-10", "tid-7-a-11", "tid-8-b-12"].map((name) => `part-0-${name}-c000.csv`);
const parts = { [first]: "1,2\n", [retried]: "2,3\n" };
const commit = (added, removed = []) => JSON.stringify({ added, removed });
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
const edgesIn = async (path, options) => edgesOf(await loadDataset(path, options));

test.each([
  [{ ...parts, _started_7: "", _committed_7: commit([retried]) }, ["2-3"]],
  [{ ...parts, _committed_7: commit([`${retried}.gz`]) }, ["2-3"]],
  [{ ...parts, [later]: "3,4\n", _committed_7: commit([retried]), _committed_8: commit([later]) }, ["2-3", "3-4"]],
  [{ ...parts, [later]: "3,4\n", _committed_7: commit([]) }, ["3-4"]],
  [{ [later]: "3,4\n", _committed_7: commit([retried]), _committed_8: commit([later], [retried]) }, ["3-4"]],
  [{ _committed_7: commit([]), ...under("day=1", { ...parts, _committed_7: commit([retried]) }) }, ["2-3"]],
])("a part of a committed write counts only if the commit adds it (%#)", async (files, edges) => {
  expect(await edgesIn(folderWith(under("edges", files)))).toEqual(edges);
});

test("a part that a commit adds must be there", async () => {
  const folder = folderWith(under("edges", { [first]: "1,2\n", _committed_7: commit([first, retried]) }));
  expect(await refusal(edgesIn(folder))).toMatch(/a-11-c000.csv", which is missing.*--ignore-counts/);
  expect(await edgesIn(folder, { ignoreCounts: true })).toEqual(["1-2"]);
});

test.each([
  ["_delta_log/0.json", "day=1/hour=2", /a Delta table/],
  ["_delta_log/0.json", "Xy", /a Delta table/],
  [".hoodie/hoodie.properties", "2024/03/05", /a Hudi table/],
  ["metadata/v1.metadata.json", "data", /an Iceberg table/],
  ["metadata/00001-a.metadata.json.gz", "data/day=1", /an Iceberg table/],
  ["_spark_metadata/0", "day=1", /only for this whole folder/],
  ["_temporary/0/attempt", "day=1", /has not finished/],
])("beside %s, the folder %s is refused, as are its parts and a link to it", async (log, inner, words) => {
  const folder = join(folderWith({ [log]: "", [`${inner}/part-0.csv`]: "1,2\n" }), inner);
  const [link, graph] = [join(scratchFolder(), "link"), folderWith({ "edges.txt": "1,2\n" })];
  symlinkSync(folder, link, "junction");
  for (const path of [folder, join(folder, "part-0.csv"), link]) {
    expect(await refusal(loadDataset(path))).toMatch(words);
    expect(await refusal(loadDataset(graph, { reads: path }).then(({ readLog }) => readLog.split()))).toMatch(words);
  }
});

test.each(["metadata/run.metadata.json", "_temporary/0/attempt"])(
  "%s does not bar a folder beside it",
  async (other) => {
    expect(await edgesIn(join(folderWith({ [other]: "", "export/part-0.csv": "1,2\n" }), "export"))).toEqual(["1-2"]);
  },
);
