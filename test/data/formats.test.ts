import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { loadDataset } from "../../src/data/datasets/load.js";
import { readRawGraph } from "../../src/data/graphs/read-graph.js";
import { settleGraph } from "../../src/data/graphs/settle-graph.js";
import { readPlacement } from "../../src/data/placements/placement-file.js";
import { InputError } from "../../src/errors.js";
import { scratchFolder } from "../support/cli.js";
import { edgesOf, fileWith } from "./files.js";
import { NAMING_WRITERS, NUMBERING_WRITERS } from "./graph-writers.js";

const read = async (file, options = {}) => settleGraph(await readRawGraph(file, options));
const bzip2 = (input) => spawnSync("bzip2", { input }).stdout;
const unordered = (edges) => [...new Set(edges.map((edge) => edge.split("-").sort().join("-")))].sort();
const WRITERS = [
  ...Object.entries(NAMING_WRITERS).map(([name, write]) => ({ name, write, first: undefined })),
  ...Object.entries(NUMBERING_WRITERS).map(([name, [first, write]]) => ({ name, write, first })),
  ...(bzip2("")
    ? [{ name: "g.tar.bz2", write: (ids, pairs) => bzip2(NAMING_WRITERS["g.tar"](ids, pairs)), first: undefined }]
    : []),
];

/** A ring, so that every user is in an edge, with random chords and in a random order. */
const graphs = fc.integer({ min: 7, max: 14 }).chain((count) => {
  const users = Array.from({ length: count }, (_, user) => user);
  const ring = users.map((user) => [user, (user + 1) % count]);
  const chords = users.flatMap((a) => users.filter((b) => b > a + 1 && b - a < count - 1).map((b) => [a, b]));
  return fc.record({
    ids: fc.constantFrom("1", "é", "u").map((prefix) => users.map((user) => `${prefix}${10 + 3 * user}`)),
    pairs: fc
      .subarray(chords)
      .chain((some) => fc.shuffledSubarray([...ring, ...some], { minLength: count + some.length })),
  });
});

test.each(WRITERS)("a random graph written as $name reads back the same", async ({ name, write, first }) => {
  const folder = scratchFolder();
  const property = fc.asyncProperty(graphs, async ({ ids, pairs }) => {
    const names = first === undefined ? ids : ids.map((_, user) => user + first);
    const result = await read(fileWith(name, write(ids, pairs), folder));
    expect(unordered(edgesOf(result))).toEqual(unordered(pairs.map(([a, b]) => `${names[a]}-${names[b]}`)));
    expect(result.graph.userCount).toBe(ids.length);
  });
  await fc.assert(property, { seed: 15, numRuns: 12 });
});

test.each([(id) => `Ana ${id}`, (id) => `(${id}, 0)`])("ids with spaces read back the same, form %#", async (name) => {
  const folder = scratchFolder();
  const property = fc.asyncProperty(graphs, async ({ ids, pairs }) => {
    const named = pairs.map((pair) => pair.map((user) => name(ids[user])));
    const file = fileWith("g.edgelist", named.map((pair) => `${pair.join(" ")} {}\n`).join(""), folder);
    const result = await read(file, { graphFormat: "spaced-ids" });
    expect(unordered(edgesOf(result))).toEqual(unordered(named.map((pair) => pair.join("-"))));
  });
  await fc.assert(property, { seed: 15, numRuns: 12 });
});

const [{ ids, pairs }] = fc.sample(graphs, { seed: 2, numRuns: 1 });
const SOUND = [
  ...WRITERS.map(({ name, write }) => ({ name, bytes: Buffer.from(write(ids, pairs)) })),
  { name: "k.tar.bz2", bytes: readFileSync(join(import.meta.dirname, "../fixtures/cases/konect.tar.bz2")) },
];
const added = fc.oneof(
  fc.string({ unit: fc.constantFrom(...'019-e.,;:"\n\t #%*[]{}<>|\0\xff'), maxLength: 4 }),
  fc.constant("9".repeat(20)),
);
const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(0, 1, 4, 1e6), added), {
  minLength: 1,
  maxLength: 3,
});

function damaged(bytes, changes) {
  let text = bytes.toString("latin1");
  for (const [place, cut, piece] of changes) {
    const at = place % (text.length + 1);
    text = text.slice(0, at) + piece + text.slice(at + cut);
  }
  return Buffer.from(text, "latin1");
}

test("a Scotch mapping reads back the same in any order, and a damaged one gives a placement or an input error", {
  tags: "slow",
}, async () => {
  const [folder, dataset] = [scratchFolder(), await loadDataset("twitter-like:users=12")];
  const users = Array.from({ length: 12 }, (_, user) => user);
  const mappings = fc.record({
    parts: fc.array(fc.nat(9), { minLength: 12, maxLength: 12 }),
    order: fc.shuffledSubarray(users, { minLength: 12 }),
    base: fc.nat(1),
  });
  const property = fc.asyncProperty(mappings, edits, async ({ parts, order, base }, changes) => {
    const bytes = Buffer.from(`12\n${order.map((user) => `${user + base}\t${parts[user]}\n`).join("")}`);
    expect([...(await readPlacement(fileWith("g.map", bytes, folder), dataset)).masters]).toEqual(parts);
    await readPlacement(fileWith("g.map", damaged(bytes, changes), folder), dataset).catch((error) =>
      expect(error).toBeInstanceOf(InputError),
    );
  });
  await fc.assert(property, { seed: 15, numRuns: 50 });
});

test.each(SOUND)("a damaged $name gives a graph or an input error", { tags: "slow" }, async ({ name, bytes }) => {
  const folder = scratchFolder();
  const sound = edgesOf(await read(fileWith(name, bytes, folder)));
  const property = fc.asyncProperty(edits, async (changes) => {
    const outcome = await read(fileWith(name, damaged(bytes, changes), folder)).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
    // These have checksums, so damage never passes for another graph.
    else if (/\.(zip|tgz|bz2|xlsx)$/.test(name)) expect(edgesOf(outcome)).toEqual(sound);
  });
  await fc.assert(property, { seed: 15, numRuns: 25 });
});
