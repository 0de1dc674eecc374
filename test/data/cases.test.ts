// Files as other programs write them. Each holds the graph of clean/, under some naming of its seven users.
import { join } from "node:path";
import { Command } from "commander";
import { describe, expect, test } from "vitest";
import { addDatasetOptions, loadOptionsFrom } from "../../src/cli/flags/dataset.js";
import { dataset as datasetSchema } from "../../src/commands/experiment/dataset-schema.js";
import { importCheckIns } from "../../src/data/checkins/import.js";
import { loadDataset } from "../../src/data/datasets/load.js";
import { readPlacement } from "../../src/data/placements/placement-file.js";
import { contentOf, edgesOf, fileWith, idsOf, loadWithWarnings, refusal } from "./files.js";

const at = (name) => join(import.meta.dirname, "../fixtures/cases", name);
const PAIRS = ["01", "02", "12", "23", "34", "36", "45", "46", "56"];
const NAMES = ["ana", "ben", "cho", "dev", "eli", "fay", "gus"];
const LATITUDES = [47.6, 47.2, 37.8, 41.9, 40.7, 40.4, 33.7];
const LONGITUDES = [-122.3, -122.4, -122.4, -87.6, -74, -74.4, -84.4];
const from = (first) => NAMES.map((_, user) => String(first + user));
const unordered = (edges) => edges.map((edge) => edge.split("-").sort().join("-")).sort();

function expectGraph(dataset, ids) {
  expect(idsOf(dataset).sort()).toEqual(ids.toSorted());
  expect(unordered(edgesOf(dataset))).toEqual(unordered(PAIRS.map(([one, other]) => `${ids[one]}-${ids[other]}`)));
}

function expectHomes(dataset, ids) {
  expectGraph(dataset, ids);
  expect(dataset.synthetic).toBeUndefined();
  for (const [user, id] of ids.entries()) {
    expect(dataset.homes.lat[dataset.ids.indexOf(id)]).toBeCloseTo(LATITUDES[user], 6);
    expect(dataset.homes.lon[dataset.ids.indexOf(id)]).toBeCloseTo(LONGITUDES[user], 6);
  }
}

describe("the graph is read from", () => {
  test.each([
    ["row-id-edges.csv", from(11), '"user_id", "following_id"'],
    ["typed-header.csv", from(11), ":START_ID"],
    ["time-first.dat", from(11), "columns 2 and 3"],
    ["relation-between.sif", NAMES, ""],
    ["friend-list.csv", NAMES, "lists of friends"],
    ["pandas-default.csv", from(11), "header"],
    ["matrix.csv", from(0), "adjacency matrix"],
    ["edge-index.txt", from(0), "two rows"],
    ["dimacs.col", from(1), ""],
    ["pajek.net", NAMES, ""],
    ["igraph.lgl", NAMES, ""],
    ["networkx.adjlist", from(11), "her friends"],
    ["psql.txt", from(11), '"user_id", "friend_id"'],
    ["size-in-comment.mtx", from(1), "from a comment"],
    ["out.removed-edges", from(1), "1 edge that the file removes"],
    ["konect.tar.bz2", from(1), "out.net"],
  ])("%s", async (name, ids, said) => {
    const { dataset, warnings } = await loadWithWarnings(at(name));
    expectGraph(dataset, ids);
    expect(warnings).toContain(said);
  });
});

describe("the graph and its homes are read from", () => {
  test.each([
    "clean",
    "igraph-gml",
    "igraph-graphml",
    "homes-inside.graphml",
    "homes-inside.json",
    "homes-inside.gexf",
    "folder.zip",
    "excel",
  ])("%s", async (name) => {
    const dataset = await loadDataset(at(name));
    expectHomes(dataset, NAMES);
    expect(contentOf(dataset)).toEqual(contentOf(await loadDataset(at("clean"))));
  });

  test("gml-entities", async () => {
    expectHomes(await loadDataset(at("gml-entities")), ["Zoë", "Åsa", ...NAMES.slice(2)]);
  });

  test.each(["row-id.csv", "foursquare.csv"])("the check-ins %s", async (name) => {
    const { dataset } = await importCheckIns(at("check-ins/edges.txt"), at(`check-ins/${name}`));
    expectHomes(dataset, from(1));
    expect([...dataset.storageCost]).toEqual(NAMES.map(() => 3));
  });
});

