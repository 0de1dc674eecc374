import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { loadDataset } from "../../src/data/datasets/load.js";
import { edgesOf, fileWith, folderWith, idsOf, loadWithWarnings, refusal } from "./files.js";

const TRIANGLE = ["1-2", "1-3", "2-3"];
const chain = (count) => Array.from({ length: count }, (_, at) => `${at} ${at + 1}\n`).join("");

test.each(["a b\n", "a b\nc d\n", "one two\nthree four\n"])(
  "users named like columns keep their edge: %j",
  async (text) => {
    expect((await loadDataset(fileWith("g.txt", text))).graph.edgeCount).toBe(text.split("\n").length - 1);
  },
);

describe("a graph file is read", () => {
  test.each([
    ["both ways, with repeats and a loop", "g.txt", "1 2\n2 1\n1 2\n3 3\n3 1\n2 3"],
    ["with comments and blank lines anywhere", "g.txt", "# a\n\n1 2 # b\n% c\n  \n1\t3\n// d\n  2   3#e\n"],
    ["with extra columns", "g.txt", "1 2 0,5 1999\n1 3 0,25 2000\n2 3 1,5 2001\n"],
    ["with NetworkX's attributes", "g.txt", "1 2 {'a': 1, 'b': 2}\n1 3 {'a': 1, 'b': 2}\n2 3 {}\n"],
    ["under a title and a header", "g.csv", "Friends, 2020\n\nSource;Target\n1;2\n1;3\n;\n2;3\n"],
    ["under an unheard-of header", "g.csv", "wer,wen\n1,2\n1,3\n2,3\n"],
    ["with its ends in later columns", "g.csv", 'Id,Weight,Target,Source\n7,1,1,2\n8,1,"1","3"\n9,1, 2 , 3\n'],
    ["with a data frame's row numbers", "g.csv", ",a,b\n0,1,2\n1,1,3\n2,2,3\n"],
    ["with R's row names", "g.txt", '"from" "to"\n"1" 2 3\n"2" 1 3\n"3" 1 2\n'],
    ["from files joined end to end", "g.csv", "from,to\n1,2\n\uFEFFfrom,to\n1,3\n2,3\n"],
    ["with old Mac line endings", "g.txt", "1 2\r1 3\r2 3\r"],
    ["as UTF-16 with no mark", "g.txt", Buffer.from("1 2\r\n1 3\r\n2 3\r\n", "utf16le")],
    ["gzipped under any name", "g.txt", gzipSync("1 2\n1 3\n2 3\n")],
    ["as METIS with every weight", "g.graph", "% c\n3 3 111 2\n5 1 1 2 9 3 9\n% c\n5 1 1 1 9 3 9\n5 1 1 1 9 2 9\n"],
    ["as METIS with edge weights", "g.metis.gz", gzipSync("3 3 1\n2 7 3 7\n1 7 3 7\n1 7 2 7\n\n\n")],
    ["as METIS in one direction", "g.graph", "3 3\n2 3\n3\n\n"],
    [
      "as Matrix Market with values",
      "g.txt",
      "%%MatrixMarket matrix coordinate real general\n%\n3 3 4\n1 2 .5\n2 1 1e3\n3 1 1\n3 2 -1\n",
    ],
    [
      "as GML with edges first",
      "g.gml",
      'Creator "x [" graph [ edge [ source 1 target 2 ] edge [ source 3 target 1 graphics [ source 9 ] ] edge [ source 2 target 3 ] node [ id 3 ] node [ id 2 ] node [ id 1 ] ]',
    ],
    [
      "as node-link JSON",
      "g.json",
      '{"graph":{"links":1},"nodes":[{"id":1,"data":{"id":9}},{"id":"2"},{"id":3}],"edges":[{"source":1,"target":2},{"source":1,"target":3},{"source":3.0,"target":2}]}',
    ],
  ])("%s", async (_, name, content) => {
    expect(edgesOf(await loadDataset(fileWith(name, content)))).toEqual(TRIANGLE);
  });

  test("with isolated vertices as empty METIS lines", async () => {
    const dataset = await loadDataset(fileWith("g.graph", "5 1\n\n4\n\n2\n\n"));
    expect([idsOf(dataset), edgesOf(dataset)]).toEqual([["1", "2", "3", "4", "5"], ["2-4"]]);
  });

  test.each([
    ["g.graph", "3 2\n1\n0 2\n1\n"],
    ["g.mtx", "3 3 2\n0 1\n1 2\n"],
  ])("with vertices from 0 in %s", async (name, content) => {
    expect(edgesOf(await loadDataset(fileWith(name, content)))).toEqual(["0-1", "1-2"]);
  });

  test.each([
    ["g.txt", "9007199254740993 9007199254740992\n"],
    ["g.json", '{"links":[{"fromId":9007199254740993,"toId":9007199254740992}]}'],
  ])("with ids above 2^53 in %s", async (name, content) => {
    expect(edgesOf(await loadDataset(fileWith(name, content)))).toEqual(["9007199254740992-9007199254740993"]);
  });

  test("with names, even those that look like a header", async () => {
    expect(edgesOf(await loadDataset(fileWith("g.txt", "user1 user2\nuser3 user4\n")))).toHaveLength(2);
    expect(edgesOf(await loadDataset(fileWith("g.tsv", "Ann Lee\tBob Ray\n")))).toEqual(["Ann Lee-Bob Ray"]);
  });

  test("with ids that start like a comment, where users.csv has them", async () => {
    const folder = folderWith({
      "edges.txt": "#a b\n# a remark\nb c\n",
      "users.csv": "id,lat,lon\n#a,1,1\nb,2,2\nc,3,3\n",
    });
    expect(edgesOf(await loadDataset(folder))).toEqual(["#a-b", "b-c"]);
  });

  test("with one line on what was merged and dropped, and word that homes are synthetic", async () => {
    const { dataset, warnings } = await loadWithWarnings(fileWith("g.txt", "1 2\n2 1\n1 2\n3 3\n"));
    expect(warnings).toMatch(/read 1 edge; merged 2 repeated or reversed edges; dropped 1 self-loop\.\n.*synthetic/);
    expect(dataset.synthetic).toBe("homes");
  });

  test("with 007 and 7 as two users, and says so", async () => {
    const { dataset, warnings } = await loadWithWarnings(fileWith("g.txt", "007 7\n"));
    expect(idsOf(dataset)).toEqual(["7", "007"]);
    expect(warnings).toContain('"007" and "7" are two users');
  });
});

