import { join } from "node:path";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { loadDataset } from "../../src/data/datasets/load.js";
import { readPlacement } from "../../src/data/placements/placement-file.js";
import { projectRoot } from "../support/cli.js";
import { contentOf, edgesOf, fileWith, folderWith, idsOf, loadWithWarnings, monthsOf, refusal } from "./files.js";

const USERS = "id,lat,lon,storage,traffic\nJosé,47.606,-122.3,1234.5,2.125\nŠárka,40.7,-74,2000,0\n";
const withUsers = (users, more = {}) => folderWith({ "edges.txt": "José Šárka\n", "users.csv": users, ...more });
const threeClouds = (users) =>
  folderWith({ "edges.txt": "", "users.csv": users, "clouds.csv": "name\nNew York\nYork\nOslo\n" });

describe("users.csv", () => {
  test("a last row of totals is refused, but not a user who is only called so", async () => {
    const endingIn = (row) => withUsers(`${USERS}${row}\n`);
    for (const row of ["Total,88.3,-96,3234.5,2.125", "Grand total,0,0,3235,2", "sum,0,0,1,2.125"]) {
      expect(await refusal(loadDataset(endingIn(row)))).toMatch(/line 4: .*sum of the others.*--ids-as-written/);
      expect(idsOf(await loadDataset(endingIn(row), { idsAsWritten: true }))).toHaveLength(3);
    }
    for (const row of ["summer,40,-80,1000,1", "Ann,40,-80,3234.5,2.125"])
      expect(idsOf(await loadDataset(endingIn(row)))).toHaveLength(3);
  });

  test("gives costs, homes and the nearest cloud, on shared memory", async () => {
    const { storageCost, trafficCost, preferences, clouds, homes, synthetic } = await loadDataset(withUsers(USERS));
    expect([...storageCost, ...trafficCost, ...homes.lat]).toEqual([1234.5, 2000, 2.125, 0, 47.606, 40.7]);
    expect([clouds[preferences[0]].name, clouds[preferences[10]].name, synthetic]).toEqual([
      "Seattle",
      "New York",
      undefined,
    ]);
    for (const array of [storageCost, trafficCost, preferences]) expect(array.buffer).toBeInstanceOf(SharedArrayBuffer);
  });

  test.each([
    ["with a byte-order mark and CRLF", `\uFEFF${USERS.replaceAll("\n", "\r\n")}`],
    ["as UTF-16 with tabs", iconv.encode(USERS.replaceAll(",", "\t"), "utf-16le", { addBOM: true })],
    ["as Windows-1252", iconv.encode(USERS, "windows-1252")],
    ["with accents as separate marks", USERS.normalize("NFD")],
    ["with semicolons and decimal commas", `sep=;\n${USERS.replaceAll(",", ";").replaceAll(".", ",")}`],
    ["with German thousands", "id;lat;lon;storage;traffic\nJosé;47,606;-122,3;1.234,5;2,125\nŠárka;40,7;-74;2.000;0\n"],
    ["with English thousands", USERS.replace("1234.5", '"1,234.5"').replace("2000", '"2,000"')],
    ["with quotes and stray spaces", USERS.replace(/[^,\n]+/g, ' "$&" ')],
    ["with a title, comments and empty rows", `User,,\nOur users\n\n${USERS.replaceAll("\n", ",\n,,,,\n\n# note\n")}`],
    [
      "with synonyms in another order",
      "Traffic,LNG,Storage (GB),Latitude,name,User_ID\n2.125,−122.3,1234.5,47.606,J,José\n0,-74,2e3,40.7,S,Šárka",
    ],
  ])("reads the same %s", async (_, users) => {
    expect(contentOf(await loadDataset(withUsers(users)))).toEqual(contentOf(await loadDataset(withUsers(USERS))));
  });

  test.each([
    [`${USERS}José,1,1,1,1\n`, /line 4: The user "José" is listed twice, first on line 2.*--skip-duplicates/],
    [USERS.replace("2000", "-1"), /line 3: The storage cost "-1" is negative.*--skip-bad-rows/],
    [USERS.replace("2000", ""), /line 3: The storage cost is missing.*--missing-cost/],
    [USERS.replace("2000", "0x10"), /line 3: .*not a number/],
    [USERS.replace("40.7,-74", "-122,40"), /line 3: The latitude "-122" is out of the range.*swapped/],
    [USERS.replace("Šárka", "1.2E+17"), /line 3: .*scientific notation.*--ids-as-written/],
    [USERS.replace("40.7", "40,7").replace(",0\n", ",1\n"), /line 3: This row has 6 cells/],
    [USERS.slice(0, -12), /line 3: The storage cost is missing/],
    [USERS.replace("Šárka", "Sarka"), /edges.txt, line 1: The user "Šárka" is not listed.*No edge joins/],
    [USERS.replace("lon", "lat"), /line 1: Two columns/],
    [USERS.slice(USERS.indexOf("\n") + 1), /line 1: No header row names "id"/],
    ["id,x,y\nJosé,1,2\n", /line 1: .*--synthesize-homes/],
    ["id;lat;lon;storage\nJosé;1;2;1.234\n", /line 2: "1.234" may be 1.234 or 1234.*--decimal/],
    [Buffer.concat([Buffer.from(USERS), Buffer.from("é,1,1,1,1\n", "latin1")]), /line 4: .*--encoding/],
    [Buffer.concat([Buffer.from("é\n", "latin1"), Buffer.from(USERS)]), /line 1: .*--encoding/],
    ["", /empty/],
  ])("is refused, case %#", async (users, message) => {
    expect(await refusal(loadDataset(withUsers(users)))).toMatch(message);
  });

  test("is read anyway with the flags that errors name", async () => {
    const users = `${USERS.replace("2000", "NA")}José,1,1,1,1\nbad,91,0,1,1\n`;
    const folder = withUsers(users, { "edges.txt": "José Šárka\nbad José\n" });
    const { dataset, warnings } = await loadWithWarnings(folder, {
      missingCost: 7,
      skipDuplicates: true,
      skipBadRows: true,
    });
    expect([[...dataset.storageCost], edgesOf(dataset)]).toEqual([[1234.5, 7], ["José-Šárka"]]);
    expect(warnings).toMatch(
      /1 row of users who were listed already \(from line \d\); skipped 1 row with a bad value[\s\S]*dropped 1 edge/,
    );
    const costsOnly = withUsers("id;storage\nJosé;1.234\nŠárka;2\n");
    const made = await loadDataset(costsOnly, { decimal: "comma", synthesizeHomes: true });
    expect([made.storageCost[0], made.synthetic]).toEqual([1234, "homes"]);
  });

  test("warns of a column that it does not know", async () => {
    expect((await loadWithWarnings(withUsers(USERS.replace("storage", "storge")))).warnings).toContain('"storge"');
  });

  test("beside an empty edge file is read, with a warning", async () => {
    expect((await loadWithWarnings(withUsers(USERS, { "edges.txt": "" }))).warnings).toContain("read 0 edges");
  });

  test("keeps its order, and users with no friends", async () => {
    const folder = folderWith({ "edges.txt": "1 3\n", "users.csv": "id,lat,lon\n3,1,1\n2,1,1\n1,1,1\n" });
    expect(idsOf(await loadDataset(folder))).toEqual(["3", "2", "1"]);
  });
});

