// A time is an instant, a value keeps its type and unit, and a folder of parts is one table.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { TimeColumn } from "../../src/data/tables/times.js";
import { loadDataset, readPlacement, withReads } from "../../src/index.js";
import { range } from "../support/naive.js";
import { curesIn } from "./cures.js";
import { edgesOf, fileWith, folderWith, loadWithWarnings, monthsOf, refusal } from "./files.js";

const at = (name) => join(import.meta.dirname, "../fixtures/log-types", name);
const BASE = {
  "edges.csv": "1,2\n3,4\n1,3\n2,4\n",
  "clouds.csv": "name\neast\nwest\n",
  "users.csv": "id,preferences\n1,east west\n2,east west\n3,west east\n4,west east\n",
};
const sum = (counts) => counts.reduce((total, count) => total + count, 0);

/** The reads before March 2024 and from then on, or all of them. */
async function totals(files, options = {}, billFrom = undefined) {
  const { reads } = await withReads(await loadDataset(folderWith({ ...BASE, ...files }), options), {
    readCost: 1,
    billFrom,
  });
  return billFrom ? [sum(reads.planned.counts), sum(reads.billed.counts)] : sum(reads.planned.counts);
}
const split = (files, options) => totals(files, options, "2024-03-01");

describe("times", () => {
  const column = (options = {}) => new TimeColumn(options, (cause, cure) => new Error(`${cause} ${cure}`));

  test.each([
    "2024-03-01T03:00:00Z",
    "2024-03-01 03:00",
    "2024-03-01T03",
    "2024-02-29T19:00:00.000-08:00",
    "2024-02-29 19:00:00-08",
    "2024-03-01 08:30:00 +0530",
    "2024-02-29 19:00:00 -0800 PST",
    "2024-02-29 19:00:00 PST",
    "2024-03-01 03:00:00 UTC",
    "2024-03-01T04:00+01:00[Europe/Paris]",
    "2024-02-29 22:00:00 America/New_York",
    "20240301T120000+0900",
    "20240301030000",
    "[29/Feb/2024:19:00:00 -0800]",
    "Thu Feb 29 19:00:00 -0800 2024",
    "Fri Mar  1 03:00:00 2024",
    "Fri, 01 Mar 2024 03:00:00 GMT",
    "Fri Mar 01 2024 04:00:00 GMT+0100 (Central European Standard Time)",
    "2/29/2024, 7:00:00 PM -08:00",
    "March 1, 2024 3:00 AM",
    "01.03.2024 03:00",
    "1709262000000",
  ])("%s is the same instant", (text) => {
    expect(new Date(column().timeOf(text)).toISOString()).toBe("2024-03-01T03:00:00.000Z");
    expect(column().monthOf(text)).toBe(12 * 2024 + 2);
  });

  test.each(["2024-03-01 03:00 IST", "2024-11-03 01:30 America/New_York", "24/03/01", "24-03-01", "01.03.24"])(
    "%s could be read in two ways",
    (text) => expect(() => column().timeOf(text)).toThrow(/offset|--date-order ymd/),
  );

  test("--date-order settles a year of two digits, as do other dates", () => {
    const days = ["dmy", "ymd"].map((dateOrder) => new Date(column({ dateOrder }).timeOf("24/02/10")).toJSON());
    expect(days.map((day) => day.slice(0, 10))).toEqual(["2010-02-24", "2024-02-10"]);
    expect(column().timeOf("3/15/24")).toBe(Date.UTC(2024, 2, 15));
    expect(column().timeOf("2024-02-30 10:00")).toBeNaN();
  });

  const LOCAL = ["1,3,9,2024-02-20 02:00", "2,4,7,2024-02-29 7:00 PM", "3,4,2,2024-02-29T20:00+00:00"];

  test.each(["time (PST)", "time [UTC-8]", "Timestamp (America/Los_Angeles)"])(
    "the zone of %s is honoured",
    async (heading) => {
      expect(await split({ "reads.csv": `reader,owner,count,${heading}\n${LOCAL.join("\n")}\n` })).toEqual([11, 7]);
    },
  );

  test.each(["-0800", "-8", "America/Los_Angeles"])("a column of zones such as %s is asked about", async (zone) => {
    const rows = [...LOCAL, "1,2,1,2024-03-09 12:00"].map((row) => `${row},${zone}\n`).join("");
    const files = { "reads.csv": `reader,owner,count,time,tz\n${rows}` };
    const cures = curesIn(await refusal(split(files)));
    expect(await Promise.all(cures.map((cure) => split(files, cure)))).toEqual([
      [11, 8],
      [18, 1],
    ]);
    expect(await totals(files)).toBe(19);
  });

  test.each(["-480", "-300", "-3600", "IST"])("the zone %s tells no instant", async (zone) => {
    const files = { "reads.csv": `reader,owner,count,time,tz\n${LOCAL[0]},${zone}\n` };
    expect(await refusal(split(files, { readColumns: "zone=tz" }))).toContain(`The zone "${zone}"`);
  });

  test("a year and a month in columns keep years apart in activity too", async () => {
    const months = async (text) => monthsOf(await loadDataset(folderWith({ ...BASE, "activity.csv": text })));
    expect(await months("id,year,month,volume (MB)\n1,2023,12,500\n2,2024,1,2000\n")).toEqual(
      await months("id,month,volume\n1,2023-12,0.5\n2,2024-01,2\n"),
    );
  });
});

