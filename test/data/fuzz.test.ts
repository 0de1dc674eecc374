import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import createGraph from "ngraph.graph";
import { expect, test } from "vitest";
import { IdTable } from "../../src/data/collections/id-table.js";
import { exportDataset } from "../../src/data/datasets/export.js";
import { loadDataset } from "../../src/data/datasets/load.js";
import { fromNgraph } from "../../src/data/datasets/ngraph.js";
import { readRawGraph } from "../../src/data/graphs/read-graph.js";
import { settleGraph } from "../../src/data/graphs/settle-graph.js";
import { csvLine } from "../../src/data/output/csv.js";
import { readPlacement, writePlacement } from "../../src/data/placements/placement-file.js";
import { simpleNumber } from "../../src/data/tables/numbers.js";
import { Decoder } from "../../src/data/text/decoder.js";
import { COMMA, Row, splitLine } from "../../src/data/text/row.js";
import { InputError } from "../../src/errors.js";
import { scratchFolder } from "../support/cli.js";
import { contentOf, edgesOf, fileWith, folderWith, idsOf } from "./files.js";

const runs = (numRuns) => ({ seed: 4, numRuns });
const textOf = (characters, minLength = 0) =>
  fc.string({ unit: fc.constantFrom(...characters), minLength, maxLength: 6 });

