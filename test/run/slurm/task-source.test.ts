import { resolve } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { jobEnvironment, plannedSource, sourceOnNode } from "../../../src/run/slurm/task-source.js";

afterEach(() => vi.unstubAllEnvs());

test("a mirror's password reaches a task, though not through its plan", () => {
  const given = { mirror: "https://ann:s%40cret@mirror.invalid/a@b/", cacheDir: "kept" };
  const planned = plannedSource(given);
  expect(planned).toEqual({ mirror: "https://mirror.invalid/a@b/", cacheDir: resolve("kept") });
  vi.stubEnv("COSPLAY_BENCH_MIRROR", jobEnvironment(given).COSPLAY_BENCH_MIRROR);
  expect(sourceOnNode(planned).mirror).toBe(given.mirror);
  vi.stubEnv("COSPLAY_BENCH_MIRROR", "https://another.invalid/");
  expect(sourceOnNode(planned)).toEqual(planned);
});
