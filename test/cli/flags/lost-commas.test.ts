import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { expect, test, vi } from "vitest";
import { restoreCommas } from "../../../src/cli/flags/lost-commas.js";
import { COMMANDS } from "../../../src/cli/help.js";
import { scratchFolder } from "../../support/cli.js";

const throughPowerShell = (args) => args.map((arg) => arg.replaceAll(",", " "));

test.each([
  ["--strategies", "greedy,spar:balance=difference,x=2,./mine.ts"],
  ["--strategies=greedy,spar"],
  ["--qos-upper", "0.5,0.8"],
  ["--dataset", "national:users=1000,seed=2"],
  ["validate", "./mine.ts:title=two words,passes=2"],
  ["--edges-where", "Account Status=in use,kind!=bot"],
  ["--user-columns", "id=User ID,lat=3"],
  ["--region", "24.5,-125,49.5,-66.9"],
])("%s %s gets its commas back, and that is told", (...args) => {
  const warn = vi.fn();
  expect(restoreCommas(throughPowerShell(args), warn)).toEqual(args);
  expect(warn).toHaveBeenCalledOnce();
});

test.each([
  ["--dataset", "my missing data"],
  ["--clouds", "C:\\my clouds.csv"],
  ["--out", "my report"],
  ["--name", "spar=The SPAR system"],
  ["--strategies", "./mine.ts:title=two words,"],
  ["--strategies", "spar: balance = difference"],
  ["--edge-columns", "User ID,Friend ID"],
  ["--user-columns", "id=User ID"],
  ["--only", ""],
])("%s %s stays as it is", (...args) => {
  expect(restoreCommas(args, expect.unreachable)).toEqual(args);
});

test("a path keeps its spaces, alone or in a list", () => {
  const folder = join(scratchFolder(), "my plug ins");
  mkdirSync(folder);
  const file = join(folder, "best move.ts");
  writeFileSync(file, "");
  for (const list of [file, `greedy,${file}:x=1,y=2,${file},spar`]) {
    expect(restoreCommas(throughPowerShell(["--strategies", list]), () => {})).toEqual(["--strategies", list]);
  }
});

test("every list that the help shows gets its commas back", async () => {
  const optionsOf = (command) => [...command.options, ...command.commands.flatMap(optionsOf)];
  const examples = [];
  for (const name of Object.keys(COMMANDS)) {
    const command = new Command(name);
    (await import(`../../../src/cli/${name}.ts`)).define(command);
    for (const { long, description } of optionsOf(command)) {
      for (const [list] of description.matchAll(/[^\s(]+,[^\s,;)]+/g)) examples.push([long, list]);
    }
  }
  expect(examples.length).toBeGreaterThan(20);
  for (const args of examples) expect(restoreCommas(throughPowerShell(args), () => {})).toEqual(args);
});
