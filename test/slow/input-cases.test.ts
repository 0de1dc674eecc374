// Prices, units, ids and placements that an earlier release misread or refused for the wrong cause.
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli, sharedRoot } from "../support/cli.js";

const bill = ({ placement = "base/today.csv", dataset = "base/service", clouds = "base/prices.csv" }) =>
  `evaluate ${placement} --dataset ${dataset} --clouds ${clouds} --absolute`;

test.each([
  [bill({ clouds: "price-units/cent-sign.csv" }), 0, /costs 37\.80/],
  [bill({ dataset: "time-units/daily", clouds: "time-units/monthly.csv" }), 0, /costs 41\.4\d USD a month/],
  [bill({ clouds: "currencies/two-signs.csv" }), 2, /EUR.*USD/],
  [bill({ clouds: "price-headings/per-gb.csv" }), 2, /"storage_price" and "transfer_price"/],
  ["dataset info lost-pings/zero", 0, /exactly 0.*"latency:eu" on line 2/],
  [bill({ dataset: "lost-pings/blank" }), 2, /--missing-latency 9999/],
  [`${bill({ dataset: "lost-pings/blank" })} --missing-latency 9999`, 0, /costs 37\.80/],
  [bill({ clouds: "price-cells/per-gb.csv" }), 0, /costs 37\.80 USD/],
  ["dataset info region-names/aws --clouds aws-2023:us-east-1,us-west-2,eu-west-1", 2, /Virginia\)" nearly fits/],
  [bill({ placement: "from-one/parts.txt" }), 2, /seems to count from 1/],
  [bill({ placement: "frame-placements/with-index.csv" }), 0, /costs 37\.80/],
  [bill({ placement: "near-integers/first.txt" }), 0, /costs 37\.80/],
  ["dataset info other-id/renumbered", 2, /Pass --user-columns id=new_id\.$/m],
  ["dataset info other-id/renumbered --user-columns id=new_id", 0, /3 users, 2 edges/],
  ["dataset info name-as-unit", 0, /Europe \(S\) +│ +2/],
  ["dataset info stray-part", 2, /blocked\.csv: .*not named like them/],
  ["dataset info unknown-units/petabytes", 0, /traffic 2,000,000/],
  ["dataset info unknown-units/rate", 0, /traffic 5,256/],
  [
    bill({ placement: "gibibytes/today.csv", dataset: "gibibytes/service", clouds: "aws-2023:us-east-1,eu-west-1" }),
    0,
    /costs \$23\.00 a month/,
  ],
])("%s", async (line, expected, words) => {
  const { status, stdout, stderr } = await runCli(line.split(" "), { cwd: join(sharedRoot, "cases/inputs") });
  expect([status, stdout + stderr]).toEqual([expected, expect.stringMatching(words)]);
});
