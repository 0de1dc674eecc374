// Placements as NumPy, pandas, R and solvers write them.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readPlacement } from "../../src/data/placements/placement-file.js";
import { numberedIds } from "../../src/model/dataset.js";
import { buildGraph } from "../../src/model/graph.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { cliPath, projectRoot, scratchFolder } from "../support/cli.js";

const clouds = ["east", "west", "eu"].map((name) => ({ name, price: 1 }));
const named = (ids) => ({ at: (user) => ids[user], indexOf: (id) => ids.indexOf(id) });
const placed = (ids, count = 4) => ({ graph: buildGraph(count, [0, 1]), clouds, ids });
const [lettered, numbered] = [placed(named([..."abcd"])), placed(numberedIds(4))];

function read(text, dataset = lettered) {
  const file = join(scratchFolder(), "placement.txt");
  writeFileSync(file, text);
  return readPlacement(file, dataset);
}

test.each([
  ["1e-11\n2.0000000001\n0.9999999999\n1\n"],
  ["-0.0\n+2\n1.\n1.000\n"],
  ["0 2\n1 1\n"],
  ["0\n2 1\n1"],
  ["[0. 2. 1.\n 1.]"],
  ["[np.int64(0), np.int64(2), np.float64(1.0), np.int64(1)]"],
  ["# master\n0.000000000000000000e+00\n2.000000000000000000e+00\n1.0e+00\n1e0\n"],
  ["master\n0\n2\n1\n1\n"],
  ['"x"\n0\n2\n1\n1\n'],
  [",0\n0,0\n1,2\n2,1\n3,1\n"],
  ["\t0\n0\t0\n1\t2\n2\t1\n3\t1\n"],
  [",0,\n,,\n0.0,0,\n1.0,2,\n\n2.0,1,\n3.0,1,\n"],
  [",master\nd,west\nc,1.0\nb,eu\na,0\n"],
  ['"","x"\n"1",0\n"2",2\n"3",1\n"4",1\n'],
  ["1.5\nid,region\na,-0.0\nb,1.9999999999\nc,west\nd,1\n"],
  ["4\n3\t1\n0\t0\n1\t2\n2\t1\n"],
  ["4\n4\t1\n1\t0\n2\t2\n3\t1\n"],
  ["1.0e+00 2.0e+00\n0.0e+00 0.0e+00\n2.0e+00 1.0e+00\n3.0e+00 1.0e+00\n", numbered],
])("%j is read", async (text, dataset = lettered) => {
  expect([...(await read(text, dataset)).masters]).toEqual([0, 2, 1, 1]);
});

test("slaves may be numbers too", async () => {
  const { held } = await read('id,master,slaves\na,0,1|2\nb,2,"[0, 1]"\nc,1,2.0\nd,west,east 2\n');
  expect([...held]).toEqual([1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1]);
});

test.each([
  ["1\n3\n2\n3\n", /line 2: "3" .* seems to count from 1/],
  ["id,master\na,1\nb,3\nc,2\nd,3\n", /line 3: "3" .* seems to count from 1/],
  ["id,master,slaves\na,1,3|3\nb,2,1\nc,2,1\nd,1,2\n", /line 2: "3" .* seems to count from 1/],
  ["4\n0 1\n1 3\n2 2\n3 3\n", /line 3: "3" .* seems to count from 1/],
  ["1\n3\n0\n3\n", /line 2: "3" .* from 0 to 2\. Check/],
  ["0\n0.5\n1\n1\n", /line 2: "0.5" .* Round it/],
  ["0\n-1\n1\n1\n", /line 2: "-1" is not a part/],
  ["[0 2 ... 1 1]", /"\.\.\." is not a part/],
  ["0\n0\n2\n1\n1\n", /line 5: .* header=False/],
  [",0\n0,0\n1,2\n2,1\n", /ends after 3 rows/],
  [",0\n1,0\n0,2\n2,1\n3,1\n", /neither names each user once nor counts the rows/],
  [",0\n0,0\n1,2\n2,1\n3,1\n", /the two orders differ/, placed(named([..."1023"]))],
  ["user,cloud\n1,0\n2,2\n3,1\n4,1\n", /seems to count users from 1/, numbered],
  ["4\n0 1\n1 1\n2 1\n3 1\n3 1\n", /line 6: .* one more/],
])("%j is refused", (text, message, dataset = lettered) => expect(read(text, dataset)).rejects.toThrow(message));

test.each([1, 2, 3, 7, Infinity])("a long list with %d numbers on a line is read across its pieces", async (width) => {
  const random = createRandom("list", width);
  const masters = Array.from({ length: 60_000 }, () => Math.floor(3 * random()));
  const text = masters.map((cloud, at) => cloud.toExponential(18) + ((at + 1) % width === 0 ? "\r\n" : " ")).join("");
  const found = await read(text, placed(numberedIds(masters.length), masters.length));
  expect(Buffer.compare(found.masters, Uint8Array.from(masters))).toBe(0);
});

test.each([
  ["0 ", /one more/],
  ["0", /too long for a cloud's number/],
  ["a,", /more than a megabyte/],
])("an endless line of %j is refused before its end is read", async (piece, message) => {
  // The file's end is cut off, which would be the fault to name if the reader came to it.
  await expect(read(gzipSync(piece.repeat(4_000_000)).subarray(0, -20))).rejects.toThrow(message);
});

test.skipIf(process.platform === "win32")("a placement is read from a pipe", { tags: "slow" }, async () => {
  const cwd = scratchFolder();
  const line = 'cat "$2/today.csv" | "$0" "$1" evaluate /dev/stdin --dataset "$2"';
  const words = [process.execPath, cliPath, join(projectRoot, "examples/service")];
  expect(execFileSync("sh", ["-c", line, ...words], { cwd, stdio: "pipe" }).toString()).toContain("as it stands");
});
