import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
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
