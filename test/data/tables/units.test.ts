// Units in headings and cells are converted exactly, or refused.
import { describe, expect, test } from "vitest";
import { evaluateRecords } from "../../../src/commands/compare/evaluate.js";
import { evaluationAnswer } from "../../../src/commands/compare/evaluation-answer.js";
import { exportDataset } from "../../../src/data/datasets/export.js";
import { withReads } from "../../../src/data/reads/with-reads.js";
import { Conversions } from "../../../src/data/tables/conversions.js";
import { TimeColumn } from "../../../src/data/tables/times.js";
import { loadDataset } from "../../../src/index.js";
import { createRandom } from "../../../src/model/numbers/random.js";
import { scratchFolder } from "../../support/cli.js";
import { integerBelow } from "../../support/problems.js";
import { contentOf, fileWith, folderWith, loadWithWarnings, monthsOf, refusal } from "../files.js";

const PRICES = "name,storage_price,transfer_price\neast,0.02,0.1\nwest,0.03,0.1\n";
const users = (storage = "storage", traffic = "traffic", cells = "100,10") =>
  `id,${storage},${traffic},latency:east,latency:west\na,${cells},10,70\nb,${cells},70,10\n`;
const priced = (storage, transfer, cells = ["0.02,0.1", "0.03,0.1"]) =>
  `name,${storage},${transfer}\neast,${cells[0]}\nwest,${cells[1]}\n`;
const service = (files) => folderWith({ "edges.txt": "a b\n", "users.csv": users(), "clouds.csv": PRICES, ...files });

/** Each user is stored on both clouds, and sent once. */
function billOf({ clouds, storageCost, trafficCost }) {
  const [east, west] = clouds.map(({ tariff }) => tariff);
  const sending = east.transfer[clouds[1].name] + west.transfer[clouds[0].name];
  return 2 * storageCost[0] * (east.storage + west.storage) + trafficCost[0] * sending;
}

