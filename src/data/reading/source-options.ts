import type { Blob } from "../archives/blob.js";
import type { LoadOptions } from "./read-options.js";

export interface SourceOptions extends LoadOptions {
  /** Within an open archive, its files stand in for those on disk. */
  readonly unpacked?: ReadonlyMap<string, Blob>;
  /** The numbered files that a file stands for. */
  readonly shards?: ReadonlyMap<string, readonly string[]>;
  /** Fields of JSON that the first rows lack, as an earlier reading found them. */
  readonly lateColumns?: readonly string[];
}
