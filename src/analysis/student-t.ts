// Student's t, loaded on first use: its many small modules would slow the start of every command.
import { createRequire } from "node:module";

export function tQuantile(probability: number, freedom: number): number {
  return createRequire(import.meta.url)("@stdlib/stats-base-dists-t-quantile")(probability, freedom);
}
