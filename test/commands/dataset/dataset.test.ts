import { expect, test } from "vitest";
import { datasetInfo } from "../../../src/commands/dataset/info.js";
import { loadDataset } from "../../../src/data/datasets/load.js";
import { fileWith, folderWith } from "../../data/files.js";
import { runCli, scratchFolder } from "../../support/cli.js";

const json = (args, options) => JSON.parse(runCli(["dataset", ...args, "--json"], options).stdout);

test("list names the built-in datasets and cloud sets", () => {
  const { datasets, cloudSets } = json(["list"]);
  expect(datasets).toContainEqual(
    expect.objectContaining({ name: "twitter-like-full", users: 321_505, edges: 3_437_409 }),
  );
  expect(cloudSets.map(({ name }) => name)).toEqual([
    "aws",
    "aws-2023",
    "aws-v1",
    "azure",
    "azure-2023",
    "azure-v1",
    "gcp",
    "gcp-2023",
    "gcp-v1",
    "us10",
    "world10",
  ]);
});

test("info counts degrees, components and users per nearest cloud", () => {
  const users = "id,preferences\na,x\nb,x\nc,y\nd,x\ne,x\nf,y\n";
  const info = json([
    "info",
    folderWith({ "edges.txt": "a b\nb c\nd e\n", "users.csv": users, "clouds.csv": "name\nx\ny\n" }),
  ]);
  expect(info).toMatchObject({
    users: 6,
    edges: 3,
    degrees: { min: 0, median: 1, mean: 1, max: 2 },
    components: { count: 3, largest: 3, isolatedUsers: 1 },
    clouds: [{ users: 4 }, { users: 2 }],
    warnings: [],
  });
});

test("info warns when the files number their users differently", async () => {
  const range = Array.from({ length: 401 }, (_, user) => user);
  const edges = range
    .slice(1)
    .map((user) => `${user - 1} ${user}\n`)
    .join("");
  const warningsWith = async (idOf) => {
    const users = `id,lat,lon\n${range.map((user) => `${idOf(user)},${30 + user / 40},-100\n`).join("")}`;
    return datasetInfo(await loadDataset(folderWith({ "edges.txt": edges, "users.csv": users }))).warnings;
  };
  expect(await warningsWith((user) => user)).toEqual([]);
  expect(await warningsWith((user) => (97 * user ** 3) % 401)).toEqual([
    expect.stringContaining("no closer than strangers"),
  ]);
});

test("generate writes a folder that says it is synthetic, and will not overwrite it", () => {
  const cwd = scratchFolder();
  const generate = ["dataset", "generate", "--users", "100", "--edges", "300", "--out", "made"];
  expect(runCli(generate, { cwd }).status).toBe(0);
  expect(runCli(["dataset", "info", "--dataset", "made"], { cwd }).stdout).toContain(
    "made (synthetic): 100 users, 300 edges",
  );
  expect(runCli(generate, { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining("--force") });
  const scale = { costPerUnit: expect.any(Number), roundingError: expect.closeTo(0, 4) };
  expect(json(["export", "made", "--out", "g.hgr"], { cwd })).toMatchObject({ format: "hmetis", scale });
  expect(runCli(["dataset", "export", "paper-fig1", "--out", "g.graph"]).stdout).toMatch(/Scale: .* costs .*\d/);
});

test("generate writes a family with its own clouds", () => {
  const cwd = scratchFolder();
  const { dataset } = json(["generate", "worldwide:seed=2", "--users", "100", "--out", "made"], { cwd });
  expect(dataset).toMatchObject({ name: "worldwide:users=100,seed=2", synthetic: true, edges: 395 });
  expect(json(["info", "made"], { cwd })).toMatchObject({ synthetic: true, clouds: dataset.clouds });
  expect(dataset.clouds.map(({ name }) => name)).toContain("Tokyo");
});

test("bad input gets status 2 and no stack trace, and the flag that it names proceeds", () => {
  const file = fileWith("g.txt", "# Nodes: 3 Edges: 9\n1 2\n");
  const { status, stdout, stderr } = runCli(["dataset", "info", file]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^error: .*g.txt, line 1: .*--ignore-counts\.\n$/);
  expect(runCli(["dataset", "info", file, "--ignore-counts"]).stdout).toContain("g.txt (synthetic homes): 2 users");
});
