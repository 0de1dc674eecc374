// Needs root, to mount a folder read-only where only the command sees it, and to become another user.
import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cliPath, scratchFolder, spawnCli } from "../support/cli.js";

const COMPARE = ["compare", "--dataset", "paper-fig1", "--strategies", "greedy"];
const MOUNTED = 'mount --bind -o ro "$PWD" "$PWD" && cd "$PWD" && exec "$@"';
// The user may read anything, so that it does not matter where the checkout is.
const NOBODY = [
  "--reuid=65534",
  "--regid=65534",
  "--clear-groups",
  "--inh-caps=+dac_read_search",
  "--ambient-caps=+dac_read_search",
];

describe.each([
  ["the file system is read-only", ["unshare", "--mount", "sh", "-c", MOUNTED, "sh"]],
  ["permission is denied", ["setpriv", ...NOBODY]],
])("where %s", (cause, [program, ...prefix]) => {
  function run(args, cwd = scratchFolder()) {
    chmodSync(cwd, 0o755);
    const { status, stderr } = spawnSync(program, [...prefix, process.execPath, cliPath, ...args], {
      cwd,
      encoding: "utf8",
    });
    return [status, stderr];
  }

  test.each([
    [[...COMPARE, "--store", "a/b"]],
    [[...COMPARE, "--no-cache", "--save-placements", "a/b"]],
    [["figures", "--dataset", "paper-fig1", "--no-cache"]],
    [["bench", "--dataset", "paper-fig1", "--save", "a.json"]],
    [["dataset", "export", "paper-fig1", "--out", "a"]],
    [["new", "a/mine"]],
  ])("%j says so", (args) => {
    expect(run(args)).toEqual([2, expect.stringMatching(new RegExp(`^error: .*${cause}\\. Give`))]);
  });

  test("compare goes on without the default store, whether or not there is one", () => {
    const used = scratchFolder();
    mkdirSync(join(used, ".cosplay-bench/records"), { recursive: true });
    for (const cwd of [used, scratchFolder()]) expect(run(COMPARE, cwd)).toEqual([0, expect.stringContaining(cause)]);
  });

  test("a store that was asked for still answers, and refuses before anything new runs", () => {
    const cwd = scratchFolder();
    spawnCli([...COMPARE, "--store", "kept"], { cwd });
    expect(run([...COMPARE, "--store", "kept"], cwd)).toEqual([0, ""]);
    expect(run([...COMPARE, "--store", "kept", "--seed", "2"], cwd)).toEqual([
      2,
      expect.stringMatching(/^error: kept: /),
    ]);
  });
});
