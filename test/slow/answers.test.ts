// Answers that an earlier release got wrong, with their right values.
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectRoot, runCli, scratchFolder, sharedRoot } from "../support/cli.js";

const [service, cases] = [join(projectRoot, "examples/service"), join(sharedRoot, "cases/answers")];
const S = `--dataset ${service} --absolute`;
const T = `${S} --existing ${service}/today.csv`;
const Y = `--dataset ${cases}/tiny --absolute --latency 100%:200`;
const READ = `compare ${Y} --existing ${cases}/today.csv --reads ${cases}/one-month.csv --read-cost 1 --strategies greedy`;

test.each([
  [
    `explain central cosplay ${T} --latency 95%:250 --horizon 24 --beta 2 --no-page`,
    /more than A.*56\.726 │\s+69\.461/s,
  ],
  [`bench --dataset ${service} --horizon 12 --strategies central --repeats 1`, /0\.681/],
  [
    `compare --dataset ${service} --strategies greedy,multilevel --horizon 12 --reads synthetic --read-ratio 1`,
    /0\.723/,
  ],
  [`compare ${T} --reads synthetic --read-ratio 10 --strategies greedy`, /Today costs 60\.20/],
  [`compare ${T} --reads synthetic --read-ratio 10 --strategies greedy --existing-min-slaves 0`, /Today costs 60\.20/],
  [READ, /Today costs 59\.00.*taken to be selective/s],
  [`${READ} --existing-replication friends`, /Today costs 114\.50.*48\.5%/],
  [`evaluate ${service}/today.csv ${S} --min-slaves 1`, /costs 139\.69/],
  [`evaluate ${cases}/lacks-a-slave.csv ${Y}`, /costs 103\.50.*u1 on us/],
])("%s", (command, answer) => {
  expect(runCli(command.split(" ")).stdout).toMatch(answer);
});

test("evaluate gives the number that compare published", () => {
  const [cwd, terms] = [scratchFolder(), ["--dataset", join(sharedRoot, "data/facebook-wall"), "--fair"]];
  expect(runCli(["compare", "--strategies", "central", "--save-placements", "p", ...terms], { cwd }).stdout).toMatch(
    /^central costs 0\.349/,
  );
  expect(runCli(["evaluate", "p/central.csv", ...terms], { cwd }).stdout).toMatch(/^central costs 0\.349/);
});
