// Parquet, NumPy and JSON Lines. The fixtures come from pyarrow, NumPy, SciPy and openpyxl.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync, gzipSync } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import { importCheckIns } from "../../src/data/checkins/import.js";
import { loadDataset } from "../../src/data/datasets/load.js";
import { readPlacement } from "../../src/data/placements/placement-file.js";
import { plainWhole } from "../../src/data/text/cell-values.js";
import { InputError } from "../../src/errors.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { scratchFolder } from "../support/cli.js";
import { range } from "../support/naive.js";
import { edgesOf, fileWith, folderWith, refusal } from "./files.js";
import { tarOf, workbookOf, zipOf } from "./graph-writers.js";

const at = (name) => join(import.meta.dirname, "../fixtures/typed", name);
const PAIRS = ["01", "02", "12", "23", "34", "36", "45", "46", "56"];
const LONG = "123456789012345678";
const edgesWith = (prefix) => PAIRS.map(([one, other]) => `${prefix}${one}-${prefix}${other}`);
const GRAPHS = readdirSync(at("")).filter((name) => !/^(write|placement|check-ins|rounded|binary)/.test(name));
const JSON_LINES = PAIRS.map(
  ([one, other], row) =>
    `{"src": ${LONG}${one}, ${row % 2 ? '"via": {"app": "a\\tb"}, ' : ""}"dst": "${LONG}${other}"}\n`,
).join("");
const JSON_LIST = `[\n${JSON_LINES.trim().replaceAll("\n", ",\n").replaceAll(", ", ",\n  ").replaceAll("a\\tb", '],\\"{\\\\')}\n]\n`;

test.each(GRAPHS)("%s has the graph, with every digit of its ids", async (name) => {
  expect(edgesOf(await loadDataset(at(name)))).toEqual(edgesWith(name.startsWith("long") ? LONG : ""));
});

test("ids that a float has rounded are refused by their row", async () => {
  expect(await refusal(loadDataset(at("rounded.parquet")))).toMatch(/row 1: .*may be lost/);
});

test("ids of bytes that are no text stay apart", async () => {
  const hex = (user) => (248 + Number(user)).toString(16);
  expect(edgesOf(await loadDataset(at("binary.parquet")))).toEqual(
    PAIRS.map(([one, other]) => `${hex(one)}-${hex(other)}`),
  );
});

test("a JSON list that is cut short, and a codec of Hadoop's, are refused for what they are", async () => {
  expect(await refusal(loadDataset(fileWith("g.json", JSON_LIST.slice(0, -2))))).toMatch(/ends early/);
  expect(await refusal(loadDataset(fileWith("g.csv.snappy", "\0\0\0\x04")))).toMatch(/Hadoop's snappy/);
});

test("users, placements and check-ins come from the same sources", async () => {
  const dataset = await loadDataset(at("long-folder"));
  expect([dataset.homes.lat[0], dataset.synthetic]).toEqual([47.6, undefined]);
  const lines = range(7).map((user) => `{"id":${LONG}${user},"master":${"0001222"[user]}}\n`);
  for (const file of [at("placement.parquet"), at("placement.npy"), fileWith("p.jsonl", lines.join(""))]) {
    expect((await readPlacement(file, dataset)).masters.join("")).toBe("0001222");
  }
  for (const name of ["check-ins.parquet", "check-ins.xlsx"]) {
    const { dataset: imported } = await importCheckIns(at("floats.npy"), at(name));
    expect([imported.activity.firstMonth, imported.homes.lat[6], edgesOf(imported)]).toEqual([
      "2024-03",
      33.7,
      edgesWith(""),
    ]);
  }
});

test.each([
  ["g.jsonl", () => JSON_LINES],
  ["g.json", () => JSON_LIST],
  [
    "changes.jsonl",
    () => JSON_LINES.replace(/^.+$/gm, '{"op": "c", "at": 1, "after": $&}').replace(/"via": .*?}, /g, ""),
  ],
  ["000000_0.deflate", () => deflateSync(JSON_LINES)],
  ["g.json.gz", () => gzipSync(JSON_LINES)],
  ["g.txt", () => PAIRS.map(([one, other]) => `[${LONG}${one}, ${LONG}${other}]\n`).join("")],
  ["g.zip", () => zipOf({ "d/edges/part-0.parquet": readFileSync(at("long-zstd.parquet")), "d/edges/_SUCCESS": "" })],
  ["g.tar", () => tarOf({ "out/000000_0": JSON_LINES, "out/000001_0": "" })],
])("%s is read", async (name, content) => {
  expect(edgesOf(await loadDataset(fileWith(name, content())))).toEqual(edgesWith(LONG));
});