describe("preferences", () => {
  test("come from lists, whole or not, of names that may have spaces", async () => {
    const { preferences } = await loadDataset(
      threeClouds("id,preferences\na,York New York Oslo\nb,oslo | new_york\nc,Oslo\n"),
    );
    expect([...preferences]).toEqual([1, 0, 2, 2, 0, 1, 2, 0, 1]);
    expect(await refusal(loadDataset(threeClouds("id,preferences\na,Rome\n")))).toMatch(
      /line 2: There is no cloud "Rome"/,
    );
    expect(await refusal(loadDataset(threeClouds("id,preferences\na,Oslo Oslo\n")))).toMatch(/line 2: .*twice/);
  });

  test("come from latencies, with ties to the cloud listed first", async () => {
    const { preferences, latencies } = await loadDataset(
      threeClouds("id,latency:Oslo,Latency: York,latency:New York\na,10,30.5,30.5\n"),
    );
    expect([[...preferences], [...latencies]]).toEqual([
      [2, 0, 1],
      [30.5, 30.5, 10],
    ]);
    expect(await refusal(loadDataset(threeClouds("id,latency:Oslo\na,1\n")))).toMatch(/line 1: .*"latency:New York"/);
  });

  test("need coordinates of clouds where users have only homes", async () => {
    expect(await refusal(loadDataset(threeClouds(USERS)))).toMatch(/"New York" has no lat and lon/);
  });
});