describe("a bill", () => {
  const DAYS = 365 / 12;
  test.each([
    [{}, 12],
    [{ "clouds.csv": priced("storage_price (¢/GB)", "transfer_price ¢", ["2,10", "3,10"]) }, 12],
    [
      { "clouds.csv": priced("storage_price [EUR/TB/mo]", "transfer_price (euro cents per GB)", ["20,10", "30,10"]) },
      12,
      "EUR",
      "month",
    ],
    [
      { "clouds.csv": priced("storage_price", "transfer_price", ["$0.02 per GB,10¢", "USD 30/TB-month,0.1 $/GB"]) },
      12,
      "USD",
      "month",
    ],
    [{ "clouds.csv": priced("storage_price (cents per TB)", "transfer_price", ["2000,0.1", "CHF 30,0.1"]) }, 12, "CHF"],
    [
      { "clouds.csv": "name;storage_price;transfer:west (€/TB);transfer:east\neast;0,02 €;100;\nwest;0,03 €;;0,1\n" },
      12,
      "EUR",
    ],
    [{ "users.csv": users("storage (TB)", "traffic (MB)", "0.1,10 GB") }, 12],
    [{ "users.csv": users("storage", "traffic (PB)", "100,1e-5") }, 12],
    [{ "users.csv": users("storage", "traffic (GB/day)") }, 10 + 2 * DAYS, undefined, "month"],
    [{ "users.csv": users("storage", "traffic (kB/s)") }, 10 + 2e-6 * 86_400 * DAYS, undefined, "month"],
    [
      {
        "users.csv": users("storage", "traffic (GB/week)", "100,70"),
        "clouds.csv": priced("storage_price ($/GB-day)", "transfer_price"),
      },
      12,
      "USD",
      "day",
    ],
  ])("is right, says what it is in, and survives an export (%#)", async (files, bill, currency, period) => {
    const dataset = await loadDataset(service(files));
    expect(billOf(dataset)).toBeCloseTo(bill, 10);
    expect(dataset.clouds[0].billing ?? {}).toEqual({ currency, period });
    const copy = `${scratchFolder()}/copy`;
    await exportDataset(dataset, copy);
    expect(contentOf(await loadDataset(copy))).toEqual(contentOf(dataset));
  });

  test.each([
    [{ "clouds.csv": priced("storage_price", "transfer_price", ["$0.02,$0.1", "€0.03,€0.1"]) }, /line 3: .*EUR.*USD/],
    [{ "clouds.csv": priced("storage_price (GBP)", "transfer_price (CAD)") }, /line 1: .*CAD.*GBP/],
    [
      { "clouds.csv": priced("storage_price ($ per 100 GB)", "transfer_price") },
      /"\$ per 100 GB", which is not understood/,
    ],
    [{ "clouds.csv": priced("storage_price", "transfer_price ($/Gb)") }, /"\$\/Gb"/],
    [{ "clouds.csv": priced("storage_price", "transfer_price", ["0.02 per seat,1", "1,1"]) }, /line 2: .*per seat/],
    [
      { "clouds.csv": priced("storage_price_per_gb", "egress_price_per_gb") },
      /"storage_price_per_gb".*"transfer_price"/,
    ],
    [{ "clouds.csv": priced("storage_price", "egress") }, /"egress" looks like a price/],
    [{ "clouds.csv": priced("storage_price", "transfer_price,currency", ["1,1,USD", "1,1,EUR"]) }, /"USD", "EUR"/],
    [{ "clouds.csv": priced("storage_price", "transfer_price,unit", ["1,1,TB", "1,1,TB"]) }, /"unit".*"TB"/],
    [{ "clouds.csv": priced("storage_price ($/GB-hour)", "transfer_price") }, /"traffic" names no period.*per hour/],
    [
      { "clouds.csv": priced("storage_price", "transfer_price (¢),transfer:east", ["1,1,", "1,1,2"]) },
      /"transfer:east" lacks/,
    ],
    [{ "users.csv": users("storage ($)") }, /"storage \(\$\)".*does not suit/],
    [{ "users.csv": users("storage", "traffic (Mbps)") }, /"Mbps"/],
    [{ "users.csv": users("storage ($)", "traffic (£)"), "clouds.csv": "name\neast\nwest\n" }, /GBP.*USD/],
    [
      { "users.csv": users("storage (GB)", "traffic ($)"), "clouds.csv": "name\neast\nwest\n" },
      /data and one is money/,
    ],
  ])("is refused (%#)", async (files, words) => expect(await refusal(loadDataset(service(files)))).toMatch(words));

  test("names each column that it converts, and shows its currency and period", async () => {
    const files = {
      "users.csv": users("storage (MB)", "traffic (GB/day)", "100000,0"),
      "clouds.csv": priced("storage_price (€/GB-month)", "transfer_price"),
    };
    const { dataset, warnings } = await loadWithWarnings(service(files));
    expect(warnings).toContain('converted "storage (MB)" to GB; converted "traffic (GB/day)" to GB per month');
    const result = await evaluateRecords([[0, 1]], { dataset });
    expect(result.runs[0].dataset.billing).toEqual({ currency: "EUR", period: "month" });
    const { sentence, table } = evaluationAnswer(result, true);
    expect([sentence, table.title]).toEqual([
      expect.stringContaining("10.00 EUR a month"),
      expect.stringContaining("in EUR per month"),
    ]);
  });

  test("counts reads for the period of its prices", async () => {
    const files = {
      "users.csv": users("storage", "traffic (GB/month)"),
      "reads.csv": "reader,owner,time\na,b,2024-01-01\nb,a,2024-03-01\n",
    };
    const dataset = await loadDataset(service(files));
    expect(await refusal(withReads(dataset, { readCost: 1, period: "week" }))).toMatch(
      /per month.*"week".*--period month/,
    );
    for (const period of ["month", "30days"])
      expect((await withReads(dataset, { readCost: 1, period })).reads).toBeDefined();
  });
});

