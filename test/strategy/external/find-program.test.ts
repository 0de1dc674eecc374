import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { executeRuns } from "../../../src/run/execute-runs.js";
import { findPython } from "../../../src/strategy/external/find-program.js";
import { scratchFolder } from "../../support/cli.js";
import { smallDataset } from "../../support/runs.js";

afterEach(() => vi.unstubAllEnvs());

function folderOf(scripts, name = "bin") {
  const folder = join(scratchFolder(), name);
  mkdirSync(folder);
  for (const [file, text] of Object.entries(scripts))
    writeFileSync(join(folder, file), `#!/bin/sh\n${text}`, { mode: 0o755 });
  return folder;
}

describe.skipIf(process.platform === "win32")("with made-up programs on PATH", () => {
  test.each([
    [{ py: '[ "$1" = -3 ] && echo launched', python: "echo plain" }, "launched"],
    [{ python: "echo plain" }, "plain"],
    [{}, undefined],
  ])("python3 passes over the Microsoft Store's aliases to %j", (scripts, found) => {
    const aliases = folderOf({ python3: "exit 49", python: "exit 49" }, "WindowsApps");
    vi.stubEnv("PATH", [folderOf(scripts), aliases].join(delimiter));
    expect(findPython()).toBe(found);
  });

  test("the built-in gpmetis runs again when another executable is found, wherever that is", {
    tags: "slow",
  }, async () => {
    const [store, dataset] = [scratchFolder(), smallDataset({ users: 3, clouds: 2 })];
    const reused = [];
    for (const parts of ["0 0 1", "0 0 1", "0 1 1"]) {
      vi.stubEnv(
        "PATH",
        folderOf({ gpmetis: `for word; do [ -f "$word" ] && echo ${parts} > "$word.part.2"; done; exit 0` }),
      );
      const [record] = await executeRuns([{ dataset, strategy: "gpmetis", seed: 1 }], { store });
      reused.push(record.reason ?? record.reused);
    }
    expect(reused).toEqual([undefined, true, undefined]);
  });
});
