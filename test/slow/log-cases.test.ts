// Logs and typed files that an earlier release misread, each beside the same data in a plain form.
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli, sharedRoot } from "../support/cli.js";

const INFO = "dataset info ds --reads";
const BILL = "compare --dataset ds --read-cost 1 --strategies greedy --absolute --no-cache";
const MARCH = `${BILL} --bill-from 2024-03-01 --reads`;
const run = (name, line) => runCli(line.split(" "), { cwd: join(sharedRoot, "cases/logs", name) });

test.each([
  ["time-zones", `${MARCH} reads.csv`, /greedy +│ +13\.0/],
  ["two-digit-year-first", `${MARCH} reads.csv --date-order ymd`, /greedy +│ +13\.0/],
  ["time-forms", `${MARCH} reads.csv`, /greedy +│ +13\.0/],
  ["split-dates", `${BILL} --bill-from 2024-01-01 --reads reads.csv`, /greedy +│ +13\.0/],
  ["parquet-time-types", `${MARCH} reads.parquet`, /greedy +│ +13\.0/],
  ["unused-column-refuses", `${INFO} reads.parquet`, /reads +22 by/],
  ["sound-numpy-called-corrupt", "dataset info g.npz", /\b4 edges/],
  ["slave-lists", "evaluate place.csv --dataset ds --absolute", /costs 12\.00/],
  ["uncommitted-parts", `${INFO} log`, /reads +22 by/],
  ["appended-parts", `${INFO} log`, /reads +22 by/],
  ["part-with-other-header", "dataset info ds", /\b3 users/],
  ["count-heading", `${INFO} reads.csv --read-columns count=3`, /reads +22 by/],
  ["log-alone", BILL.replace("ds", "views.csv"), /greedy +│ +10\.0/],
])("%s gives its right result", async (name, line, words) => {
  const { status, stdout, stderr } = await run(name, line);
  expect(status, stderr).toBe(0);
  expect(stdout + stderr).toMatch(words);
});

test.each([
  ["two-digit-year-first", `${MARCH} reads.csv`, /--date-order ymd/],
  ["parquet-bytes-as-number", `${INFO} reads.parquet`, /"count" has the type bytes/],
  ["latency-units", "compare --dataset ds --latency 100%:50 --no-cache", /60 ms/],
  ["count-heading", `${INFO} reads.csv`, /--read-columns count=3/],
])("%s is refused for its true cause", async (name, line, words) => {
  expect(await run(name, line)).toMatchObject({ status: 2, stderr: expect.stringMatching(words) });
});
