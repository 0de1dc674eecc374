// Files as R, Spark, Hive, warehouses and applications write them. Each has the graph of clean/, under some naming.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { importCheckIns } from "../../src/data/checkins/import.js";
import { loadDataset } from "../../src/data/datasets/load.js";
import { readPlacement } from "../../src/data/placements/placement-file.js";
import { scorePlacement } from "../../src/model/costs/score.js";
import { createProblem } from "../../src/search/create-problem.js";
import { runCli, scratchFolder } from "../support/cli.js";
import { isReadRight } from "./cures.js";
import { contentOf, edgesOf, fileWith, folderWith, idsOf, loadWithWarnings, refusal } from "./files.js";

const at = (name) => join(import.meta.dirname, "../fixtures/exports", name);
const PAIRS = ["01", "02", "12", "23", "34", "36", "45", "46", "56"];
const NAMES = ["ana", "ben", "cho", "dev", "eli", "fay", "gus"];
const from = (first) => NAMES.map((_, user) => String(first + user));
const unordered = (edges) => edges.map((edge) => edge.split("-").sort().join("-")).sort();
const edgesFor = (ids) => unordered(PAIRS.map(([one, other]) => `${ids[one]}-${ids[other]}`));

test.each([
  ["r-row-names/unquoted.tsv", from(1), '"row names", "weight"'],
  ["r-row-names/unquoted.tsv", from(1), "", { edgeColumns: "from,to" }],
  ["r-row-names/filtered.txt", from(1), "row names"],
  ["r-row-names/users", NAMES, "row names"],
  ["quotes/stray-quote.tsv", NAMES, "plain text"],
  ["quotes/backslash-quote.csv", NAMES, '"text"'],
  ["quotes/backslash-users", NAMES, '"bio"'],
  ["misleading-headings/source-column", from(1), 'ignored the column "source"'],
  ["misleading-headings/tenant.csv", from(1), 'ignored the column "account_id"'],
  ["latency-column/latency-ms", NAMES, 'ignored the column "latency_ms"'],
  ["null-ends/NA.csv", NAMES, "3 rows with a missing end"],
  ["null-ends/backslash-N.csv", NAMES, "3 rows with a missing end"],
  ["null-ends/empty.csv", NAMES, "3 rows with a missing end"],
  ["null-ends/apoc.csv", from(0), "7 rows with a missing end"],
  ["null-ends/cost", NAMES, "", { missingCost: 1 }],
  ["part-files/second-file", NAMES, "joined 2 files"],
  ["part-files/follows.zip", NAMES, "joined 2 files"],
  ["part-files/spark", NAMES, "joined 2 files"],
  ["part-files/spark/edges.csv", NAMES, "joined 2 files"],
  ["not-friendships/status.csv", from(1), "2 rows that --edges-where rules out", { edgesWhere: "status=accepted" }],
  ["not-friendships/status.csv", from(1), "", { edgesWhere: "3!=Blocked|denied" }],
  ["null-island/folder", NAMES, "3 users at (0, 0)"],
  ["spark-text/c0-header.csv", NAMES, "header"],
  ["spark-text/hive-000000_0", from(1), ""],
  ["spark-text/rdd-part-00000", from(1), ""],
  ["whole-numbers-as-floats/savetxt", from(1), "whole numbers"],
  ["whole-numbers-as-floats/r-1e05", from(99997), "whole numbers"],
  ["whole-numbers-as-floats/pandas.csv", from(1), "whole numbers"],
  ["check-in-times/joined", NAMES, ""],
])("%s is read right, and says what it left out", async (name, ids, said, options = {}) => {
  const files = [];
  const { dataset, warnings } = await loadWithWarnings(at(name), { ...options, onRead: (file) => files.push(file) });
  expect(unordered(edgesOf(dataset))).toEqual(edgesFor(ids));
  expect([dataset.graph.userCount, dataset.clouds.length]).toEqual([7, 10]);
  expect(warnings).toContain(said);
  const repeated = await loadDataset(at(name), Object.assign({}, options, ...files.map(({ flags }) => flags)));
  expect(contentOf(repeated)).toEqual(contentOf(dataset));
});

test.each([
  ["not-friendships/status.csv", /"status" has "accepted", "blocked", "denied".*--edges-where status=accepted/],
  ["not-friendships/unfollow.csv", /"action" has "follow", "unfollow"/],
  ["handle-case/mentions.csv", /"Ben" and "ben" are two users/],
])("%s gets a warning with the cause", async (name, message) => {
  expect((await loadWithWarnings(at(name))).warnings).toMatch(message);
});

