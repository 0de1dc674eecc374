// The guide's tuner, word for word, with conda-forge's Optuna from .ci/optuna.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { compare } from "../../src/index.js";
import { cliPath, projectRoot, scratchFolder } from "../support/cli.js";

test("Optuna tunes the Python template, and its best total is the one that compare gives", async () => {
  const cwd = scratchFolder();
  const guide = readFileSync(join(projectRoot, "docs/guides/debug-and-tune.md"), "utf8");
  const [, script, commands] = /^```python\n(.*?)^```\n\n```sh\n(.*?)^```$/ms.exec(guide);
  writeFileSync(join(cwd, "tune.py"), script);
  writeFileSync(join(cwd, "package.json"), "{}");
  mkdirSync(join(cwd, "node_modules/.bin"), { recursive: true });
  symlinkSync(cliPath, join(cwd, "node_modules/.bin/cosplay-bench"));
  const env = { ...process.env, PATH: [join(projectRoot, ".ci/optuna/bin"), process.env.PATH].join(delimiter) };
  const output = execFileSync("sh", ["-e", "-c", commands], { cwd, env, encoding: "utf8", stdio: "pipe" });

  const { options, total } = JSON.parse(output.trim().split("\n").at(-1));
  const strategies = [`${join(cwd, "my-idea.mjs")}:passes=${options.passes},lead=${options.lead}`];
  const { comparisons } = await compare({ instance: "national/quarter", draws: [1, 2], strategies, renumber: true });
  const [one, other] = comparisons.map(({ runs }) => runs[0].bill.normalized);
  expect(total).toBeCloseTo(Math.sqrt(one * other), 12);
});
