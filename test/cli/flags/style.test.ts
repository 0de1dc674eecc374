import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { commandLine } from "../../../src/cli/flags/style.js";

test("a shell reads the command back as the same arguments", { tags: "slow" }, () => {
  const args = ["figures", "--dataset", "my data/it's $HOME", "", "a*;b", "--sweep=x:y=1,2"];
  const script = commandLine(args).replace(/^(npx )?cosplay-bench/, "printf '%s\\n'");
  expect(execFileSync("sh", ["-c", script], { encoding: "utf8" })).toBe(`${args.join("\n")}\n`);
});

test("a password in an address is left out", () => {
  expect(commandLine(["--mirror", "https://me:secret@example.org/a"])).toBe(
    "npx cosplay-bench --mirror https://example.org/a",
  );
});