describe("a graph file is refused", () => {
  test.each([
    ["g.txt", "1 2\n3\n", /line 2: An edge needs two/],
    ["g.txt", "1 2\n3 4\0\0\0", /line 2: .*zero byte/],
    ["g.txt", "", /no users/],
    ["g.csv", 'a,b\n"c,d\n', /line 2: A quote/],
    ["g.csv", "id,lat,lon\n1,2,3\n", /line 1: This is a table of users/],
    ["g.txt", "# Nodes: 99999999999 Edges: 1\n", /line 1: .*limit is 50,000,000/],
    ["g.txt", `${"x".repeat(2000)} y\n`, /line 1: .*bytes in an id/],
    ["g.txt", "4 5\n2 3 4 1 2\n1\n1 2 3\n", /line 2: .*--graph-format metis/],
    ["g.txt", "% bip unweighted\n1 1\n", /line 1: .*bipartite/],
    ["g.txt.gz", gzipSync(chain(500)).subarray(0, 700), /line \d+: .*truncated/],
    ["g.zip", Buffer.from("504b0304ffff0000", "hex"), /zip archive/],
    ["g.graph", "2000000000 1\n", /line 1: .*limit is 50,000,000/],
    ["g.graph", "2 1\n2\n7\n", /line 3: There is no vertex 7/],
    ["g.graph", "2 1\n2\n\n1\n", /line 4: .*one more/],
    ["g.graph", "2 1 1\n2 5\n1\n", /line 3: .*lacks a weight/],
    ["g.mtx", "3 3 99999999999\n", /line 1: .*limit is 1,000,000,000/],
    ["g.mtx", "3 4 0\n", /line 1: .*square/],
    ["g.mtx", "2 2 2\n0 1\n1 2\n", /line 2: .*vertex 0 here and a vertex 2/],
    ["g.graphml", '<graphml><graph>\n<node id="a"/>\n<edge', /line 3: The XML is truncated/],
    ["g.gml", "graph [\nnode [ id 1 ]\n", /line 3: .*truncated/],
    ["g.json", '{"links":[\n{"fromId":1,"toId":2}', /line 2: .*truncated/],
    ["g.json", '{"links":[\n{"fromId":1 "toId":2}]}', /line 2: The JSON is corrupt/],
  ])("%s, case %#", async (name, content, message) => {
    expect(await refusal(loadDataset(fileWith(name, content)))).toMatch(message);
  });

  test("for a line past the limit", async () => {
    const file = fileWith("g.txt.gz", gzipSync(Buffer.alloc(70 << 20, "x"), { level: 1 }));
    expect(await refusal(loadDataset(file))).toMatch(/line 1: .*bytes in a line/);
  });

  test.each([
    ["g.txt", "# Nodes: 3 Edges: 3\n1 2\n", 1, "ignore-counts", 1],
    ["out.g", "% sym unweighted\n% 3 3 3\n1 2\n", 2, "ignore-counts", 1],
    ["g.mtx", "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", 2, "ignore-counts", 1],
    ["g.graph", "3 1\n2\n1\n", 1, "ignore-counts", 1],
    ["g.graph", "2 2\n2\n1\n", 1, "ignore-counts", 1],
    ["g.txt", "5 6\n#REF! 5\n", 2, "ids-as-written", 2],
    ["g.txt", "5 6\n1.2E+17 5\n", 2, "ids-as-written", 2],
    ["g.txt", `${chain(200)}7 oops\n`, 201, "ids-as-written", 201],
    ["g.gml", "graph [ node [ id 1 ]\nnode [ id 1 ] ]", 2, "skip-duplicates", 0],
    [
      "g.graphml",
      '<graphml><graph><node id="a"/><node id="c"/><edge source="a" target="c"/>\n<edge source="a" target="b"/></graph></graphml>',
      2,
      "skip-unknown-users",
      1,
    ],
  ])("%s, case %#, until the flag that it names is given", async (name, content, line, flag, edges) => {
    const file = fileWith(name, content);
    expect(await refusal(loadDataset(file))).toMatch(new RegExp(`${name}, line ${line}: .*--${flag}`));
    const option = flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    expect((await loadDataset(file, { [option]: true })).graph.edgeCount).toBe(edges);
  });
});
