import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { datasetInfo } from "../../../src/commands/dataset/info.js";
import { loadDataset } from "../../../src/data/datasets/load.js";
import { loadClouds } from "../../../src/data/tables/clouds.js";
import { runCli } from "../../support/cli.js";
import { fileWith, folderWith } from "../files.js";

async function load(source, clouds) {
  const said = [];
  const dataset = await loadDataset(source, { clouds, warn: (message) => said.push(message) });
  const ties = (messages) => messages.filter((message) => message.includes("listed first"));
  return { dataset, said, ties: ties(said), inInfo: ties(datasetInfo(dataset).warnings) };
}

test("the first editions are the release's sets, and later regions take no number from them", () => {
  const first = loadClouds("gcp-v1+us10+azure-v1+aws-v1");
  // What release 757d65e gives for gcp+us10+azure+aws.
  expect(createHash("sha256").update(JSON.stringify(first)).digest("hex")).toMatch(/^867cab766b94a1e8/);
  const whole = loadClouds("gcp+us10+azure+aws");
  expect(whole.slice(0, first.length)).toEqual(first);
  expect(whole).toHaveLength(43 + 10 + 57 + 36);
});

test("latencies that cover only a first edition still open under the set's name", async () => {
  const withLatencies = (clouds) => {
    const users = [
      ["id", ...clouds.map(({ name }) => `latency:${name}`)],
      ...["a", "b"].map((id) => [id, ...clouds.map((_, at) => at + 1)]),
    ];
    return folderWith({ "edges.txt": "a b\n", "users.csv": users.join("\n") });
  };
  const first = loadClouds("aws-v1+gcp-v1");
  const { dataset, said } = await load(withLatencies(first), "aws+gcp");
  expect([dataset.clouds, said]).toEqual([first, [expect.stringContaining("the clouds are aws-v1+gcp-v1")]]);
  await expect(load(withLatencies(first.slice(1)), "aws+gcp")).rejects.toThrow(/latency:us-east-1/);
});

test("the warning counts the clouds that distance makes nobody's first choice, and names a winner", async () => {
  const clouds = loadClouds("aws-v1+gcp-v1+azure-v1");
  const users = ["id,lat,lon", ...clouds.map(({ lat, lon }, user) => [user, lat, lon])].join("\n");
  const { dataset, ties, inInfo } = await load(
    folderWith({ "edges.txt": "0 1\n", "users.csv": users }),
    "aws-v1+gcp-v1+azure-v1",
  );
  const unchosen = datasetInfo(dataset).clouds.filter((cloud) => cloud.users === 0).length;
  expect(ties).toEqual([expect.stringMatching(`^${unchosen} of the 112 .*"us-east-1" over "us-east4", "eastus"`)]);
  expect(inInfo).toEqual(ties);
});

test.each([
  ["homes", "id,lat,lon\na,1,1\nb,9,9", 1],
  ["lists that leave the tie open", "id,lat,lon,preferences\na,1,1,x|y|z\nb,9,9,z", 1],
  ["whole lists", "id,lat,lon,preferences\na,1,1,x|y|z\nb,9,9,z|x", 0],
  ["latencies", "id,lat,lon,latency:x,latency:y,latency:z\na,1,1,1,2,3\nb,9,9,3,2,1", 0],
])("a user's own clouds that tie, with %s", async (_, users, count) => {
  const files = { "edges.txt": "a b\n", "users.csv": users, "clouds.csv": "name,lat,lon\nx,1,1\ny,1.0,1\nz,9,9\n" };
  const { ties, inInfo } = await load(folderWith(files));
  expect([ties.length, inInfo.length]).toEqual([count, count]);
});

test("generated datasets and bare graphs warn too, but not of clouds that are all apart", async () => {
  for (const source of ["twitter-like:users=100", fileWith("edges.txt", "a b\n")]) {
    expect((await load(source, "gcp+aws")).ties).toEqual([expect.stringContaining('"us-east4" over "us-east-1"')]);
    expect((await load(source, "aws")).ties).toEqual([]);
  }
});

test("a command that loads the same clouds twice warns once", { tags: "slow" }, () => {
  const flags = ["--sizes", "100,200", "--clouds", "aws+gcp", "--strategies", "greedy", "--repeats", "1", "--quiet"];
  expect(runCli(["bench", ...flags]).stderr.match(/listed first/g)).toHaveLength(1);
});
