/** @module-tag slow */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli, scratchFolder } from "../../support/cli.js";

test.each([
  ["each value of a swept setting", ["--sweep", "min-slaves=0,1"]],
  ["each budget", ["--budget", "60,90"]],
])("%s has its cheapest feasible cost in bold", (_, flags) => {
  const out = scratchFolder();
  const problem = ["--dataset", "twitter-like:users=200", "--strategies", "greedy,multilevel,cosplay"];
  runCli(["compare", ...problem, ...flags, "--out", out]);
  const tables = readdirSync(out).filter((file) => /^(sweep|budget).*\.tex$/.test(file));
  const rows = tables.flatMap((file) => readFileSync(join(out, file), "utf8").split("\n"));
  const winners = rows.flatMap((row) => [...row.matchAll(/\\textbf\{\d/g)].map(() => /[a-z]+/.exec(row)[0]));
  expect(winners).toEqual(["cosplay", "cosplay"]);
});
