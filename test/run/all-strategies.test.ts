import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import exact from "../../baselines/exact/index.js";
import { compare } from "../../src/commands/compare/compare.js";
import { expandExperiment } from "../../src/commands/experiment/expand.js";
import { timeline } from "../../src/commands/timeline/timeline.js";
import { validate } from "../../src/commands/validate/validate.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { resolveList } from "../../src/run/all-strategies.js";
import { prepareGrid } from "../../src/run/grid.js";
import { BASELINES } from "../../src/run/loading/baselines.js";
import { createProblem } from "../../src/search/create-problem.js";
import { runCli, scratchFolder } from "../support/cli.js";
import { networkOf, place } from "../support/problems.js";

const builtIns = await Promise.all(Object.values(BASELINES).map(async (load) => (await load()).default));
const placing = builtIns.filter((strategy) => strategy.place).map(({ name }) => name);
const without = (...names) => placing.filter((name) => !names.includes(name));
const strangers = (userCount) => networkOf(createRandom(1), userCount, 10, []);
const labelsOf = async (...given) => (await resolveList(...given)).map(({ label }) => label);

function setPath({ gpmetis }) {
  const folder = scratchFolder();
  const program = join(folder, process.platform === "win32" ? "gpmetis.exe" : "gpmetis");
  if (gpmetis) {
    writeFileSync(program, "");
    chmodSync(program, 0o755);
  }
  vi.stubEnv("PATH", folder);
}

afterEach(() => vi.unstubAllEnvs());

test("all leaves out just what would refuse, and says so", async () => {
  const warn = vi.fn();
  setPath({ gpmetis: true });
  expect(await labelsOf(["all"], [strangers(500)], { warn })).toEqual(without());
  expect(warn).not.toHaveBeenCalled();

  setPath({ gpmetis: false });
  expect(await labelsOf(["all"], [strangers(500), strangers(501)], { warn })).toEqual(without("exact", "gpmetis"));
  expect(warn.mock.calls).toEqual([['"all" leaves out exact (the problem is too large) and gpmetis (not installed).']]);
  await expect(place(exact, createProblem(strangers(501)))).rejects.toThrow(/too large/);
});

test("what the list names besides keeps its place, and comes once", async () => {
  setPath({ gpmetis: false });
  const labels = await labelsOf(["exact", "all", "shp:rounds=5", "all"], [strangers(501)], {});
  expect(labels).toEqual(["exact", ...without("exact", "gpmetis"), "shp:rounds=5"]);
});

test("all is refused with options, and where one strategy is meant", async () => {
  await expect(compare({ dataset: "paper-fig1", strategies: ["all:passes=2"] })).rejects.toThrow(/takes no options/);
  await expect(validate("all")).rejects.toThrow(/names several strategies/);
});

test("an experiment asks of each dataset what suits it, and its shards do not depend on the machine", async () => {
  setPath({ gpmetis: true });
  const datasets = ["twitter-like:users=20", "twitter-like:users=600"];
  const cells = expandExperiment({ datasets, strategies: ["all", "shp"] }, ".");
  const namesOf = async (options) => (await prepareGrid(cells, options)).runs.map(({ cell }) => cell.strategy);
  expect(await namesOf({})).toEqual([...without(), ...without("exact")]);
  expect(await namesOf({ sharded: true })).toEqual([...without("gpmetis"), ...without("exact", "gpmetis")]);
});

test(
  "a timeline takes those that follow events or improve the existing placement",
  { tags: "slow" },
  async () => {
    const { runs } = await timeline({ dataset: "twitter-like:users=80", strategies: ["all"], costs: "true", jobs: 1 });
    const labelsOf = (online) => runs.filter((run) => run.online === online).map(({ strategy }) => strategy.label);
    expect(labelsOf(undefined)).toEqual(["greedy", "cosplay", "cosplay-migrate", "central", "priced"]);
    expect(labelsOf(true).sort()).toEqual(["fennel", "hada-online", "ldg", "priced-online", "spar"]);
  },
  60_000,
);

test(
  "the command line runs them all, within a capacity where they declare it",
  { tags: "slow" },
  () => {
    const flags = ["--strategies", "all", "--max-masters", "0.2", "--json", "--jobs", "1"];
    const { stdout } = runCli(["compare", "--dataset", "twitter-like:users=100", ...flags], {
      env: { PATH: scratchFolder() },
    });
    const { runs } = JSON.parse(stdout);
    expect(runs.map(({ strategy }) => strategy)).toEqual(without("exact", "gpmetis"));
    expect(runs.slice(-6).map(({ meetsCapacity }) => meetsCapacity)).toEqual(Array(6).fill(true));
  },
  60_000,
);
