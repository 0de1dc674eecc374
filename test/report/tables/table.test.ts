import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { compareLabels, strategyStyles } from "../../../src/report/charts/style.js";
import { comparisonTable } from "../../../src/report/runs/comparison.js";
import { percentAboveOptimal } from "../../../src/report/runs/estimate.js";
import { toCsv } from "../../../src/report/tables/csv.js";
import { toHtml } from "../../../src/report/tables/html.js";
import { toLatex } from "../../../src/report/tables/latex.js";
import { toMarkdown } from "../../../src/report/tables/markdown.js";
import { toTerminal } from "../../../src/report/tables/terminal.js";
import { range } from "../../support/naive.js";
import { HOSTILE_NAMES, madeBound, madeRun } from "../../support/reports.js";

const cells = (table) =>
  table.rows.map((row) => Object.fromEntries(row.map((cell, at) => [heading(table, at), cell?.text ?? cell])));
const heading = (table, at) => table.columns[at].heading ?? table.columns[at];

describe("a table", () => {
  const plain = {
    columns: ["name", { heading: "cost", digits: 2 }],
    rows: [
      ["a", 1234.5678],
      ["b", undefined],
    ],
  };
  const hostile = { title: HOSTILE_NAMES[0], columns: ["name"], rows: HOSTILE_NAMES.map((name) => [name]) };

  test("rounds for reading, and keeps every digit in CSV", () => {
    expect(toMarkdown(plain)).toBe("| name | cost |\n| --- | ---: |\n| a | 1,234.57 |\n| b | – |\n");
    expect(toCsv(plain)).toBe("name,cost\na,1234.5678\nb,\n");
    expect(toLatex(plain)).toContain("a & 1,234.57 \\\\\n    b & -- \\\\");
  });

  test("keeps hostile names as text", () => {
    expect(toHtml(hostile)).not.toMatch(/<script|<img/);
    expect(toTerminal(hostile)).not.toMatch(/[^\P{Cc}\n]|\u202E/u);
    expect(toMarkdown(hostile)).toContain("| =SUM(A1:A9),\\|\\*\\_\\[x\\] |");
    expect(toLatex(hostile)).toContain("50\\% \\& \\$x\\_1\\textasciicircum{}2\\$ \\#\\{\\textasciitilde{}\\} \\\\");
    expect(parse(toCsv(hostile))[3]).toEqual([`'${HOSTILE_NAMES[2]}`]);
  });
});

describe("the comparison", () => {
  test("gives the mean of the seeds with Student's interval", () => {
    const runs = [40, 50, 60].map((total, seed) => madeRun("cosplay", { total, seed }));
    // t(0.975, 2) = 4.303, and the standard error is 0.1 / √3.
    expect(cells(comparisonTable(runs))[0].total).toBe("0.500 ±0.248");
  });

  test("marks a miss of QoS, a reused time, our own strategy and a failure", () => {
    const table = comparisonTable([
      madeRun("spar", { meetsQos: false, reused: true }),
      madeRun("priced", { cutShort: true }),
      madeRun("mine", { reason: "threw Error: no" }),
      madeRun("flaky"),
      madeRun("flaky", { seed: 2, reason: "timed out" }),
    ]);
    expect(cells(table)).toMatchObject([
      { strategy: "spar †", QoS: "missed", seconds: "0.500*" },
      { strategy: "priced ‡ (cut short)", QoS: "met", seconds: "0.500" },
      { strategy: "mine", total: "failed" },
      { strategy: "flaky (1 of 2 failed)", total: "0.500" },
    ]);
    expect(table.notes.filter(Boolean).join("\n")).toMatch(
      /Not from the paper.*priced was cut short.*mine failed: threw Error: no/s,
    );
  });

  test("shows costs as they are where greedy's is 0", () => {
    const standardCost = { storage: 0, traffic: 0, redistribution: 0, total: 0 };
    const text = toTerminal(comparisonTable([madeRun("greedy", { total: 70, dataset: { standardCost } })]));
    expect(text).toMatch(/│\s+70 │ met/);
    expect(text).not.toContain("divided");
  });

  test("counts redistribution against the optimum, for runs that meet QoS under the bound's settings", () => {
    const runs = [
      madeRun("scratch", { total: 50, redistribution: 10 }),
      madeRun("cheat", { total: 30, meetsQos: false }),
      madeRun("elsewhere", { settings: { minSlaves: 1 } }),
    ];
    const gaps = cells(comparisonTable(runs, [madeBound(30), madeBound(40)])).map((row) => row["above optimal"]);
    expect(gaps).toEqual(["at most 50.0%", undefined, undefined]);
  });

  test.each([
    [50.001, 50, 0.1],
    [50, 50, 0],
    [0, 0, 0],
    [50, 0, undefined],
    [50, -3, undefined],
  ])("a total of %d over a bound of %d is at most %s%% above", (total, bound, percent) => {
    expect(percentAboveOptimal([madeRun("one", { total })], madeBound(bound))).toBe(percent);
  });
});

describe("styles", () => {
  const builtIn = [
    "greedy",
    "random",
    "spar",
    "multilevel",
    "cosplay",
    "cosplay-migrate",
    "priced",
    "exact",
    "gpmetis",
  ];

  test("differ without colour, in markers while they last", () => {
    const others = ["spar:balance=difference", ...range(29).map((at) => `mine${at}`)];
    const few = [...strategyStyles([...builtIn, ...others.slice(0, 7)]).values()];
    expect(new Set(few.map((style) => style.shape)).size).toBe(16);
    const many = [...strategyStyles([...builtIn, ...others]).values()];
    expect(new Set(many.map((style) => `${style.shape} ${style.dash}`)).size).toBe(39);
  });

  test("do not depend on the order, or on which built-in strategies are there", () => {
    const all = strategyStyles([...builtIn, "mine"]);
    for (const [label, style] of strategyStyles(["mine", "priced", "spar"])) expect(style).toEqual(all.get(label));
  });

  test("are listed in the paper's order", () => {
    const labels = ["greedy", "spar", "spar:balance=difference", "cosplay", "a", "b"];
    expect(labels.toReversed().sort(compareLabels)).toEqual(labels);
  });
});
