import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectRoot, scratchFolder, spawnCli } from "../support/cli.js";

const read = (path) => readFileSync(join(projectRoot, path), "utf8");

test("the README's command gives the README's table, digit for digit", () => {
  const [, command, table] = /^npx cosplay-bench (.*)\n```\n\n<!--.*\n\n((?:\|.*\n)+)/m.exec(read("README.md"));
  const rows = table.trim().split("\n").slice(2);
  const { standings } = JSON.parse(spawnCli([...command.split(" "), "--json"]).stdout);
  expect(rows).toHaveLength(8);
  for (const [, strategy, ...cells] of rows.map((line) =>
    line.split("|").map((cell) => cell.replaceAll("*", "").trim()),
  )) {
    const { gaps } = standings.find((one) => one.strategy === strategy);
    expect(cells.slice(0, gaps.length)).toEqual(gaps.map((gap) => `${(100 * gap).toFixed(1)}%`));
  }
});

test("the operator's guide works word for word, and prints what it quotes", () => {
  const cwd = scratchFolder();
  cpSync(join(projectRoot, "examples"), join(cwd, "examples"), { recursive: true });
  const guide = read("docs/guides/plan-a-change.md");
  const squeezed = (text) => text.replace(/\s+/g, " ").trim();
  let [output, quotes] = ["", 0];
  for (const [, language, text] of guide.matchAll(/^```(\w*)\n(.*?)^```$/gms)) {
    if (language === "text") {
      expect(squeezed(output)).toContain(squeezed(text));
      quotes++;
      continue;
    }
    for (const line of text.replaceAll("\\\n", "").trim().split("\n")) {
      const { status, stdout, stderr } = spawnCli(line.split(/ +/).slice(2), { cwd });
      expect(status, stderr).toBe(0);
      output = stdout;
    }
  }
  expect(quotes).toBeGreaterThan(1);
  const promised = [...guide.matchAll(/`(out\/[^`]*)`/g)].map(([, path]) => path);
  expect(promised.filter((path) => existsSync(join(cwd, path)))).toHaveLength(3);
});