/** Writers that share no code with the readers. Users are 1 to n. */
const WRITERS = {
  "g.txt": (users, pairs) => [...users.map((id) => [id, id]), ...pairs].map((pair) => `${pair.join("\t")}\n`).join(""),
  "g.csv": (users, pairs) =>
    `from,to\n${[...pairs, ...users.map((id) => [id, id])].map(([a, b]) => `"${a}",${b}\n`).join("")}`,
  "g.mtx": (users, pairs) =>
    `%%MatrixMarket matrix coordinate pattern general\n${users.length} ${users.length} ${pairs.length}\n${pairs.map((pair) => `${pair.join(" ")}\n`).join("")}`,
  "g.graph": (users, pairs) => {
    const lists = users.map((id) =>
      users.filter((other) => other !== id && pairs.some((pair) => pair.includes(id) && pair.includes(other))),
    );
    return `${users.length} ${lists.flat().length / 2}\n${lists.map((list) => `${list.join(" ")}\n`).join("")}`;
  },
  "g.graphml": (users, pairs) =>
    `<graphml><graph>${users
      .toReversed()
      .map((id) => `<node id="${id}"/>`)
      .join("\n")}${pairs.map(([a, b]) => `<edge source="${a}" target="${b}"/>`).join("\n")}</graph></graphml>`,
  "g.gml": (users, pairs) =>
    `graph [\n${users.map((id) => `node [ id ${id - 1} label "${id}" ]\n`).join("")}${pairs.map(([a, b]) => `edge [ source ${a - 1} target ${b - 1} ]\n`).join("")}]`,
  "g.json": (users, pairs) =>
    JSON.stringify({ nodes: users.map((id) => ({ id })), links: pairs.map(([fromId, toId]) => ({ fromId, toId })) }),
};
const SAVERS = [
  (text) => text,
  (text) => gzipSync(text),
  (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
  (text) => gzipSync(iconv.encode(text.replaceAll("\n", "\r"), "utf-16be", { addBOM: true })),
];
const numberedGraph = fc.integer({ min: 1, max: 12 }).chain((count) => {
  const user = fc.integer({ min: 1, max: count });
  return fc.tuple(
    fc.constant(Array.from({ length: count }, (_, at) => at + 1)),
    fc.array(fc.tuple(user, user), { maxLength: 25 }),
  );
});

function distinctEdges(pairs) {
  const sorted = pairs.filter(([a, b]) => a !== b).map((pair) => pair.toSorted((a, b) => a - b));
  return [...new Set(sorted.sort((a, b) => a[0] - b[0] || a[1] - b[1]).map((pair) => pair.join("-")))];
}

test("every format, however saved, gives the same dataset", { tags: "slow" }, async () => {
  const folder = scratchFolder();
  const property = fc.asyncProperty(numberedGraph, fc.constantFrom(...SAVERS), async ([users, pairs], save) => {
    const contents = [];
    for (const [name, write] of Object.entries(WRITERS)) {
      contents.push(contentOf(await loadDataset(fileWith(name, save(write(users, pairs)), folder))));
    }
    expect(contents[0]).toMatchObject({ ids: users.map(String), edges: distinctEdges(pairs) });
    for (const content of contents) expect(content).toEqual(contents[0]);
  });
  await fc.assert(property, runs(30));
});

test("files of several chunks lose nothing at the joins", { tags: "slow" }, async () => {
  const folder = scratchFolder();
  const users = Array.from({ length: 20_000 }, (_, at) => at + 1);
  const pairs = Array.from({ length: 45_000 }, (_, at) => [(at % 20_000) + 1, ((at * 7919) % 19_997) + 1]);
  const expected = distinctEdges(pairs).join();
  for (const [name, write] of Object.entries(WRITERS).filter(([name]) => name !== "g.graph")) {
    const raw = await readRawGraph(fileWith(name, gzipSync(write(users, pairs), { level: 1 }), folder), {});
    expect(edgesOf(settleGraph(raw)).join() === expected, name).toBe(true);
  }
});

test("decoding does not depend on where chunks end", () => {
  const lead = Buffer.alloc(1 << 18, "x");
  const property = fc.property(fc.array(textOf("a\r\né€😀")), fc.integer({ min: 1, max: 5 }), (words, size) => {
    const pieces = [];
    const decoder = new Decoder(
      "f",
      {},
      { lineReached: () => 1, write: (bytes) => pieces.push(bytes.toString()), end() {} },
    );
    decoder.write(lead);
    const bytes = Buffer.from(words.join(""));
    for (let at = 0; at < bytes.length; at += size) decoder.write(bytes.subarray(at, at + size));
    decoder.end();
    expect(pieces.slice(1).join("")).toBe(words.join("").replace(/\r\n?/g, "\n"));
  });
  fc.assert(property, runs(100));
});

test("a damaged file is read or refused with an InputError, and never crashes", { tags: "slow" }, async () => {
  const folder = scratchFolder();
  const sound = {
    ...Object.fromEntries(
      Object.entries(WRITERS).map(([name, write]) => [
        name,
        write(
          [1, 2, 3],
          [
            [1, 2],
            [3, 1],
          ],
        ),
      ]),
    ),
    "d/users.csv": "id,lat,lon,storage,preferences,joined\n1,4.5,5,2,a|b,0\n2,3,3,1e3,b,1\n",
    "d/clouds.csv": "name,lat,lon,price\na,1,2,1\nb,3,4,2\n",
    "d/activity.csv": "id,month,volume\n1,0,2\n2,1,3\n",
    "d/edges.txt": "1 2\n",
    "d/dataset.json": '{"format":1,"users":2}',
  };
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(8),
    fc.oneof(textOf('0-9e.,;"\n\t #%[]{}<>\\\0\xff\xc3|'), fc.constant("9".repeat(30))),
  );
  let refused = 0;
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.keys(sound)),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    async (name, edits) => {
      let text = sound[name];
      for (const [at, cut, added] of edits)
        text = text.slice(0, at % (text.length + 1)) + added + text.slice((at % (text.length + 1)) + cut);
      const file = fileWith(name, Buffer.from(text, "latin1"), folder);
      try {
        const { activity, storageCost, homes } = await loadDataset(name.startsWith("d/") ? `${folder}/d` : file);
        expect([...storageCost, ...homes.lat, activity?.monthCount ?? 0].every(Number.isFinite)).toBe(true);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refused++;
      }
      fileWith(name, sound[name], folder);
    },
  );
  folderWith(sound, folder);
  await fc.assert(property, runs(500));
  expect(refused).toBeGreaterThan(250);
});

