import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { BASELINES } from "../src/run/loading/baselines.js";
import * as strategyApi from "../src/strategy/index.js";
import { projectRoot } from "./support/cli.js";

const pages = [
  "README.md",
  "reports/README.md",
  "benchmark/README.md",
  ...readdirSync(join(projectRoot, "docs"), { recursive: true }).map((name) => join("docs", name)),
]
  .filter((name) => name.endsWith(".md"))
  .map((name) => join(projectRoot, name));
const anchorsOf = (path) =>
  [...readFileSync(path, "utf8").matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("every link leads to a file and a heading", () => {
  const broken = pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/(?:\]\(|src=")(?!https:)([^)"#]*)(?:#([^)]*))?[)"]/g)].flatMap(
      ([link, file, anchor]) => {
        const target = file === "" ? page : join(dirname(page), file);
        return existsSync(target) && (anchor === undefined || anchorsOf(target).includes(anchor))
          ? []
          : `${page}: ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
});

test("the strategy API's page names every export", () => {
  const page = readFileSync(join(projectRoot, "docs/reference/strategy-api.md"), "utf8");
  expect(Object.keys(strategyApi).filter((name) => !page.includes(name))).toEqual([]);
});

test("what the docs count among the standard instances is what the records hold", () => {
  const read = (path) => readFileSync(join(projectRoot, path), "utf8");
  const all = Object.entries(JSON.parse(read("benchmark/records.json")).instances).filter(
    ([name]) => !name.includes("-full/"),
  );
  const beating = (strategy, some) => some.filter(([, { means }]) => means[strategy] < means.cosplay).length;
  const limited = all.filter(([name]) => /quarter|even|half/.test(name));
  const free = all.filter((one) => !limited.includes(one));
  const least = (means) => Math.min(...Object.keys(BASELINES).map((name) => means[name] ?? Infinity));
  const leads = all.filter(([, { means }]) => means.priced === least(means)).length;
  const page = read("docs/method/cheapest.md");
  expect(page).toContain(`least mean on ${leads} of the ${all.length}`);
  expect(page).toContain(`beats it on ${beating("multilevel", all)} instances`);
  expect(read("README.md")).toContain(`beats cosplay on ${beating("multilevel", all)} of the ${all.length}`);
  expect(page).toContain(`on ${beating("central", free)} of the ${free.length} instances without a capacity`);
  expect(page).toContain(`on only ${beating("central", limited)} of the ${limited.length} with one`);
});
