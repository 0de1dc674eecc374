// The layers are rules of Biome's, whose patterns would pass everything in silence if they matched nothing.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { expect, test } from "vitest";
import { projectRoot, scratchFolder } from "./support/cli.js";

const LAYERS = ["model", "analysis", "search", "data", "strategy", "run", "releases", "report", "commands", "cli"];

/** Writes each importer with its one import, and returns those that the rule refuses. */
function refused(rule, imports, keyword = "import") {
  const folder = scratchFolder();
  for (const name of ["biome.json", ".gitignore", "package.json"])
    copyFileSync(join(projectRoot, name), join(folder, name));
  for (const [from, to] of imports) {
    const specifier = posix.relative(dirname(from), to).replace(/^(?!\.)/, "./");
    mkdirSync(join(folder, dirname(from)), { recursive: true });
    writeFileSync(
      join(folder, `${from}.ts`),
      `${keyword} { A } from "${specifier}.js";\nexport class B extends A {}\n`,
    );
  }
  const biome = join(projectRoot, "node_modules/@biomejs/biome/bin/biome");
  const args = [biome, "lint", "--reporter=github", "--max-diagnostics=none"];
  const lines = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" }).stdout.split("\n");
  return imports.filter(([from]) => lines.some((line) => line.includes(rule) && line.includes(`${from}.ts,`)));
}

test("every folder of src/ is a layer", () => {
  const folders = readdirSync(join(projectRoot, "src"), { withFileTypes: true }).filter((one) => one.isDirectory());
  expect(folders.map(({ name }) => name).sort()).toEqual(LAYERS.toSorted());
});

test("lint refuses the imports that go against the layers, and no others", { tags: "slow" }, () => {
  const pairs = (wanted) =>
    LAYERS.flatMap((from, low) =>
      LAYERS.filter((_, high) => wanted(low, high)).flatMap((to) => [
        [`src/${from}/folder/to-${to}`, `src/${to}/file`],
        [`src/${from}/folder/deep/to-${to}`, `src/${to}/deep/file`],
      ]),
    );
  const against = [
    ...pairs((low, high) => low < high),
    ["src/errors", "src/model/graph"],
    ["src/model/to-library", "src/index"],
    ["src/run/to-baseline", "baselines/greedy"],
    ["src/commands/bench/to-validate", "src/commands/validate/pairs"],
    ["baselines/mine", "src/model/graph"],
  ];
  const along = [...pairs((low, high) => low > high), ["src/run/loading/baselines", "baselines/spar/index"]];
  expect(refused("noRestrictedImports", [...against, ...along])).toEqual(against);
});

test.each(["import", "import type"])("lint refuses a circle of `%s`", (keyword) => {
  const circle = [
    ["src/model/one", "src/model/other"],
    ["src/model/other", "src/model/one"],
  ];
  expect(refused("noImportCycles", [...circle, ["src/model/user", "src/model/one"]], keyword)).toEqual(circle);
});