describe("clouds", () => {
  const many = (count) =>
    `name,lat,lon,price\n${Array.from({ length: count }, (_, at) => `c${at},47.606,${-at / 2},${at}\n`).join("")}`;

  test("may number up to 255, with prices", async () => {
    const { clouds, preferences } = await loadDataset(withUsers(USERS, { "clouds.csv": many(255) }));
    expect(clouds[preferences[0]]).toEqual({ name: "c245", lat: 47.606, lon: -122.5, price: 245 });
    expect(await refusal(loadDataset(withUsers(USERS, { "clouds.csv": many(256) })))).toMatch(
      /line 257: .*limit is 255/,
    );
  });

  test("come from the built-in sets, which can be joined", async () => {
    const { clouds, preferences } = await loadDataset(withUsers(USERS), { clouds: "aws+gcp+azure" });
    expect([clouds.length, clouds[preferences[0]].name]).toEqual([136, "westus2"]);
  });
});

describe("activity.csv", () => {
  const ACTIVITY = "id,month,volume\nŠárka,2011-01,2\nJosé,2010-11,1.5\nŠárka,2011-01-20,1\n";

  test("gives volumes by month, and users join when they first write", async () => {
    expect(monthsOf(await loadDataset(withUsers(USERS, { "activity.csv": ACTIVITY })))).toEqual({
      firstMonth: "2010-11",
      joinMonth: [0, 2],
      volumes: [
        [1.5, 0],
        [0, 0],
        [0, 3],
      ],
    });
  });

  test("follows the joined column, and is read only when it is used", async () => {
    const load = (joined) =>
      loadDataset(withUsers(`id,lat,lon,joined\nJosé,1,1,\nŠárka,1,1,${joined}\n`, { "activity.csv": ACTIVITY }));
    expect([...(await load("2010-12")).activity.joinMonth]).toEqual([0, 1]);
    const { activity } = await load("2011-02");
    expect(() => activity.monthCount).toThrow(/activity.csv, line 2: .*writes in month 2011-01, but joins in 2011-02/);
  });
});

describe("a placement file", () => {
  const DRAWN = [0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2];
  const rows = DRAWN.map((cloud, user) => `${"ABCDEFGHIJK"[user]},${cloud + 1}\n`).join("");
  const read = async (text) => readPlacement(fileWith("p", text), await loadDataset("paper-fig1"));

  test("is a table of cloud names or a METIS partition", async () => {
    const shipped = await readPlacement(
      join(projectRoot, "datasets/paper-fig1/as-drawn.csv"),
      await loadDataset("paper-fig1"),
    );
    for (const placement of [
      shipped,
      await read(`${DRAWN.join("\r\n")}\r\n`),
      await read(`id,master,slaves\n${rows}`),
    ]) {
      expect([[...placement.masters], placement.held]).toEqual([DRAWN, undefined]);
    }
  });

  test.each([
    [`id,master\n${rows.slice(4)}`, /line 11: .*without a master for 1 user, such as "A"/],
    [`id,master\n${rows}A,1\n`, /line 13: .*twice, first on line 2/],
    [`id,master\nZ,1\n`, /line 2: The user "Z" is not in the dataset/],
    [`id,master\nA,0\n`, /line 2: There is no cloud "0"/],
    ["0\n3\n", /line 2: "3" is not a part/],
    ["0\n1\n", /line 2: .*the dataset has 11 users/],
    ["0\n".repeat(12), /line 12: .*one more/],
  ])("is refused, case %#", async (text, message) => {
    expect(await refusal(read(text))).toMatch(message);
  });
});
