import type { BestKnown } from "../../run/standard/records.js";
import type { Measurement } from "./measure.js";
import type { Change } from "./regression.js";
import type { BENCH_FORMAT } from "./saved.js";
import type { Scaling } from "./scaling.js";

export interface Benchmark {
  readonly format: typeof BENCH_FORMAT;
  readonly version: string;
  readonly machine: string;
  readonly repeats: number;
  readonly warmup: number;
  /** Dataset by dataset. */
  readonly measurements: readonly Measurement[];
  readonly scaling: readonly Scaling[];
  /** Where one standard instance was timed: its best known total and its bound, both normalized. */
  readonly instance?: BestKnown;
  /** Against the saved file, one for each measurement. */
  readonly changes?: readonly Change[];
  /** The report's files, its page first, where one was written. */
  readonly files?: readonly string[];
}