test("random tables of several pages and groups read as their CSV does", { tags: "slow" }, async () => {
  const random = createRandom(5);
  const [src, dst] = [0, 1].map(() =>
    range(30_000).map(() => (random() < 0.01 ? null : BigInt(Math.floor(5000 * random())) * 1_000_003n)),
  );
  const columnData = [
    { name: "src", data: src, type: "INT64" },
    { name: "dst", data: dst.map((id) => id?.toString() ?? null), type: "STRING" },
  ];
  const parquet = Buffer.from(parquetWriteBuffer({ columnData, rowGroupSize: 11_000, pageSize: 5000 }));
  const csv = `src,dst\n${src.map((one, row) => `${one ?? ""},${dst[row] ?? ""}\n`).join("")}`;
  expect(edgesOf(await loadDataset(fileWith("g.parquet", parquet)))).toEqual(
    edgesOf(await loadDataset(fileWith("g.csv", csv))),
  );
});

test("a whole number is plain only where no digit can have been lost", () => {
  const plain = {
    "2.0": "2",
    "1e+05": "100000",
    "1.5e+07": "15000000",
    "1,5e+07": "15000000",
    "1.2345678E7": "12345678",
    "3.000000000000000000e+00": "3",
    "-4.00": "-4",
  };
  for (const [text, digits] of Object.entries(plain)) expect(plainWhole(text)).toBe(digits);
  for (const text of ["1.23457e+06", "1.2E+11", "9007199254740993.0", "2.5", "1.000", "12e3", "2,0", "007.0"])
    expect(plainWhole(text)).toBe(text);
});

test("a link that leaves its archive is refused", async () => {
  const bytes = readFileSync(join(at(".."), "exports/links/symlink.tgz"));
  const { create, extract } = await import("tar");
  const cwd = scratchFolder();
  await extract({ file: fileWith("d.tgz", bytes), cwd });
  await create({ file: join(cwd, "cut.tar"), cwd }, ["proj/ds/edges.txt", "proj/ds/users.csv"]);
  expect(await refusal(loadDataset(join(cwd, "cut.tar")))).toMatch(/link .*users.csv.* leads to no file/);
});

test("a large Parquet file, a long workbook and an archive too large to hold are read", { tags: "slow" }, async () => {
  const rows = range(200_000).map((row) => [String(row), String(row + 1)]);
  const data = range(400_000).map((row) => BigInt(row) * 0x1234567fn);
  const columnData = [data, data.map((id) => id + 0x1234567fn)].map((data, at) => ({
    name: ["src", "dst"][at],
    data,
    type: "INT64",
  }));
  const parquet = Buffer.from(parquetWriteBuffer({ columnData, codec: "UNCOMPRESSED" }));
  expect((await loadDataset(fileWith("g.parquet", parquet))).graph).toMatchObject({
    userCount: 400_001,
    edgeCount: 400_000,
  });
  expect(await refusal(loadDataset(fileWith("g.parquet", parquet.fill(255, 4, 40))))).toMatch(
    /g.parquet: This Parquet file cannot be read/,
  );
  expect((await loadDataset(fileWith("g.xlsx", workbookOf({ follows: rows })))).graph.edgeCount).toBe(200_000);
  const text = range(1_500_000)
    .map((row) => `${row} ${row + 1}\n`)
    .join("");
  const packed = gzipSync(tarOf({ "d/edges.txt": text, "d/clouds.csv": "name,lat,lon\nx,1,2\n" }), { level: 1 });
  const { graph, clouds } = await loadDataset(fileWith("g.tgz", packed));
  expect([graph.edgeCount, clouds.length]).toEqual([1_500_000, 1]);
});

test.each([...GRAPHS.filter((name) => name.includes(".")), "g.jsonl", "g.json"])(
  "a damaged %s gives a graph or an input error",
  { tags: "slow" },
  async (name) => {
    const sound = Buffer.from({ "g.jsonl": JSON_LINES, "g.json": JSON_LIST }[name] ?? readFileSync(at(name)));
    const random = createRandom(name);
    const folder = scratchFolder();
    for (let round = 0; round < 80; round++) {
      const place = Math.floor(random() * sound.length);
      const bytes =
        round % 4 === 0
          ? sound.subarray(0, place)
          : Buffer.from(sound).fill(Math.floor(256 * random()), place, place + 1);
      const outcome = await loadDataset(join(folderWith({ [name]: bytes }, folder), name)).catch((error) => error);
      expect(outcome instanceof InputError || outcome.graph !== undefined, `${round}: ${outcome.stack}`).toBe(true);
    }
  },
);
