// Needs pdflatex, bibtex and poppler.
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { reportRecords } from "../../src/commands/report/report.js";
import { scratchFolder, spawnCli } from "../support/cli.js";
import { range } from "../support/naive.js";
import { hostileRuns, madeRun, read } from "../support/reports.js";

const tool = (cwd, name, ...args) => execFileSync(name, args, { cwd, encoding: "utf8" });

/** Checks each chart, sets every float and reference in an article, and returns the article's text. */
function typeset(out, width = 244.8) {
  const files = readdirSync(out);
  const charts = files.filter((name) => name.endsWith(".pdf"));
  expect(charts.length).toBeGreaterThan(0);
  for (const chart of charts) {
    expect(tool(out, "pdfinfo", chart), chart).toContain(` ${width} x `);
    expect(tool(out, "pdffonts", chart), chart).toMatch(/^.*\n-.*\n(.* yes +yes +yes .*\n)+$/);
    const page = tool(out, "pdftohtml", "-xml", "-stdout", "-i", "-zoom", "2", chart);
    const sizes = [...page.matchAll(/<fontspec[^>]* size="(\d+)"/g)].map(([, size]) => size / 2);
    expect(sizes, chart).toContain(7.5);
    expect(Math.min(...sizes), chart).toBe(7.5);
    expect(page, chart).not.toMatch(/Fig\. \d|>the paper<|seed/);
  }
  const inputs = files.filter((name) => name.endsWith(".tex")).map((name) => `Text.\\input{${name}}\\clearpage`);
  const preamble = "\\documentclass[twocolumn]{article}\\usepackage{booktabs,graphicx}\\begin{document}";
  const end = "\\nocite{*}\\bibliographystyle{plain}\\bibliography{references}\\end{document}";
  writeFileSync(join(out, "article.tex"), [preamble, ...inputs, end].join("\n"));
  const compile = () => spawnSync("pdflatex", ["-interaction=nonstopmode", "article"], { cwd: out }).status;
  compile();
  expect(tool(out, "bibtex", "article")).not.toMatch(/warning|error/i);
  const status = compile();
  expect(
    read(out, "article.log").match(/^!.*|Overfull.*|.*(too large|multiply defined|Missing character).*/gm),
  ).toBeNull();
  expect(status).toBe(0);
  return tool(out, "pdftotext", "-raw", "article.pdf", "-").replace(/\s+/g, " ");
}

test.each([
  "figures --dataset twitter-like:users=200 --only 6,8,9,10,12,14 --bound main",
  "explain cosplay spar --dataset twitter-like:users=200",
  "timeline --dataset twitter-like:users=200",
  "compare --dataset twitter-like:users=200 --strategies spar,greedy --sweep spar.balance=quotient,difference",
  "compare --dataset twitter-like:users=200 --strategies cosplay,greedy --budget 0.1,1",
  "validate cosplay --against greedy,spar --dataset twitter-like:users=200 --repeats 2 --no-reference",
  "bench --strategies greedy,spar --sizes 200,400,800 --repeats 2",
])("%s makes floats that fit a two-column article", (command) => {
  const out = scratchFolder();
  const { status, stderr } = spawnCli([...command.split(" "), "--style", "paper", "--jobs", "1", "--out", out]);
  expect(status, stderr).toBe(0);
  expect(typeset(out)).toMatch(/Figure 1: .{0,200}synthetic.*Optimizing cost for online/);
  const captions = readdirSync(out)
    .filter((name) => name.endsWith(".tex"))
    .flatMap((name) => read(out, name).match(/\\caption.*/g) ?? []);
  expect(captions.filter((caption) => !caption.includes("synthetic"))).toEqual([]);
  const page = read(out, "index.html");
  expect(page).toContain(`cosplay-bench ${command} --style paper`);
  expect(page).toMatch(/Digest of twitter-like[^<]*<\/dt><dd>[0-9a-f]{12,}<.*Seeds<\/dt><dd>\d/);
});

test("a chart of too many strategies for a column takes the page's width", async () => {
  const out = scratchFolder();
  const runs = range(16).map((at) => madeRun(`strategy ${at}`, { total: 40 + at }));
  await reportRecords({ runs }, { out, only: [8], style: "paper" });
  typeset(out, 468);
  expect(read(out, "fig08.figure.tex")).toContain("\\begin{figure*}");
});

test("Greek and hostile names are set as text", async () => {
  const out = scratchFolder();
  const hostile = hostileRuns();
  const { dataset } = hostile[0];
  const names = ["αβγ-Ωμέγα", "Łódź--Gödel", "北京 😀 Жук", "\\end{table}\\bye"];
  await reportRecords(
    { runs: [...hostile, ...names.map((name) => madeRun(name, { dataset }))] },
    { out, style: "paper" },
  );
  const text = typeset(out);
  for (const part of ["αβγ", "(U+5317)(U+4EAC)", "\\end{table}\\bye", "=SUM(A1:A9)"]) expect(text).toContain(part);
});

test("two reports in one article keep their own pictures and labels, and the plain files alone still work", async () => {
  const cwd = scratchFolder();
  for (const [folder, label] of [
    ["first", "apple"],
    ["second", "pear"],
  ])
    await reportRecords(
      { runs: [madeRun("greedy"), madeRun(label)] },
      { out: join(cwd, folder), style: "paper", only: [8] },
    );
  const textOf = (body) => {
    const preamble = "\\documentclass{article}\\usepackage{booktabs,graphicx}\\graphicspath{{first/}{second/}}";
    writeFileSync(join(cwd, "both.tex"), `${preamble}\\begin{document}${body}\\end{document}`);
    for (const _ of range(2)) tool(cwd, "pdflatex", "-interaction=nonstopmode", "both");
    expect(read(cwd, "both.log")).not.toMatch(/Warning/);
    return tool(cwd, "pdftotext", "-raw", "both.pdf", "-").replace(/\s+/g, " ");
  };
  const floats = ["first", "second"].map((folder) => `\\input{${folder}/fig08.figure.tex}\\clearpage`).join("");
  const refs = "See \\ref{fig:fig08}, \\ref{fig:first:fig08}, \\ref{fig:second:fig08}.";
  expect(textOf(`${refs}\\clearpage${floats}`)).toMatch(/See 1, 1, 2\..*apple.*Figure 1.*pear.*Figure 2/);
  rmSync(join(cwd, "first/pictures"), { recursive: true });
  expect(textOf("Text.\\input{first/fig08.figure.tex}")).toContain("apple");
});
