import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputChecker, portableInputs, portablePath } from "../../src/run/inputs/run-inputs.js";
import { scratchFolder } from "../support/cli.js";

const inputsOf = (name, state = "abc") => ({ states: { [`tree ${name}`]: state }, incidental: [] });

test("an input that Windows once stored with backslashes is the same input", () => {
  expect(portableInputs(inputsOf("plug ins\\notes.txt"))).toEqual(portableInputs(inputsOf("plug ins/notes.txt")));
});

test("such an input has changed once its file appears", () => {
  const folder = join(scratchFolder(), "plug ins");
  mkdirSync(folder);
  const old = (path) => portablePath(path).replaceAll("/", "\\");
  const inputs = { ...inputsOf(old(join(folder, "notes.txt")), "missing"), folder: old(folder) };
  expect(new InputChecker().hasChanged(inputs, folder)).toBe(false);
  writeFileSync(join(folder, "notes.txt"), "");
  expect(new InputChecker().hasChanged(inputs, folder)).toBe(true);
});