test.each([
  ["", 500],
  [" (GiB)", 500],
  [" (MiB)", 500 / 1024],
  [" (GB)", 500e9 / 2 ** 30],
])("list prices are for 2^30 bytes: 500%s", async (unit, amount) => {
  const load = (source) => loadDataset(source, { clouds: "aws-2023:us-east-1,eu-west-1" });
  const dataset = await load(
    folderWith({
      "edges.txt": "a b\n",
      "users.csv": `id,lat,lon,storage${unit}\na,39,-77,500\nb,39,-77,500\n`,
      "activity.csv": `id,month,volume${unit}\na,1,500\n`,
    }),
  );
  const nodes = ["a", "b"].map((id) => ({ id, [`storage${unit}`]: 500 }));
  const graph = await load(fileWith("g.json", JSON.stringify({ nodes, links: [{ source: "a", target: "b" }] })));
  for (const found of [dataset.storageCost[0], monthsOf(dataset).volumes[0][0], graph.storageCost[0]])
    expect(found).toBeCloseTo(amount, 9);
});

describe("a latency column", () => {
  const load = (headings, clouds) =>
    loadDataset(
      folderWith({
        "edges.txt": "a b\n",
        "users.csv": `id,${headings.replaceAll(":", "latency:")}\na,2,8\nb,9,3\n`,
        ...(clouds && { "clouds.csv": `name\n${clouds.replace(",", "\n")}\n` }),
      }),
    );

  test.each([
    [":Europe (N),:Europe (S)", "Europe (N),Europe (S)", 8],
    [":europe (n),:europe (s)", "europe (n),europe (s)", 8],
    [":Asia (S),:Europe (S)", "Asia (S),Europe (S)", 8],
    [":Austin (TX),:Jackson (MS)", "Austin (TX),Jackson (MS)", 8],
    [":Ohio (us-east-2),:Oregon (us-west-2)", "Ohio (us-east-2),Oregon (us-west-2)", 8],
    [":europe_n,:europe_s", "europe_n,europe_s", 8],
    [":East (US) (s),:West (US) (s)", "East (US),West (US)", 8000],
    ["latency (s) east,latency (s) west", "east,west", 8000],
    ["LATENCY_EAST_MS,LATENCY_WEST_MS", "EAST,WEST", 8],
  ])("%s names its clouds", async (headings, names, latency) => {
    for (const { clouds, latencies } of [await load(headings), await load(headings, names)])
      expect([clouds.map(({ name }) => name).join(), latencies[1]]).toEqual([names, latency]);
  });

  test.each([
    [":toronto_on,:halifax_ns", undefined, /"halifax_ns" may be a cloud's name/],
    ["LATENCY_EAST_S,LATENCY_WEST_S", undefined, /"EAST_S" may be a cloud's name/],
    [":east (0.1 ms),:west (0.1 ms)", undefined, /"0.1 ms", which is not understood/],
    [":east (N. Virginia),:west", "east,west", /"latency:east \(N. Virginia\)" nearly fits/],
    [":Asia,:Europe (S)", "Asia,Europe", /"latency:Europe \(S\)" nearly fits/],
  ])("%s is refused", async (headings, clouds, words) => expect(await refusal(load(headings, clouds))).toMatch(words));

  test("with exactly 0 gets a warning", async () => {
    const { warnings } = await loadWithWarnings(service({ "users.csv": users().replace("70,10", "0,10") }));
    expect(warnings).toMatch(/exactly 0.*"latency:east" on line 3/);
  });
});

test.each([
  ["count(*)", "count", 1],
  ["daily_reads", "count", 1],
  ["'lat'", "lat", 1],
  ["sum(size_mb)", "storage", 0.001],
  ["storageKB", "storage", 1e-6],
  ["annual_traffic (TB)", "traffic", 1000 / 12],
  ["traffic_7d_gb", "traffic", undefined],
  ["traffic_mbit", "traffic", undefined],
  ["storage %", "storage", undefined],
])("the heading %s has its unit in its name", (heading, use, factor) => {
  const read = () => new Conversions([], (cause) => new Error(cause)).ofHeading(heading, use);
  if (factor === undefined) expect(read).toThrow(/has the unit/);
  else expect([read()(""), read()("-")]).toEqual([expect.closeTo(factor, 12), Number.NaN]);
});

test("only the seconds of a time may have a fraction", () => {
  const times = new TimeColumn({}, (cause) => new Error(cause));
  const timeOf = (text) => times.timeOf(`2024-03-05T${text}`);
  for (const text of ["12.5Z", "12,5", "1230.5Z", "12.25+01:00"]) expect(timeOf(text)).toBeNaN();
  expect(() => timeOf("12:30.5Z")).toThrow();
  expect(["123000.5Z", "12.30.00", "12Z"].map(timeOf)).toEqual(
    ["12:30:00.5", "12:30", "12:00"].map((clock) => Date.parse(`2024-03-05T${clock}Z`)),
  );
});

test("a drawn heading is converted exactly, or refused", () => {
  const random = createRandom("headings");
  const pick = (items) => items[integerBelow(random, items.length)];
  // Each word with its true value. NaN marks one that has no single meaning, or none that is known.
  const unknown = (...words) => Object.fromEntries(words.map((word) => [word, Number.NaN]));
  const sizes = {
    bytes: 1e-9,
    kB: 1e-6,
    MB: 1e-3,
    gb: 1,
    Terabytes: 1e3,
    PB: 1e6,
    MiB: 0.001048576,
    GiB: 1.073741824,
    ...unknown("Gb", "Mbit", "EB", "blocks", "100 GB", "GB GB"),
  };
  const perMonth = {
    s: 2_628_000,
    hour: 730,
    Day: 365 / 12,
    week: 365 / 84,
    mo: 1,
    year: 1 / 12,
    ...unknown("quarter", "30 days", "m", "user"),
  };
  const moneys = {
    $: 1,
    USD: 1,
    "€": 1,
    JPY: 1,
    "¢": 0.01,
    cents: 0.01,
    "EUR cents": 0.01,
    "thousand dollars": 1e3,
    ...unknown("pence", "$M", "c", "$ €"),
  };
  const remarks = { "": 1, " ": 1, "  ": 1, ...unknown(", compressed", " x1000", " %", "/") };
  const clouds = [{ name: "east", price: 1, tariff: { storage: 1, transfer: {} }, billing: { period: "month" } }];
  let converted = 0;
  for (let draw = 0; draw < 1000; draw++) {
    const [size, time, money, remark] = [sizes, perMonth, moneys, remarks].map((words) => pick(Object.entries(words)));
    const per = pick(["/", " / ", " per "]);
    const [use, unit, truth] = pick([
      ["storage", size[0], size[1]],
      ["traffic", size[0] + per + time[0], size[1] * time[1]],
      ["transferPrice", money[0] + per + size[0], money[1] / size[1]],
      ["storagePrice", money[0] + per + size[0] + pick([per, "-", " "]) + time[0], (money[1] / size[1]) * time[1]],
      ["traffic", money[0] + per + size[0], Number.NaN],
      ["latency", size[0], Number.NaN],
    ]);
    const text = unit + remark[0];
    const heading = pick([`${use} (${text})`, `${use}[${text}]`, `${use} (in ${text})`]);
    const conversions = () => new Conversions(clouds, (cause) => new Error(cause));
    const [ofHeading, ofCell] = [
      () => conversions().ofHeading(heading, use)(""),
      () => conversions().ofHeading(use, use)(text),
    ];
    if (Number.isNaN(truth * remark[1])) {
      expect(ofHeading, heading).toThrow(/has the unit/);
      expect(ofCell(), text).toBeNaN();
    } else {
      converted++;
      for (const factor of [ofHeading(), ofCell()]) expect(factor / truth, heading).toBeCloseTo(1, 13);
    }
  }
  expect(converted).toBeGreaterThan(75);
});
