import fs, { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { constants } from "node:os";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { explainFileError } from "../../src/data/output/file-errors.js";
import { writeOutputFiles } from "../../src/data/output/output-file.js";
import { scratchFolder } from "../support/cli.js";

const refusal = (code, more) => Object.assign(new Error(code), { code, errno: -constants.errno[code], ...more });

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

/** Two earlier files, of which the first cannot be moved the first few times. */
function heldOnWindows(times) {
  const folder = scratchFolder();
  const files = ["a.csv", "b.csv"].map((name) => join(folder, name));
  for (const file of files) writeFileSync(file, "old");
  const { renameSync } = fs;
  vi.spyOn(process, "platform", "get").mockReturnValue("win32");
  vi.spyOn(Atomics, "wait").mockReturnValue("timed-out");
  vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
    if (from.endsWith("a.csv") && times-- > 0) throw refusal("EPERM", { syscall: "rename" });
    renameSync(from, to);
  });
  syncBuiltinESMExports();
  return {
    write: () => writeOutputFiles(files.map((file) => [file, "new"])),
    contents: () => readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8")),
  };
}

test("of files that belong together, the one that is held is named, and none is replaced", async () => {
  const { write, contents } = heldOnWindows(Infinity);
  await expect(write()).rejects.toThrow(/a\.csv: It cannot be written: .*such as Excel, has it open/);
  expect(contents()).toEqual(["old", "old"]);
});

test("a file that is held for a moment is waited for", async () => {
  const { write, contents } = heldOnWindows(3);
  await write();
  expect(contents()).toEqual(["new", "new"]);
});

test("any refusal about a file is put into words, and no other error is", () => {
  expect(explainFileError(refusal("EMFILE", { path: "a" }), "a", "read").message).toBe(
    'a: It cannot be read: the system says "too many open files" (EMFILE).',
  );
  for (const error of [refusal("ECONNRESET"), new TypeError("ours")]) {
    expect(explainFileError(error, "a", "read")).toBe(error);
  }
});
