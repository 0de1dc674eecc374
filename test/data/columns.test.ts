import { describe, expect, test } from "vitest";
import { readCheckIns } from "../../src/data/checkins/read-checkins.js";
import { loadDataset } from "../../src/data/datasets/load.js";
import { readRawGraph } from "../../src/data/graphs/read-graph.js";
import { settleGraph } from "../../src/data/graphs/settle-graph.js";
import { edgesOf, fileWith, folderWith, idsOf, loadWithWarnings, refusal } from "./files.js";

const PAIRS = [
  [1, 2],
  [1, 3],
  [2, 3],
  [3, 4],
  [4, 5],
  [4, 7],
  [5, 6],
  [5, 7],
  [6, 7],
];
const EDGES = PAIRS.map((pair) => pair.join("-"));
const rows = (write, header = "") => header + PAIRS.map(([a, b], at) => `${write(a, b, at)}\n`).join("");
const read = async (text, options = {}) => settleGraph(await readRawGraph(fileWith("g.txt", text), options));

describe("the ends of edges are found", () => {
  test.each([
    ["after a date", rows((a, b, at) => `2020-01-0${at + 1},${a},${b}`)],
    ["after a weight", rows((a, b, at) => `0.${at + 1} ${a} ${b}`)],
    ["around a relation", rows((a, b, at) => `${a}\t${at % 2 ? "knows" : "likes"}\t${b}`)],
    ["after a row id and a time", rows((a, b, at) => `${at + 100},2020-01-01,${a},${b}`)],
    ["after a name that misleads", rows((a, b) => `app,${a},${b}`, "source,user1,user2\n")],
    ["before times called start and end", rows((a, b, at) => `${a},${b},${at},${at + 1}`, "user1,user2,start,end\n")],
    ["before weights in the range of the ids", rows((a, b, at) => `${a} ${b} ${(at % 5) + 1}`)],
    ["before two times", rows((a, b, at) => `${a} ${b} ${100 + at} ${101 + at}`)],
    ["before a weight that only some rows have", rows((a, b, at) => `${a} ${b}${at % 2 ? " 1" : ""}`)],
    ["under a title and pandas' header", rows((a, b, at) => `${at},${a},${b}`, "Friends,,\n,0,1\n")],
    ["after a row id that is called so", rows((a, b, at) => `${at + 1},${a},${b}`, "edge_id,x,y\n")],
    ["in a Markdown table", rows((a, b) => `| ${a} | ${b} |`, "| a | b |\n|:--|--:|\n")],
  ])("%s", async (_, text) => {
    expect(edgesOf(await read(text))).toEqual(EDGES);
  });

  test("in the first columns of a weighted path, and of a long list that starts with a hub", async () => {
    const path = Array.from({ length: 30 }, (_, at) => `${at} ${at + 1} ${((at * 7) % 20) + 1}\n`);
    expect(edgesOf(await read(path.join("")))).toEqual(path.map((_, at) => `${at}-${at + 1}`));
    const hub = Array.from({ length: 3000 }, (_, at) => `${at < 1000 ? 0 : at % 900} ${at + 1} ${(at * 31) % 2999}\n`);
    expect((await read(hub.join(""))).graph.offsets[1]).toBe(1002);
  });

  test("where --edge-columns names them", async () => {
    const text = rows((a, b, at) => `${b},${at},${a}`, "Whom,user_id,Who\n");
    for (const edgeColumns of ["who, whom", "3,1", "Who,1"])
      expect(edgesOf(await read(text, { edgeColumns }))).toEqual(EDGES);
    for (const edgeColumns of ["who", "1,1", "who,nobody", "1,9", "0,1"]) {
      expect(await refusal(read(text, { edgeColumns }))).toContain("--edge-columns");
    }
  });
});

describe("in a sparse part of a large graph", () => {
  const ends = Array.from({ length: 60 }, (_, at) => [((at * 7919) % 5003) + 70, ((at * at * 104_729) % 4999) + 71]);
  const text = (write) => ends.map(([a, b], at) => `${write(a, b, at)}\n`).join("");

  test.each([
    ["a row id", (a, b, at) => `${at + 1},${a},${b}`],
    ["a clock", (a, b, at) => `${20 * at + 20} ${a} ${b}`],
    ["a constant", (a, b) => `1 ${a} ${b}`],
    ["a weight between the ends", (a, b, at) => `${a} ${(at % 5) + 1} ${b}`],
    ["a relation between the ends", (a, b) => `u${a} knows u${b}`],
  ])("%s is never taken for a user", async (_, write) => {
    const outcome = await read(text(write)).then(edgesOf, (error) => error.message);
    if (typeof outcome === "string") expect(outcome).toContain("--edge-columns");
    else expect(outcome).toEqual(edgesOf(await read(text((a, b) => `${a} ${b}`))));
  });

  test("a weighted star stays a star", async () => {
    expect((await read(text((_a, _b, at) => `0 ${at + 1} ${(at % 9) + 1}`))).graph.offsets[1]).toBe(60);
  });
});

