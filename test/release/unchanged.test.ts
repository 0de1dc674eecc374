import { expect, test } from "vitest";
import { CHECKSUMS, checksumsOf } from "../../scripts/freeze/checksums.js";
import { readJson, releases } from "./releases.js";

test("every release is still frozen", () => {
  expect(releases.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["757d65e", "34f6275", "058bbf5", "ffbcb29"]),
  );
});

test.each(releases)("no fixture of $name was edited, added or removed", ({ folder }) => {
  expect(checksumsOf(folder)).toEqual(readJson(folder, CHECKSUMS));
});
