import { expect, test } from "vitest";
import { portableInputs } from "../../src/report/runs/named-inputs.js";

const inputsOf = (name) => ({ states: { [`tree ${name}`]: "abc" }, incidental: [] });

test("an input that Windows once stored with backslashes is the same input", () => {
  expect(portableInputs(inputsOf("plug ins\\notes.txt"))).toEqual(portableInputs(inputsOf("plug ins/notes.txt")));
});