describe("rows that may be something else are refused:", () => {
  test.each([
    [
      "a row id among the users' ids",
      rows((a, b, at) => `${at + 1},${a},${b}`),
      /--edge-columns 2,3 or --edge-columns 1,2/,
    ],
    ["ratings", rows((a, b, at) => `${a},${b + 100},${(at % 5) + 1}`), /--edge-columns/],
    ["users and their groups", rows((a, b) => `${a},group${b}`), /two kinds of things/],
    ["one id twice", rows((a, _, at) => `${a + 9 * at},${a + 9 * at},0.5`), /same id/],
    ["a count of users and edges that are ids too", rows((a, b) => `${a} ${b}`, "7 9\n"), /numbers of users and edges/],
    ["a matrix's size", rows((a, b) => `${a} ${b}`, "7 7 9\n"), /numbers of users and edges/],
    ["one name with a space", `${rows((a, b) => `u${a} u${b} {}`)}Mary Ann u1 {}\n`, /line \d+: .*spaces/],
    ["short lists of friends", "1 2 3\n2 3\n3 4\n4 5 1\n", /adjlist/],
    [
      "a printed table that lacks rows",
      rows((a, b) => ` ${a} | ${b}`, " a | b\n---+---\n").concat("(10 rows)\n"),
      /counts 10 rows/,
    ],
    ["a matrix with a damaged entry", `n/a,1,0,0,1\n${"1,0,1,0,0\n0,1,0,1,0\n".repeat(2)}`, /adjacency matrix/],
    ["users and dates", rows((a, _, at) => `${1_300_000_000 + at},${a}`, "created_at,user\n"), /--edge-columns/],
    ["a multiline adjacency list", "#x\n1 2\n2 {}\n3 {}\n", /multiline/],
    ["DOT", "digraph G {\n a -> b;\n}\n", /DOT/],
    ["an SQL dump", "-- dump\nINSERT INTO f VALUES (1,2);\n", /SQL dump/],
    ["a JSON list", "[[1, 2], [2, 3]]", /JSON list/],
    ["xz", Buffer.from("fd377a585a00", "hex"), /`xz -dk`/],
    ["zstd", Buffer.from("28b52ffd00", "hex"), /`zstd -d`/],
    ["Avro", Buffer.from("Obj\x01\0"), /Avro/],
  ])("%s", async (_, text, message) => {
    const said = await refusal(read(text));
    expect(said).toMatch(message);
    expect(said).not.toContain("corrupt");
  });

  test("but two columns that never overlap are read, with a warning", async () => {
    const { warnings } = await loadWithWarnings(
      fileWith(
        "g.txt",
        rows((a, b) => `${a} ${b + 100}`),
      ),
    );
    expect(warnings).toContain("two kinds of things");
  });
});

describe("users", () => {
  const folder = (users) => folderWith({ "edges.txt": "71 72\n", "users.csv": users });

  test("get their ids from the column that the edges use", async () => {
    const { dataset, warnings } = await loadWithWarnings(folder("id,user_id,lat,lon\n1,72,5,6\n2,71,7,8\n"));
    expect([idsOf(dataset), [...dataset.homes.lat]]).toEqual([
      ["72", "71"],
      [5, 7],
    ]);
    expect(warnings).toContain('took "user_id"');
    expect(idsOf(await loadDataset(folder("id,user_id,lat,lon\n71,1,5,6\n72,2,7,8\n")))).toEqual(["71", "72"]);
  });

  test.each([
    ["y,who,x\n5,71,6\n7,72,8\n", "id=who,lat=y,lon=3"],
    ["5,71,6\n7,72,8\n", "id=2,lat=1,lon=3"],
    ["id,lon,lat\n71,5,6\n72,7,8\n", "lat=lon,lon=lat"],
  ])("have the columns that --user-columns names, case %#", async (users, userColumns) => {
    const { homes } = await loadDataset(folder(users), { userColumns });
    expect([...homes.lat, ...homes.lon]).toEqual([5, 7, 6, 8]);
  });

  test.each(["id=nobody", "height=2", "id", "lat=2,lon=2", "storage=9"])(
    "refuse --user-columns %s",
    async (userColumns) => {
      expect(await refusal(loadDataset(folder("id,lat,lon\n71,5,6\n72,7,8\n"), { userColumns }))).toContain(
        "--user-columns",
      );
    },
  );

  test("take costs from a graph's nodes, and no homes unless all have one", async () => {
    const nodes = [
      { id: "b", data: { storage: 3, lat: 1, lon: 2 } },
      { id: "a", storage_cost: 5, size: 9 },
    ];
    const { dataset, warnings } = await loadWithWarnings(fileWith("g.json", JSON.stringify({ nodes, links: [] })));
    expect([[...dataset.storageCost], dataset.synthetic]).toEqual([[5, 3], "homes"]);
    expect(warnings).toContain("1 node without one");
  });
});

