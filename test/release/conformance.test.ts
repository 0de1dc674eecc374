import { join } from "node:path";
import { expect, test } from "vitest";
import { checkConformance } from "../../dist/src/conformance.js";
import { copyOf, releases } from "./releases.js";

const usedUnder = [{ latency: [{ share: 0.9, milliseconds: 100 }] }, { readRatio: 1 }];
/** A release wrote one template under all three names, and each takes some eighty processes, so the releases take turns. */
const FILES = ["typed.ts", "plain.js", "module.mjs"];
const templates = releases.map((release, at) => ({ ...release, file: FILES[at % FILES.length] }));

test.each(templates)("$file of $name conforms under latency targets and reads too", async ({ folder, file }) => {
  const results = await checkConformance(join(copyOf(folder), "plug-ins", file), { usedUnder });
  expect(results.flatMap(({ faults }) => faults)).toEqual([]);
});
