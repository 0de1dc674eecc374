// What a suite is given and what it gives back.

import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { significant } from "../src/commands/bench/tables.js";
import { loadDataset } from "../src/data/datasets/load.js";
import { InputError } from "../src/errors.js";
import type { Dataset } from "../src/model/dataset.js";
import type { Cell, Table } from "../src/report/tables/table.js";
import { plural } from "../src/report/text.js";

export interface SuiteOptions {
  /** The size of the generated graph. @default the suite's own */
  readonly users?: number;
  /** Timed calls of each measurement. */
  readonly repeats: number;
  /** More datasets, for the suites that take them. */
  readonly dataset: readonly string[];
  readonly strategies: readonly string[];
  /** The effort of `priced` on the grid. */
  readonly effort: string;
  /** The folder of an earlier release, installed and built. */
  readonly release?: string;
  readonly olderRelease?: string;
}

export type Suite = (options: SuiteOptions) => Promise<Table[]>;

export const FULL_SIZE = { users: 321_505, edges: 3_437_409 } as const;

/** The paper's size, or a graph of the same mean degree with `users` users. */
export function standInSource(users?: number): string {
  if (users === undefined) return "twitter-like-full";
  return `twitter-like:users=${users},edges=${Math.round((users * FULL_SIZE.edges) / FULL_SIZE.users)}`;
}

export function load(source: string): Promise<Dataset> {
  say(`loading ${source}`);
  return loadDataset(source);
}

/** A compiled file of the release that --release names. */
export function releasedFile(release: string | undefined, file: string): string {
  const path = resolve(release ?? "", "dist/src", file);
  if (release !== undefined && existsSync(path)) return path;
  throw new InputError("This suite needs a release to compare with.", {
    cure: "Run `git worktree add ../release COMMIT` and `npm ci` there, and give that folder; --help says to which flag.",
  });
}

export function say(step: string): void {
  console.error(`… ${step}`);
}

export function titleOf({ name, synthetic, graph }: Dataset): string {
  return `${name}${synthetic ? " (synthetic)" : ""}: ${plural(graph.userCount, "user")}, ${plural(graph.edgeCount, "edge")}`;
}

export const TARGET_COLUMNS: Table["columns"] = ["what", "measured", "result", "target", "met"];

export interface Target {
  readonly most?: number;
  readonly least?: number;
  /** Follows the numbers, such as "T". */
  readonly unit?: string;
  /** False where something other than the number fails the target. @default true */
  readonly provided?: boolean;
}

export function targetRow(what: string, measured: string | undefined, value: number, target: Target): Cell[] {
  const { most, least, unit = "", provided = true } = target;
  const met = provided && value <= (most ?? Infinity) && value >= (least ?? -Infinity);
  const wanted = `${most === undefined ? `≥ ${least}` : `≤ ${most}`} ${unit}`.trim();
  const result = Number.isFinite(value) ? `${significant(value, 4)} ${unit}`.trim() : undefined;
  return [what, measured, result, ...((most ?? least) === undefined ? [] : [wanted, met ? "yes" : "no"])];
}

export const megabytes = (bytes: number): string => `${Math.round(bytes / 2 ** 20)} MB`;
