import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import createGraph from "ngraph.graph";
import { describe, expect, test } from "vitest";
import { exportDataset, exportScale } from "../../src/data/datasets/export.js";
import { loadDataset } from "../../src/data/datasets/load.js";
import { fromNgraph, toNgraph } from "../../src/data/datasets/ngraph.js";
import { writeOutputFile } from "../../src/data/output/output-file.js";
import { scratchFolder } from "../support/cli.js";
import { contentOf, edgesOf, fileWith, folderWith, monthsOf, refusal } from "./files.js";

const SOURCES = {
  "the example": () => "paper-fig1",
  "the stand-in": () => "twitter-like:users=200,seed=3",
  "a bare graph": () => fileWith("g.txt", "a b\nb c\n"),
  latencies: () =>
    folderWith({ "edges.txt": "1 2\n", "users.csv": "id,latency:x,latency:y\n1,0.1,33.3\n2,123456.789,2\n" }),
};

describe("an exported folder", () => {
  test.each(Object.keys(SOURCES))("of %s reads back as the same dataset", async (kind) => {
    const [dataset, out] = [await loadDataset(SOURCES[kind]()), join(scratchFolder(), "new/out")];
    await exportDataset(dataset, out);
    expect(contentOf(await loadDataset(out))).toEqual(contentOf(dataset));
  });

  test("keeps its generator's family, so that two of its seeds never count as two kinds of network", async () => {
    const out = scratchFolder();
    await exportDataset(await loadDataset("hub-city:users=200"), out);
    expect((await loadDataset(out)).family).toBe("hub-city");
  });

  test("has the stand-in's activity on request", async () => {
    const [dataset, out] = [await loadDataset("twitter-like:users=50"), scratchFolder()];
    await exportDataset(dataset, out, { activity: true });
    expect(monthsOf(await loadDataset(out))).toEqual(monthsOf(dataset));
  });

  test("replaces nothing unasked, and is never mixed with older files", async () => {
    const [dataset, out] = [await loadDataset("paper-fig1"), folderWith({ "users.csv": "mine", "edges.gml": "mine" })];
    expect(await refusal(exportDataset(dataset, out))).toContain("--force");
    expect(await refusal(exportDataset(dataset, out, { force: true }))).toContain("edges.gml");
    expect(readFileSync(join(out, "users.csv"), "utf8")).toBe("mine");
  });

  test("is refused once it is cut short, or if its format is newer", async () => {
    const out = scratchFolder();
    await exportDataset(await loadDataset("paper-fig1"), out);
    writeFileSync(join(out, "edges.txt"), "A\tB\n");
    expect(await refusal(loadDataset(out))).toMatch(/edges.txt.*counts 15.*--ignore-counts/);
    writeFileSync(join(out, "dataset.json"), '{"format":2}');
    expect(await refusal(loadDataset(out))).toContain("Upgrade");
  });
});

describe("METIS output", () => {
  test("lists each user's size and friends", async () => {
    const users = "id,lat,lon,storage,traffic\na,1,1,2,1\nb,1,1,4,0\nc,1,1,1,1\n";
    const [dataset, out] = [
      await loadDataset(folderWith({ "edges.txt": "a c\n", "users.csv": users })),
      scratchFolder(),
    ];
    for (const name of ["g.graph", "g.hgr"]) await exportDataset(dataset, join(out, name));
    expect(readFileSync(join(out, "g.graph"), "utf8")).toBe("3 1 100\n3 3\n4\n2 1\n");
    expect(readFileSync(join(out, "g.hgr"), "utf8")).toBe("3 3 1\n3 1 3\n4 2\n2 3 1\n");
    expect(edgesOf(await loadDataset(join(out, "g.graph")))).toEqual(["1-3"]);
  });

  test("is the same in another unit, but for its scale", async () => {
    const [dataset, out] = [await loadDataset("twitter-like:users=200"), scratchFolder()];
    const [storageCost, trafficCost] = [dataset.storageCost, dataset.trafficCost].map((costs) =>
      costs.map((cost) => cost * Math.PI),
    );
    const scaled = { ...dataset, storageCost, trafficCost };
    for (const format of ["metis", "hmetis"]) {
      await exportDataset(dataset, join(out, "a"), { format, force: true });
      await exportDataset(scaled, join(out, "b"), { format, force: true });
      expect(readFileSync(join(out, "b"), "utf8")).toBe(readFileSync(join(out, "a"), "utf8"));
      expect(exportScale(scaled, format).costPerUnit / exportScale(dataset, format).costPerUnit).toBeCloseTo(
        Math.PI,
        9,
      );
    }
    expect(exportScale(dataset, "metis").roundingError).toBeGreaterThan(0.1);
    expect(exportScale(dataset, "hmetis").roundingError).toBeLessThan(1e-4);
  });
});

describe("an output file", () => {
  test("is left as it was when the disk fills", async () => {
    const folder = folderWith({ "a.csv": "old" });
    function* failing() {
      yield "new";
      throw Object.assign(new Error("write"), { code: "ENOSPC" });
    }
    expect(await refusal(writeOutputFile(join(folder, "a.csv"), failing()))).toContain("disk is full");
    expect([readdirSync(folder), readFileSync(join(folder, "a.csv"), "utf8")]).toEqual([["a.csv"], "old"]);
  });

  test("is written through a link, and not under a file", async () => {
    const folder = folderWith({ "a.csv": "old" });
    symlinkSync("a.csv", join(folder, "link"));
    await writeOutputFile(join(folder, "link"), "new");
    expect(readFileSync(join(folder, "a.csv"), "utf8")).toBe("new");
    expect(await refusal(writeOutputFile(join(folder, "a.csv/b"), ""))).toContain("cannot be written");
  });
});

describe("ngraph", () => {
  test.each(["the example", "latencies"])("carries %s there and back", async (kind) => {
    const dataset = await loadDataset(SOURCES[kind]());
    const graph = toNgraph(dataset);
    expect(graph.getLinkCount()).toBe(dataset.graph.edgeCount);
    expect(contentOf(fromNgraph(graph, { clouds: dataset.clouds }))).toEqual(contentOf(dataset));
  });

  test("with no data gets synthetic homes, and with bad data an error", () => {
    const graph = createGraph();
    for (const [one, other] of [
      [0, 1],
      [1, 0],
      [1, 1],
      [1, "x"],
    ])
      graph.addLink(one, other);
    const dataset = fromNgraph(graph);
    expect([edgesOf(dataset), dataset.synthetic]).toEqual([["0-1", "1-x"], "homes"]);
    graph.addNode(0, { lat: 1, lon: 2 });
    expect(() => fromNgraph(graph)).toThrow('The lat of the node "1" is missing');
  });
});
