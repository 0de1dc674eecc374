import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { fetchDataset } from "../../src/data/checkins/fetch.js";
import { importCheckIns } from "../../src/data/checkins/import.js";
import { loadDataset } from "../../src/data/datasets/load.js";
import { scratchFolder } from "../support/cli.js";
import { runCliAsync, serve } from "../support/mirror.js";
import { edgesOf, fileWith, idsOf, monthsOf, refusal } from "./files.js";

const EDGES = "1\t2\n2\t1\n2\t3\n1\t9\n";
const CHECK_INS = [
  "2\t2010-03-05T10:00:00Z\t30.27\t-97.74\ta",
  "1\t2010-01-31T23:59:59Z\t47.6\t-122.3\tb",
  "1\t2010-03-01T00:00:00Z\t40.74\t-73.99\tc",
  "1\t2010-03-02T00:00:00Z\t40.75\t-73.98\td",
  "3\t2010-02-01T00:00:00Z\t59.33\t18.07\te",
  "4\t2010-02-01T00:00:00Z\t41.88\t-87.63\tf",
  "2\t2010-03-05T10:00:00Z\t0.0\t0.0\tg",
  "2\t2010-03-05T10:00:00Z\t405.7\t-97.74\th",
  "2\t\t\t\t",
  "",
].join("\n");
const importing = (checkIns, options) => importCheckIns(fileWith("e.txt", EDGES), fileWith("c.txt", checkIns), options);

describe("import", () => {
  test("finds homes, costs and months, and counts all that it leaves out", async () => {
    const { dataset, checkIns, droppedUsers } = await importing(CHECK_INS, { region: "us" });
    expect(checkIns).toEqual({
      read: 9,
      kept: 4,
      skipped: { atOrigin: 1, outOfRange: 1, emptyFields: 1, unreadable: 0 },
    });
    expect(droppedUsers).toEqual({ withoutCheckIns: 1, outsideRegion: 1, outsideLargestComponent: 1 });
    expect(edgesOf(dataset)).toEqual(["1-2"]);
    expect([...dataset.homes.lat, ...dataset.homes.lon]).toEqual([40.745, 30.27, -73.985, -97.74]);
    expect([...dataset.storageCost, ...dataset.trafficCost]).toEqual([3, 1, 0.3, 0.1]);
    expect(monthsOf(dataset)).toEqual({
      firstMonth: "2010-01",
      joinMonth: [0, 2],
      volumes: [
        [0.001, 0],
        [0, 0],
        [0.002, 0.001],
      ],
    });
  });

  test("keeps all components on request, and reads a box across the date line", async () => {
    expect(idsOf((await importing(CHECK_INS, { allComponents: true })).dataset)).toEqual(["1", "2", "3", "4"]);
    expect(idsOf((await importing(CHECK_INS, { region: "0,10,90,-90" })).dataset)).toEqual(["2", "3"]);
  });

  test("does not take a spreadsheet's error value for a comment", async () => {
    expect(await refusal(importing(`${CHECK_INS}#N/A\t2010-01-01\t1\t1\n`))).toMatch(/line 10: .*error value/);
  });

  test("stops at a row that it cannot read, unless told to skip it", async () => {
    expect(await refusal(importing(`${CHECK_INS}1\t2010-0`))).toMatch(/c.txt, line 10: .*--skip-bad-rows/);
    expect((await importing(`${CHECK_INS}1\t2010-0`, { skipBadRows: true })).checkIns.skipped.unreadable).toBe(1);
  });
});

describe("fetch, from a local server", () => {
  const whole = (response, body) => response.end(body);

  /** `answer` serves the check-ins. The edges are always sound, behind a redirect. */
  async function mirrorOf(answer) {
    const requests = [];
    const address = await serve(({ url }, response) => {
      requests.push(url);
      if (url === "/data/loc-gowalla_edges.txt.gz") response.writeHead(302, { location: "/moved" }).end();
      else if (url === "/moved") response.end(gzipSync(EDGES));
      else if (url === "/data/loc-gowalla_totalCheckins.txt.gz") answer(response, gzipSync(CHECK_INS));
      else response.writeHead(404).end();
    });
    return { mirror: `${address}/data`, requests };
  }

  test("downloads once, shows progress, and writes a dataset", { tags: "slow" }, async () => {
    const [{ mirror, requests }, cwd] = [await mirrorOf(whole), scratchFolder()];
    const fetchInto = (out) =>
      runCliAsync(["dataset", "fetch", "gowalla", "--mirror", mirror, "--cache-dir", "cache", ...out], { cwd });
    const { stdout, stderr } = await fetchInto([]);
    expect(stderr).toContain(`Downloading ${mirror}/loc-gowalla_totalCheckins.txt.gz`);
    expect(stdout).toContain("Leskovec");
    expect(edgesOf(await loadDataset(join(cwd, "gowalla")))).toEqual(["1-2", "2-3"]);
    const again = await fetchInto(["--out", "again", "--json"]);
    expect(JSON.parse(again.stdout).dataset.users).toBe(3);
    for (const text of [stderr, again.stderr]) expect(text).toMatch(/warning: .*edges.txt.gz differs.*not 6,351,523/);
    expect(requests).toHaveLength(3);
    expect(existsSync(join(cwd, "again/activity.csv"))).toBe(true);
  });

  test.each([
    ["a missing file", (response) => response.writeHead(404).end(), /answered 404/],
    [
      "a dropped connection",
      (response, body) =>
        response
          .writeHead(200, { "content-length": body.length })
          .write(body.subarray(0, 40), () => response.destroy()),
      /cut short/,
    ],
    ["a truncated file", (response, body) => response.end(body.subarray(0, -4)), /cut short/],
    ["a web page", (response) => response.end("<html>Log in</html>"), /not a sound gzip/],
    ["an empty answer", (response) => response.end(), /empty|cut short/],
    ["a stall", (response, body) => response.write(body.subarray(0, 40)), /nothing came/, 1],
  ])("keeps nothing of %s, and recovers", { tags: "slow" }, async (_, fault, message, timeout = 60) => {
    let answer = fault;
    const { mirror } = await mirrorOf((response, body) => answer(response, body));
    const cacheDir = scratchFolder();
    expect(await refusal(fetchDataset("gowalla", { mirror, cacheDir, timeout }))).toMatch(message);
    expect(readdirSync(cacheDir, { recursive: true }).filter((name) => /partial|Checkins/.test(name))).toEqual([]);
    answer = whole;
    expect((await fetchDataset("gowalla", { mirror, cacheDir })).dataset.graph.userCount).toBe(3);
  });
});
