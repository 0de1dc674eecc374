import { isDeepStrictEqual } from "node:util";
import { Command } from "commander";
import { describe, expect, test } from "vitest";
import { watchRepeatedFlags } from "../../../src/cli/flags/repeats.js";
import { projectRoot, runCli } from "../../support/cli.js";

const names = [
  ...runCli(["--help"], { cwd: projectRoot })
    .stdout.split("Commands:")[1]
    .matchAll(/^ {2}(\w+)/gm),
].map(([, name]) => name);
const modules = new Map();
for (const name of names.filter((one) => one !== "help"))
  modules.set(name, await import(`../../../src/cli/${name}.ts`));

/** The command as main.ts defines it, with no required input and no work. */
function defined([name, ...below], warn = () => {}) {
  const top = new Command(name).exitOverride().configureOutput({ writeErr() {} });
  modules.get(name).define(top);
  watchRepeatedFlags(top, warn);
  const command = below.reduce((parent, child) => parent.commands.find((one) => one.name() === child), top);
  for (const argument of command.registeredArguments) argument.argOptional();
  for (const option of command.options) option.makeOptionMandatory(false);
  return command.action(() => {});
}

function parse(path, args) {
  const said = [];
  const command = defined(path, (message) => said.push(message));
  try {
    return { values: command.parse(args, { from: "user" }).opts(), said };
  } catch (error) {
    if (error.name === "InputError") return { said: [error.message], refused: true };
    if (error.code === "commander.invalidArgument") return undefined;
    throw error;
  }
}

const pathsFrom = (path) => {
  const { commands } = defined(path);
  return commands.length === 0 ? [path] : commands.flatMap((one) => pathsFrom([...path, one.name()]));
};

/** A flag that takes none of these pairs fails the test until it gets one. */
const PAIRS = [
  ["8", "9"],
  ["0.25", "0.5"],
  ["1/3", "2/3"],
  ["80%:200", "90%:300"],
  ["beta=2", "beta=3"],
  ["--mail-type=END", "--nice=5"],
];

describe.each([...modules.keys()].flatMap((name) => pathsFrom([name])).map((path) => [path.join(" "), path]))(
  "%s",
  (_, path) => {
    test("no flag loses a value unseen, and none complains of the same value twice", { tags: "slow" }, () => {
      for (const option of defined(path).options) {
        const flag = (text) => (text === undefined ? option.long : `${option.long}=${text}`);
        const choices = option.argChoices ? [[option.argChoices[0], option.argChoices.at(-1)]] : PAIRS;
        const takesValue = option.required || option.optional;
        const pair = takesValue ? choices.find((texts) => texts.every((text) => parse(path, [flag(text)]))) : [];
        expect(pair, option.long).toBeDefined();
        const [first, second] = [flag(pair[0]), flag(pair[1])];
        expect(parse(path, [first, first]).said, option.long).toEqual([]);
        if (first === second) continue;

        const both = parse(path, [first, second]);
        const isDropped = both.refused || isDeepStrictEqual(both.values, parse(path, [second]).values);
        expect(both.said, option.long).toEqual(isDropped ? [expect.stringContaining(`${option.long} ${pair[0]}`)] : []);
      }
    });
  },
);

test.each([
  ["compare --seed 1 --seed 1.0", []],
  ["compare --seed 1 --seed 2 --seed 3", ["--seed 1 and --seed 2 are ignored, since --seed 3 overrides them."]],
  ["compare --seed 1 --seed 2 --seed 1", ["--seed 2 is ignored, since --seed 1 overrides it."]],
  ["compare --qos-lower 0.5 --qos-lower 0.5,0.8", [expect.stringMatching(/^--qos-lower 0.5 is ignored.*commas/)]],
  ["figures --bound main --bound", ["--bound main is ignored, since --bound overrides it."]],
  ["figures --bound --bound all", []],
  ["figures --only 8 --only 8,9 --only all", []],
  ["bench --dataset a --dataset b --strategies a:x=1 --strategies a:x=2", []],
  ["run --sbatch=--nice=1 --sbatch=--nice=2", [expect.stringMatching(/^--sbatch --nice=1 is ignored/)]],
  ["run --sbatch=--time=9 --time 5", [expect.stringMatching(/^--time 5 is ignored/)]],
])("%s", (line, said) => {
  const [name, ...args] = line.split(" ");
  expect(parse([name], args).said).toEqual(said);
});

test("a flag and its negation override each other aloud", () => {
  expect(parse(["dataset", "export"], ["--activity", "--no-activity"])).toMatchObject({
    values: { activity: false },
    said: ["--activity is ignored, since --no-activity overrides it."],
  });
});

test("the program refuses two datasets, and follows an override", () => {
  const refused = runCli(["dataset", "info", "--dataset", "a", "--dataset", "paper-fig1"]);
  expect(refused).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(/--dataset a .*compare/s) });

  const flags = ["--dataset", "paper-fig1", "--strategies", "greedy", "--jobs", "1", "--json", "--quiet"];
  const { status, stdout, stderr } = runCli(["compare", ...flags, "--seed", "1", "--seed", "2"]);
  expect([status, JSON.parse(stdout).runs[0].seed]).toEqual([0, 2]);
  expect(stderr).toBe("warning: --seed 1 is ignored, since --seed 2 overrides it.\n");
});

test("strategies lists those of every --strategies", () => {
  const { stdout } = runCli(["strategies", "--strategies", "greedy", "--strategies", "random", "--json"]);
  expect(JSON.parse(stdout).strategies.map(({ name }) => name)).toEqual(["greedy", "random"]);
});