test("rows are split as csv-parse splits them", () => {
  const cell = fc.tuple(textOf('ab1 ,;"\né'), fc.boolean());
  const property = fc.property(
    fc.array(fc.array(cell, { minLength: 2 }), { minLength: 1 }),
    fc.constantFrom(",", ";", "\t"),
    (rows, delimiter) => {
      const write = ([text, quote]) => (quote || /[,;"\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
      const block = Buffer.from(rows.map((cells) => `${cells.map(write).join(delimiter)}\n`).join(""));
      const row = new Row(delimiter.charCodeAt(0));
      const ours = [];
      for (let at = 0; at < block.length; ) {
        at = row.read(block, at);
        ours.push(Array.from({ length: row.width }, (_, column) => row.text(column)));
      }
      expect(ours).toEqual(
        parse(block, { delimiter, relax_column_count: true }).map((cells) => cells.map((text) => text.trim())),
      );
    },
  );
  fc.assert(property, runs(300));
});

test("the fast path reads a number exactly as Number does", () => {
  const property = fc.property(fc.stringMatching(/^-?\d{0,12}\.?\d{0,14}$/), (text) => {
    const value = simpleNumber(Buffer.from(text), 0, text.length, 46);
    expect(value).toBe(text === "" ? Number.NaN : Number(text) + 0);
  });
  fc.assert(property, runs(2000));
});

const awkward = textOf(`a7 0,;"'=@-#%|/é`, 1).filter((text) => text.trim() === text);

test("a written cell never starts a formula, and reads back the same", () => {
  const property = fc.property(awkward, (text) => {
    expect(parse(csvLine([text]))[0][0]).not.toMatch(/^([=+@]|-(?!\d+$))/);
    expect(splitLine(csvLine([text]).slice(0, -1), COMMA)).toEqual([text]);
  });
  fc.assert(property, runs(500));
});

test("any ids and cloud names survive an export and a placement file", { tags: "slow" }, async () => {
  const folder = scratchFolder();
  const cloudNames = fc.uniqueArray(
    awkward.filter((name) => !/\|| {2}/.test(name)),
    { minLength: 1, maxLength: 3 },
  );
  const property = fc.asyncProperty(
    fc.uniqueArray(awkward, { minLength: 2, maxLength: 6 }),
    cloudNames,
    async (ids, names) => {
      const graph = createGraph();
      for (const id of ids) graph.addNode(id, { preferences: names.toReversed() });
      for (let at = 1; at < ids.length; at++) graph.addLink(ids[at - 1], ids[at]);
      const dataset = fromNgraph(graph, { clouds: names.map((name) => ({ name })) });
      await exportDataset(dataset, `${folder}/d`, { force: true });
      const again = await loadDataset(`${folder}/d`);
      expect(idsOf(again)).toEqual(ids);
      expect(contentOf(again)).toEqual(contentOf(dataset));
      const placement = {
        masters: Uint8Array.from(ids, (_, user) => user % names.length),
        held: new Uint8Array(ids.length * names.length).fill(1),
      };
      await writePlacement(`${folder}/p.csv`, dataset, placement);
      const { masters, held } = await readPlacement(`${folder}/p.csv`, again);
      expect([...masters, ...held]).toEqual([...placement.masters, ...placement.held]);
    },
  );
  await fc.assert(property, {
    ...runs(60),
    examples: [
      [["a", "%", "##"], ["a"]],
      [["a", "|a %a"], ["a"]],
    ],
  });
});

test("an id table numbers many long and short ids as a Map does", () => {
  const [table, map] = [new IdTable(), new Map()];
  for (let step = 0; step < 20_000; step++) {
    const id = ["", "0", "90071992547409", "é"][step % 4] + ((step * 7919) % 3001);
    const bytes = Buffer.from(id);
    if (table.find(bytes, 0, bytes.length) < 0) table.add(bytes, 0, bytes.length);
    if (!map.has(id)) map.set(id, map.size);
  }
  expect([...map.keys()].map((id) => [table.at(map.get(id)), table.indexOf(id)])).toEqual([...map]);
  expect([table.size, table.indexOf("absent")]).toEqual([map.size, -1]);
});