test.each([
  ["misleading-headings/user-item.csv", /two kinds of things/, 11],
  ["spark-text/show.txt", /line 14: .*truncated/, 9],
  ["formats/twomode.net", /two modes/, 4],
  ["null-ends/cost", /line 4: .*missing/, undefined],
  ["hypergraph/nets.hgr", /hypergraph/, undefined],
])("%s is refused, and its cure works", async (name, message, edges) => {
  expect(await refusal(loadDataset(at(name)))).toMatch(message);
  if (edges)
    expect(
      await isReadRight(
        (options) => loadDataset(at(name), options),
        ({ graph }) => graph.edgeCount === edges,
      ),
    ).toBe(true);
});

test.each([
  [
    "two pairs of headings",
    "src,dst,user1,user2\n1,2,4,5\n1,3,5,6\n2,3,1,4\n3,4,2,6\n",
    /"1"–"2", "1"–"3".*or else "4"–"5"/,
    "1-2,1-3,2-3,3-4",
  ],
  ["a step before few rows", "1 1 2\n1 1 3\n2 2 3\n3 3 4\n3 4 5\n4 5 1\n", /themselves/, "1-2,1-3,1-5,2-3,3-4,4-5"],
  ["quotes that pair up by chance", 'a,b,text\n1,2,"so\n2,3,ok\n3,4,12"\n', /line 2: .*3 lines/, "1-2,2-3,3-4"],
  ["a quote that never closes", 'src,dst,text\n1,2,"so\n2,3,ok\n', /never closed/, "1-2,2-3"],
  ["a delimiter within text", "text,src,dst\nhi,1,2\nwell,no,2,3\nok,3,4\n", /line 3: .*4 cells/, "1-2,3-4"],
  ["a short row", "src,dst\n1,2\n2\n3,4\n", /line 3/, "1-2,3-4"],
  ["an id that a float has rounded", "1.234567e+17 2\n", /may be lost/, "2-1.234567e+17"],
])("a table with %s is refused, and a cure that it prints works", async (_, text, message, edges) => {
  const file = fileWith("g.csv", text);
  expect(await refusal(loadDataset(file))).toMatch(message);
  expect(
    await isReadRight(
      (options) => loadDataset(file, options),
      (dataset) => String(edgesOf(dataset)) === edges,
    ),
  ).toBe(true);
});

test("users who are listed keep ids that look like nulls or floats", async () => {
  const folder = folderWith({ "users.csv": "id,lat,lon\nNA,1,2\n1,3,4\n1.0,5,6\n", "edges.txt": "NA 1\n1 1.0\n" });
  expect(edgesOf(await loadDataset(folder))).toEqual(["NA-1", "1-1.0"]);
});

test.each([
  "quotes/check-ins.tsv",
  "check-in-times/date-hour.csv",
  "check-in-times/microseconds.csv",
  "check-in-times/us-date.csv",
])("the check-ins of %s all count, in March 2024", async (name) => {
  const { dataset } = await importCheckIns(at("clean/edges.csv"), at(name));
  expect([...dataset.storageCost]).toEqual(NAMES.map(() => (name.startsWith("quotes") ? 3 : 2)));
  expect([dataset.activity.firstMonth, dataset.activity.monthCount]).toEqual(["2024-03", 1]);
});

test("dates that leave day and month open are refused, with both cures", async () => {
  const file = fileWith("c.csv", readFileSync(at("check-in-times/us-date.csv"), "utf8").replaceAll("3/25", "3/4"));
  const read = (options) => importCheckIns(at("clean/edges.csv"), file, options);
  expect(await refusal(read())).toMatch(/line 2: .*day first/);
  for (const month of ["2024-03", "2024-04"])
    expect(await isReadRight(read, ({ dataset }) => dataset.activity.firstMonth === month)).toBe(true);
});

test.each([
  ...["id-part.csv", "region.csv", "one-line.part", "savetxt.part"].map((name) => [
    name,
    () => at(`placement-forms/${name}`),
  ]),
  ["a JSON list", () => fileWith("p.json", "[0, 0, 0, 1, 2, 2, 2]")],
  ["no header", () => fileWith("p.csv", "ana,west\nben,west\ncho,west\ndev,central\neli,east\nfay,east\ngus,east\n")],
])("the placement in %s is read", async (_, path) => {
  const dataset = await loadDataset(at("clean"), { clouds: at("placement-forms/clouds.csv") });
  expect([...(await readPlacement(path(), dataset)).masters]).toEqual([0, 0, 0, 1, 2, 2, 2]);
});

