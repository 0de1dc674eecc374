// Plug-ins as people write them.
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare } from "../../src/index.js";
import { PlugInRemarks } from "../../src/run/plug-in-remarks.js";
import { runBuiltIn, runCommand } from "../../src/strategy/index.js";
import { projectRoot, scratchFolder } from "../support/cli.js";
import { smallDataset, writePlugIn } from "../support/runs.js";

const slow = { tags: ["slow"] };
const dataset = smallDataset();
const mine = (place) => ({ name: "mine", improvesExisting: true, respectsQos: true, place });

/** Outside the project, where the package cannot be found by its name. */
function copyOfCase(name) {
  const folder = scratchFolder();
  cpSync(join(projectRoot, "test/fixtures/plug-ins", name), folder, { recursive: true });
  return folder;
}

test("an unknown key and a counter that is no number are left out, each with one warning", async () => {
  const warnings = [];
  const place = ({ problem, random }) => ({
    masters: problem.start,
    slave: [random()],
    counters: { gap: Number.NaN, steps: [1, Infinity], moves: 2 },
  });
  const { runs } = await compare({ dataset, strategies: [mine(place)], repeats: 2, warn: (one) => warnings.push(one) });
  expect(runs.map((run) => run.counters)).toEqual([{ moves: 2 }, { moves: 2 }]);
  expect(warnings).toEqual([
    expect.stringMatching(/^mine returned 'slave', which is ignored/),
    "mine gave NaN for its counter 'gap', which is left out.",
    "mine gave Infinity for its counter 'steps', which is left out.",
  ]);
});

test("a strategy that only calls a built-in one gets that one's answer", async () => {
  const hybrid = mine((context) => runBuiltIn(context, "priced:effort=quick"));
  const { runs } = await compare({ dataset, strategies: ["priced:effort=quick", hybrid], repeats: 2 });
  const [own, called] = [runs.slice(0, 2), runs.slice(2)].map((two) => two.map((run) => [run.cost, run.counters]));
  expect(called).toEqual(own);
});

test.each([
  ["nothing", /There is no built-in strategy "nothing"/],
  ["cosplay:colour=red", /no option "colour"/],
])("calling %s fails the run with the reason", async (spec, reason) => {
  const { runs } = await compare({ dataset, strategies: [mine((context) => runBuiltIn(context, spec))] });
  expect(runs[0].reason).toMatch(reason);
});

test("what a wrapper does before its program counts in its time", slow, async () => {
  const script = `require("node:fs").writeFileSync(process.argv[1] + "/masters.txt", "0\\n".repeat(${dataset.graph.userCount}))`;
  const place = async (context) => {
    for (const end = performance.now() + 1500; performance.now() < end; );
    return runCommand(context, { command: (folder) => [process.execPath, "-e", script, folder] });
  };
  const { runs } = await compare({ dataset, strategies: [mine(place)] });
  expect(runs[0].seconds).toBeGreaterThan(1.5);
});

test("a plug-in can chain built-in strategies", slow, async () => {
  const path = join(scratchFolder(), "hybrid.ts");
  writeFileSync(
    path,
    `import { repairAnswer, runBuiltIn } from "cosplay-bench/strategy";
    export default { name: "hybrid", improvesExisting: true, respectsQos: true, async place(context) {
      const start = repairAnswer(context.problem, (await runBuiltIn(context, "multilevel")).masters, true);
      return runBuiltIn(context, "cosplay", { ...context.problem, start });
    } };`,
  );
  const { runs } = await compare({ dataset: "national:users=500", strategies: ["multilevel", path], fair: true });
  expect(runs[1].meetsQos).toBe(true);
  expect(runs[1].cost.total).toBeLessThan(runs[0].cost.total);
});

test("the paths of a tsconfig.json are followed, and a broken one is passed over", slow, async () => {
  const folder = copyOfCase("tsconfig");
  writeFileSync(
    join(folder, "src/nearest.ts"),
    `export const nearest = () => Array(${dataset.graph.userCount}).fill(0);`,
  );
  expect((await compare({ dataset, strategies: [join(folder, "alias.ts")] })).runs[0].status).toBe("ok");
  writeFileSync(join(folder, "tsconfig.json"), '{ "extends": "@nobody/config" }');
  const plain = writePlugIn(folder, "plain.ts", "return problem.start;");
  expect((await compare({ dataset, strategies: [plain] })).runs[0].status).toBe("ok");
});

test("a worker that imports the package is told to install it", slow, async () => {
  const { runs } = await compare({ dataset, strategies: [join(copyOfCase("workers"), "main.mjs")] });
  expect(runs[0].reason).toMatch(/worker .* needs a local install/);
});

test("the hint to declare stateless comes only where it would save much", () => {
  const hintsFor = (stateless, waitedSeconds, seconds) => {
    const hints = [];
    const remarks = new PlugInRemarks({ onHint: (hint) => hints.push(hint) });
    for (let run = 0; run < 50; run++)
      remarks.note(
        { name: "mine", source: { kind: "file" }, stateless },
        { status: "ok", warnings: [], waitedSeconds, seconds },
      );
    remarks.hint();
    return hints;
  };
  expect(hintsFor(false, 0.1, 0.05)).toEqual([expect.stringMatching(/^mine waited 5 s .* stateless: true/)]);
  expect([hintsFor(true, 0.1, 0.05), hintsFor(false, 0.01, 0), hintsFor(false, 0.1, 10)]).toEqual([[], [], []]);
});