describe("check-ins", () => {
  const text = rows((a, _, at) => `${at},${a},Cafe,10.5,20.5,2020-01-01`, "id,author,place,lat,lon,seen\n");

  test("whose id may number the rows are refused until the user's column is named", async () => {
    expect(await refusal(readCheckIns(fileWith("c.csv", text), {}))).toMatch(/line 1: .*--checkin-columns user=2/);
    for (const checkinColumns of ["user=author", "user=2,time=6,lat=4,lon=5"]) {
      const { ids, lat } = await readCheckIns(fileWith("c.csv", text), { checkinColumns });
      expect([ids.size, lat.length, lat[0]]).toEqual([6, 9, 10.5]);
    }
  });
});

test.each([
  ["totals", (rows) => [...rows, "Total,33"], 9],
  ["units or types", (rows) => ["integer,integer", ...rows], 2],
])("a row of %s is not taken for an edge, unless the columns are named", async (kind, withRow, line) => {
  const rows = ["1,2", "1,3", "2,3", "3,4", "4,5", "5,6", "4,6"];
  const file = fileWith("edges.csv", `source,target\n${withRow(rows).join("\n")}\n`);
  await expect(loadDataset(file)).rejects.toThrow(new RegExp(`line ${line}.*one of ${kind}`));
  expect((await loadDataset(file, { edgeColumns: "1,2" })).graph.userCount).toBeGreaterThan(6);
});

describe("in a social network", async () => {
  const ends = edgesOf(await loadDataset("twitter-like:users=150")).map((edge) => edge.split("-").map(Number));
  const mixed = ends.map((_, at) => ends[(at * 7919) % ends.length]);
  const write = (pairs, row) => pairs.map(([a, b], at) => `${row(a, b, at)}\n`).join("");
  const orders = [[ends], [mixed]];

  test.each(orders)("a time step in the range of the ids is not taken for a user, order %#", async (pairs) => {
    const text = write(pairs, (a, b, at) => `${1 + (at >> 4)} ${a} ${b}`);
    expect(await refusal(read(text))).toContain("--edge-columns 2,3");
  });

  test.each(orders)("a step or an amount after the ends is passed over, order %#", async (pairs) => {
    const expected = edgesOf(await read(write(pairs, (a, b) => `${a} ${b}`)));
    for (const third of [(at) => 1 + (at >> 4), (at) => (at * at * 31) % 149])
      expect(edgesOf(await read(write(pairs, (a, b, at) => `${a} ${b} ${third(at)}`)))).toEqual(expected);
  });

  test("pandas' 0,1 is no friendship, though 0 and 1 are users", async () => {
    const others = mixed.filter(([a, b]) => a + b > 1);
    const late = [...others.filter(([a]) => a > 10), ...others.filter(([a]) => a <= 10)];
    const text = `0,1\n${write(late, (a, b) => `${a},${b}`)}`;
    expect(await refusal(read(text))).toMatch(/line 1: .*data frame.*--edge-header yes/);
    expect((await read(`${text}1,0\n`)).graph.edgeCount).toBe(late.length + 1);
  });

  test("a sorted list that alone names 0 in its row 0,1 is read, with a warning", async () => {
    const { warnings } = await loadWithWarnings(
      fileWith(
        "g.csv",
        rows((a, b) => `${a},${b}`, "0,1\n"),
      ),
    );
    expect(warnings).toContain("--edge-header yes");
  });
});