describe("types and units", () => {
  test.each(readdirSync(at("")).filter((name) => name.startsWith("right")))("%s is read right", async (name) => {
    expect(await split({}, { reads: at(name) })).toEqual([11, 11]);
  });

  test.each([
    "time of day.parquet",
    "period.parquet",
    "duration.parquet",
    "bytes.parquet",
    "duration.npz",
    "timestamp.parquet",
    "date.parquet",
  ])("%s is refused by its type's name", async (name) => {
    const message = (await refusal(split({}, { reads: at(name) }))).replace(name, "");
    expect(message).toContain(name.split(".")[0]);
    expect(message).not.toMatch(/corrupt|skip-bad-rows/);
  });

  test.each([
    ["users.parquet", readFileSync(at("users-pandas.parquet"))],
    ["users.parquet", readFileSync(at("users-duckdb.parquet"))],
    ["users.csv", "id,latency:east (s),latency:west [us]\n1,0.01,70000\n2,0.08,60000\n"],
    ["users.csv", "id,latency_east_s,latency_s:west\n1,0.01,0.07\n2,80ms,0.06\n"],
  ])("latencies in %s become milliseconds (%#)", async (name, content) => {
    const { latencies, clouds } = await loadDataset(folderWith({ "edges.csv": "1,2\n", [name]: content }));
    expect([clouds.map(({ name }) => name), [...latencies]]).toEqual([
      ["east", "west"],
      [10, 70, 80, 60],
    ]);
  });

  test("a unit that does not suit is refused, and a cloud's name is no unit", async () => {
    const load = (header) =>
      loadDataset(folderWith({ "edges.csv": "1,2\n", "users.csv": `${header}\n1,1,2\n2,2,1\n` }));
    expect(await refusal(load("id,latency:a (km),latency:b (km)"))).toMatch(/"km"/);
    expect([...(await load("id,latency_east_us,latency_West (US)")).latencies]).toEqual([1, 2, 2, 1]);
  });

  test("SciPy's blocks are read, and its diagonals are refused as that", async () => {
    expect(edgesOf(await loadDataset(at("blocks.npz")))).toEqual(["0-1", "0-2", "1-3", "2-3"]);
    expect(await refusal(loadDataset(at("diagonals.npz")))).toMatch(/diagonals.*tocsr/);
  });

  test.each(["count_star()", "f0_", "n_views"])("a log's column %s is asked about", async (heading) => {
    const files = { "reads.csv": `reader,owner,${heading},post_id\n1,3,13,5\n2,4,9,6\n` };
    const cures = curesIn(await refusal(totals(files)));
    expect(await Promise.all(cures.map((cure) => totals(files, cure)))).toEqual([22, 2]);
  });

  test("--skip-bad-rows is offered only where a row would be left", async () => {
    const refusalOf = (last) => refusal(split({ "reads.csv": `reader,owner,time\n1,3,soon\n2,4,${last}\n` }));
    expect(await refusalOf("later")).toMatch(/line 2: "soon" is not a time(?!.*skip-bad-rows)/);
    expect(await refusalOf("2024-01-01")).toMatch(/line 2: "soon" is not a time.*skip-bad-rows/);
  });

  test.each(["['west']", '"[""west""]"', "{west}", "[west]", "\"('west',)\""])(
    "%s is a list of slaves",
    async (list) => {
      const file = fileWith("p.csv", `id,master,slaves\n1,east,${list}\n2,east,[]\n3,west,set()\n4,west,\n`);
      expect((await readPlacement(file, await loadDataset(folderWith(BASE)))).held.join("")).toBe("11100101");
    },
  );

  test("a store's own placement is read", async () => {
    const dataset = await loadDataset(folderWith(BASE));
    const stored = (masters) => readPlacement(fileWith("0123456789abcdef.gz", gzipSync(Buffer.from(masters))), dataset);
    expect([...(await stored([0, 1, 1, 0])).masters]).toEqual([0, 1, 1, 0]);
    expect(await refusal(stored([0, 1]))).toMatch(/does not fit the dataset/);
  });
});