test("a partition follows the order of the graph that was partitioned", async () => {
  const dataset = await loadDataset(at("partition-order/folder"));
  const own = at("partition-order/folder/edges.graph.part.2");
  const byUsers = idsOf(dataset).map((id) => Number(Number(id) > 3));
  for (const file of [
    own,
    fileWith("moved.part", readFileSync(own)),
    fileWith("edges.graph.part.2", byUsers.join("\n")),
  ]) {
    const { masters } = await readPlacement(file, dataset);
    expect(scorePlacement(createProblem(dataset), masters).slaves.total).toBe(2);
  }
});

test("archives' inner links are resolved, and the rarer formats are read whole", async () => {
  for (const name of ["links/hardlink.tgz", "links/symlink.tgz"])
    expect((await loadDataset(at(name))).clouds).toHaveLength(2);
  const sizes = async (name) => loadDataset(at(name)).then(({ graph }) => [graph.userCount, graph.edgeCount]);
  expect([await sizes("formats/neglist.net"), await sizes("formats/padded.txt.bz2")]).toEqual([
    [4, 3],
    [60, 200],
  ]);
  expect((await loadDataset(at("formats/nested.gexf"))).storageCost[0]).toBe(100);
});

describe("parts", () => {
  test.each([
    ["a bad row", { "edges/part-0": "src,dst\n1,2", "edges/part-1": "src,dst\n2,3\n4\n5,6\n" }, /part-1, line 3/],
    [
      "an unknown user",
      { "users.csv": "id,lat,lon\n1,2,3\n2,3,4\n", "edges_1.csv": "1,2\n", "edges_2.csv": "2,1\n2,9\n" },
      /edges_2.csv, line 2/,
    ],
    [
      "another header",
      { "edges/part-0": "src,dst,t\n1,2,3\n", "edges/part-1": "t,source,target\n2,3,4\n" },
      /part-1: This part starts/,
    ],
    ["a gap", { "edges-0.csv": "1,2\n", "edges-2.csv": "2,3\n" }, /part is missing/],
    ["a job at work", { "edges/part-0": "1,2\n", "edges/_temporary/0": "" }, /not finished/],
    ["a bad JSON line", { "edges.jsonl": '{"src":1,"dst":2}\n{"src":2,"dst":3}\n{"src":3,\n' }, /edges.jsonl, line 3/],
  ])("with %s are refused at the right place", async (_, files, message) => {
    expect(await refusal(loadDataset(folderWith(files)))).toMatch(message);
  });

  test("in folders by key answer to the filter", async () => {
    const folder = folderWith({ "edges/status=ok/part-0": "1,2\n", "edges/status=blocked/part-0": "2,3\n" });
    expect((await loadWithWarnings(folder)).warnings).toMatch(/every "status": "blocked", "ok"/);
    expect(edgesOf(await loadDataset(folder, { edgesWhere: "status=ok" }))).toEqual(["1-2"]);
  });

  test("do not include an older copy, which is named as left out", async () => {
    const { dataset, warnings } = await loadWithWarnings(
      folderWith({ "edges.csv": "1,2\n", "edges_2019.csv": "2,3\n", "likes.csv": "", "README.md": "" }),
    );
    expect(edgesOf(dataset)).toEqual(["1-2"]);
    expect(warnings).toMatch(/left out "edges_2019.csv".*\n.*left out "likes.csv":/);
  });
});

test("dataset info shows the reading, and --save settles the folder", () => {
  const cwd = scratchFolder();
  cpSync(at("not-friendships/status.csv"), join(cwd, "d/edges.csv"));
  folderWith({ "d/today.csv": "" }, cwd);
  const { stdout } = runCli(["dataset", "info", "d", "--edges-where", "status!=blocked|denied", "--save"], { cwd });
  expect(stdout).toMatch(
    /used 9 of 12 lines.*user ← sender_id.*Left out today.csv.*--edge-columns sender_id,recipient_id --edges-where 'status!=blocked\|denied'/s,
  );
  const again = runCli(["dataset", "info", "d", "--json"], { cwd });
  expect(JSON.parse(again.stdout)).toMatchObject({ edges: 9, reading: { options: { edgeHeader: "yes" } } });
  expect(again.stderr).not.toContain("today.csv");
});
