// Where a task finds real networks. Slurm may pass on none of the environment, so its plan says what applied at submission.
import { resolve } from "node:path";
import { cacheFolder } from "../../data/downloads/download.js";
import { mirrorOf } from "../../data/networks/obtain-files.js";
import type { NetworkSource } from "../../data/reading/read-options.js";

/** Every member that is plain data is required, so the compiler asks for one that is added later. */
export type TaskSource = Required<Omit<NetworkSource, `on${string}`>>;

const withoutLogin = (mirror: string): string => mirror.replace(/^(https?:\/\/)[^/]*@/i, "$1");

/** Stores are shared and published, so a mirror's password stays out of the plan. */
export const plannedSource = (source: NetworkSource = {}): TaskSource => ({
  mirror: withoutLogin(mirrorOf(source)),
  cacheDir: resolve(cacheFolder(source)),
});

/** The password travels in the job's environment instead. */
export const jobEnvironment = (source: NetworkSource = {}): NodeJS.ProcessEnv => ({
  COSPLAY_BENCH_MIRROR: mirrorOf(source),
});

export function sourceOnNode(planned: TaskSource): TaskSource {
  const inherited = mirrorOf({});
  return withoutLogin(inherited) === planned.mirror ? { ...planned, mirror: inherited } : planned;
}
