import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkConformance } from "../../dist/src/conformance.js";
import { copyOf, releases } from "./releases.js";

const usedUnder = [{ latency: [{ share: 0.9, milliseconds: 100 }] }, { readRatio: 1 }];

describe.each(releases)("release $name", ({ folder }) => {
  test.each(["typed.ts", "plain.js", "module.mjs"])("%s conforms under latency targets and reads too", async (file) => {
    const results = await checkConformance(join(copyOf(folder), "plug-ins", file), { usedUnder });
    expect(results.flatMap(({ faults }) => faults)).toEqual([]);
  });
});