describe("parts", () => {
  const part = (count) => `reader,owner,count\n1,3,${count}\n`;
  const added = (...names) =>
    `v1\n${names.map((name) => JSON.stringify({ path: `s3://b/t/${name}`, action: "add" })).join("\n")}`;

  test.each([
    [{ "_spark_metadata/0": added("part-0.csv"), "_spark_metadata/1": added("part-2.csv") }, 5],
    [{ "_spark_metadata/0": added("part-0.csv"), "_spark_metadata/9.compact": added("part-1.csv") }, 2],
    [{ manifest: '{"entries": [{"url": "s3://b/part-1.csv"}, {"url": "s3://b/part-2.csv"}]}' }, 6],
    [{ _committed_7: '{"added": ["part-2.csv"], "removed": ["part-0.csv", "part-1.csv"]}' }, 4],
    [{ _started_8: "", "part-3-tid-8-c000.csv": part(8) }, 7],
    [{ "3fa85f64c0de-0.csv": "count,reader,owner\n8,1,3\n", "summary.csv": "rows,bytes\n3,90\n" }, 15],
    [{ "README.md": "reader, owner, count\n", "plots/a.csv": "x,y\n1,2\n" }, 7],
    [{ "part-3.csv": "COUNT,Reader,Owner\n8,1,3\n", ".part-0.csv.tmp": part(16) }, 15],
  ])("the parts that count are told by logs and contents (%#)", async (more, total) => {
    const files = { "part-0.csv": part(1), "part-1.csv": part(2), "part-2.csv": part(4), ...more };
    expect(await totals({}, { reads: folderWith(files) })).toBe(total);
  });

  test("beside numbered files, one without a number is asked about", async () => {
    const days = { "day1.csv": part(1), "day2.csv": part(2), "day.csv": part(4) };
    expect(await totals({}, { reads: folderWith(days) })).toBe(7);
    const reads = folderWith({ ...days, "blocked.csv": part(8) });
    expect(await refusal(totals({}, { reads }))).toMatch(/blocked.csv: .*not named like them/);
  });

  test.each([
    [{ "_spark_metadata/0": added("part-0.csv", "part-1.csv") }, /"part-1.csv", which is missing/],
    [{ "late.csv": "count,reader,owner\n8,1,3\n" }, /late.csv: .*not named like them/],
    [{ "blocked_20240305.csv": part(8) }, /not named like them/],
    [{ "late.csv": Buffer.from(`\uFEFF${part(8)}`, "utf16le") }, /not named like them/],
    [{ "later.csv.gz": gzipSync(part(16)) }, /not named like them/],
    [{ "backfill/part-0.csv": part(2) }, /backfill.part-0.csv: .*a part or a copy/],
    [{ "part-1.csv": "reader,owner\n1,3\n" }, /part-1.csv, line 1: .*"count"/],
    [{ "part-1.csv": "viewer,author,n\n1,3,1\n" }, /part-1.csv, line 1: /],
    [{ "part-1.csv": "reader;owner;count\n1;3;1\n" }, /delimiter/],
    [{ "part-1.csv": "reader,owner,count,time\n1,3,1,2024-01-01\n" }, /part-1.csv, line 1: .*"time"/],
  ])("parts that cannot be joined are refused (%#)", async (more, words) => {
    expect(await refusal(totals({}, { reads: folderWith({ "part-0.csv": part(1), ...more }) }))).toMatch(words);
  });

  test("a part that its name hides is told of", async () => {
    const { dataset, warnings } = await loadWithWarnings(
      folderWith({ "part-0.csv": "1,2\n", "_late.csv": "2,3\n", _SUCCESS: "" }),
    );
    expect(edgesOf(dataset)).toEqual(["1-2"]);
    expect(warnings).toMatch(/left out "_late.csv": .*rename it/);
  });

  test("edges follow each part's header, and a gap in the numbers is told", async () => {
    const files = {
      "part-0.csv": "src,dst,likes\n1,2,7\n",
      "part-1.csv": "likes,dst,src\n8,3,2\n",
      "part-3.csv": "3,4,9\n",
    };
    const { dataset, warnings } = await loadWithWarnings(folderWith(files));
    expect(edgesOf(dataset)).toEqual(["1-2", "2-3", "3-4"]);
    expect(warnings).toMatch(/no part numbered 2/);
  });

  test("a field of JSON Lines counts however late it first appears", { tags: "slow" }, async () => {
    const dataset = await loadDataset("national:users=1500", {
      clouds: fileWith("clouds.csv", "name,lat,lon\na,40,-70\nb,40,-120\n"),
    });
    const rowOf = (user) => ({
      id: dataset.ids.at(user),
      master: "a",
      note: "x".repeat(999),
      ...(user === 1499 && { slaves: ["b"] }),
    });
    const file = fileWith(
      "p.jsonl",
      range(1500)
        .map((user) => `${JSON.stringify(rowOf(user))}\n`)
        .join(""),
    );
    expect(sum((await readPlacement(file, dataset)).held)).toBe(1501);
  });
});
