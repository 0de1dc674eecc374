import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: { alias: { "cosplay-bench/strategy": fromRoot("src/strategy/index.ts") } },
  test: {
    maxWorkers: 2,
    unstubEnvs: true,
    // Node reads extra certificates as it starts, which triples that time. Only installing needs them.
    env: { NODE_EXTRA_CA_CERTS: "", CERTIFICATES_FOR_NPM: process.env.NODE_EXTRA_CA_CERTS ?? "" },
    tags: [{ name: "slow", description: "Needs processes, a clock, a solver or many drawings.", timeout: 600_000 }],
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/{slow,release}/**"],
          testTimeout: 120_000,
          // Loading the source anew for each file would take longer than the tests.
          isolate: false,
          // No test may reach the real networks' own addresses.
          env: { COSPLAY_BENCH_MIRROR: fromRoot("no-mirror") },
        },
      },
      {
        extends: true,
        test: {
          name: "slow",
          include: ["test/{slow,release}/**/*.test.ts"],
          testTimeout: 600_000,
          hookTimeout: 600_000,
          env: { COSPLAY_BENCH_MIRROR: fromRoot("../shared/data/mirror") },
        },
      },
    ],
  },
});