describe("an ambiguous file is refused with its line and its cure:", () => {
  test.each([
    ["count-line.txt", /line 1: .*numbers of users and edges.*--edge-header yes/, from(11)],
    ["pandas-no-index.csv", /line 1: .*column numbers.*--edge-header yes/, from(11)],
    ["word-header.csv", /line 1: .*column names.*--edge-header yes/, NAMES],
  ])("%s", async (name, message, ids) => {
    expect(await refusal(loadDataset(at(name)))).toMatch(message);
    expectGraph(await loadDataset(at(name), { edgeHeader: "yes" }), ids);
    expect((await loadDataset(at(name), { edgeHeader: "no" })).graph.edgeCount).toBe(10);
  });

  test("row-id-users", async () => {
    expect(await refusal(loadDataset(at("row-id-users")))).toMatch(/users.csv, line 1: .*--user-columns id=user_id/);
    expectHomes(await loadDataset(at("row-id-users"), { userColumns: "id=user_id" }), from(1));
  });

  test("longitude-first.txt", async () => {
    const files = [at("check-ins/edges.txt"), at("check-ins/longitude-first.txt")] as const;
    expect(await refusal(importCheckIns(...files))).toMatch(/line 1: .*swapped.*--checkin-columns lat=4,lon=3/);
    expectHomes((await importCheckIns(...files, { checkinColumns: "lat=4,lon=3" })).dataset, from(1));
  });
});

describe("ids with spaces are read from", () => {
  test.each([
    ["names-with-spaces.edgelist", NAMES.map((name) => `${name[0].toUpperCase()}${name.slice(1)} Lee`)],
    ["tuple-ids.edgelist", ["(0, 0)", "(0, 1)", "(0, 2)", "(1, 0)", "(1, 1)", "(1, 2)", "(2, 0)"]],
  ])("%s, once the flag that the refusal names is given", async (name, ids) => {
    expect(await refusal(loadDataset(at(name)))).toMatch(/line 1: .*--graph-format spaced-ids/);
    expectGraph(await loadDataset(at(name), { graphFormat: "spaced-ids" }), ids);
  });
});

describe("a Scotch mapping", () => {
  test("places every user on her nearest cloud", async () => {
    const dataset = await loadDataset(at("clean"));
    const nearest = NAMES.map((_, user) => dataset.preferences[user * dataset.clouds.length]);
    expect([...(await readPlacement(at("scotch.map"), dataset)).masters]).toEqual(nearest);
  });

  test.each([
    ["8\n1 0\n", /line 1: .*places 8 users/],
    ["7\n1 0\n2 0\n", /truncated/],
    ["7\n1 0\n2 10\n", /line 3: .*from 0 to 9/],
    ["7\n1 0\n2 0\n3 0\n4 0\n5 0\n6 0\n6 0\n", /line 8: .*twice/],
  ])("is refused, case %#", async (text, message) => {
    expect(await refusal(readPlacement(fileWith("p.map", text), await loadDataset(at("clean"))))).toMatch(message);
  });
});

test("the column options are flags, and keys of an experiment's dataset", async () => {
  const flags = addDatasetOptions(new Command()).parse(
    ["--dataset", at("row-id-users"), "--user-columns", "id=user_id", "--edge-columns", "2,1"],
    { from: "user" },
  );
  expectHomes(await loadDataset(at("row-id-users"), { ...loadOptionsFrom(flags.opts()), warn: undefined }), from(1));
  const { source, ...options } = datasetSchema.parse({
    source: at("row-id-users"),
    userColumns: "id=2",
    edgeColumns: "1,2",
  });
  expectHomes(await loadDataset(source, options), from(1));
});
