// How often `bench --compare` flags unchanged code, and how often a plug-in that does 25% more work.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { median } from "../src/analysis/statistics.js";
import type { Benchmark } from "../src/commands/bench/benchmark.js";
import type { Change } from "../src/commands/bench/regression.js";
import { InputError } from "../src/errors.js";
import type { Cell, Table } from "../src/report/tables/table.js";
import { type SuiteOptions, say } from "./suite.js";
import { CLI, inScratchFolder } from "./timing.js";

interface RegressionOptions extends SuiteOptions {
  readonly tries?: number;
  /** Strategies that stay unchanged, timed in the same commands. */
  readonly beside?: readonly string[];
}

const PASSES = { unchanged: 12, slower: 15 };

/** Every pass is the same work, and the answer does not depend on their number. */
const plugIn = (passes: number): string => `
function countVotes({ graph: { offsets, neighbours }, start, cloudCount, userCount }) {
  const votes = new Int32Array(cloudCount);
  let outvoted = 0;
  for (let user = 0; user < userCount; user++) {
    votes.fill(0);
    for (let at = offsets[user]; at < offsets[user + 1]; at++) votes[start[neighbours[at]]]++;
    for (let cloud = 0; cloud < cloudCount; cloud++) if (votes[cloud] > votes[start[user]]) outvoted++;
  }
  return outvoted;
}

export default {
  name: "votes",
  improvesExisting: true,
  stateless: true,
  respectsQos: true,
  place({ problem }) {
    let outvoted = 0;
    // A pass takes about a million steps at any size, since a rise of under a millisecond never counts.
    const steps = problem.graph.neighbours.length + problem.userCount * problem.cloudCount;
    const sweeps = ${passes} * Math.ceil(1e6 / steps);
    for (let sweep = 0; sweep < sweeps; sweep++) outvoted += countVotes(problem);
    return { masters: problem.start, counters: { outvoted } };
  },
};
`;

function row(what: string, results: readonly (readonly Change[])[]): Cell[] {
  const worst = results.map((changes) =>
    ["regressed", "unclear", "ok"].find((wanted) => changes.some(({ status }) => status === wanted)),
  );
  const counts = ["regressed", "unclear", "ok"].map((status) => worst.filter((one) => one === status).length);
  const ratios = results.map(([{ timeRatio }]) => timeRatio ?? Number.NaN);
  return [what, results.length, ...counts, Math.min(...ratios), median(ratios), Math.max(...ratios)];
}

export function regression({ users, tries = 20, beside = [] }: RegressionOptions): Promise<Table[]> {
  return inScratchFolder(async (cwd) => {
    const dataset = users === undefined ? "twitter-like" : `twitter-like:users=${users}`;
    const strategies = ["./votes.mjs", ...beside].join(",");
    const run = (passes: number, ...flags: string[]): readonly Change[] => {
      writeFileSync(join(cwd, "votes.mjs"), plugIn(passes));
      const args = [CLI, "bench", "--dataset", dataset, "--strategies", strategies, "--json", "--quiet", ...flags];
      const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
      const benchmark: Benchmark | undefined = stdout ? JSON.parse(stdout) : undefined;
      if (benchmark?.measurements.every(({ status }) => status === "ok")) return benchmark.changes ?? [];
      throw new InputError(`bench did not time everything: ${stderr.trim()}`);
    };

    const [unchanged, slower]: (readonly Change[])[][] = [[], []];
    run(PASSES.unchanged, "--save", "0.json");
    for (let done = 0; done < tries; done++) {
      say(`try ${done + 1} of ${tries}`);
      unchanged.push(run(PASSES.unchanged, "--compare", `${done}.json`, "--save", `${done + 1}.json`));
      slower.push(run(PASSES.slower, "--compare", `${done + 1}.json`).slice(0, 1));
    }
    const ratios = ["least time ratio", "median", "greatest"].map((heading) => ({ heading, digits: 2 }));
    return [
      {
        title: `bench --compare at its defaults, on ${dataset} (synthetic), with ${strategies}`,
        columns: ["the plug-in", "tries", "regressed", "unclear", "ok", ...ratios],
        rows: [row("unchanged", unchanged), row("with 25% more work", slower)],
        notes: [
          "Each try has a saved file of its own: that of the unchanged run before it.",
          "The first row counts the worst result of any strategy in a command, and the second the plug-in's. Ratios are the plug-in's.",
        ],
      },
    ];
  });
}
