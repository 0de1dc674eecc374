import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectRoot, spawnCli } from "../support/cli.js";

const rowsOf = (text, border) => {
  const lines = text.split("\n").filter((line) => line.startsWith(border) && !line.includes("---"));
  const [header, ...rows] = lines.map((line) => line.split(border).map((cell) => cell.replace(/[†‡]/, "").trim()));
  return rows.map((row) => Object.fromEntries(row.map((cell, at) => [header[at], cell])));
};

test("the README's command gives the README's table, digit for digit", () => {
  const readme = readFileSync(join(projectRoot, "README.md"), "utf8");
  const [, command, table] = /^npx cosplay-bench (.*)\n```\n\n((?:\|.*\n)+)/m.exec(readme);
  const output = spawnCli(command.split(" ")).stdout;
  expect(rowsOf(table, "|")).toHaveLength(7);
  expect(rowsOf(output, "│")).toMatchObject(rowsOf(table, "|"));
});
