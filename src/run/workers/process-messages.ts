// What a parent and the process of one strategy say to each other.
import type { Declaration } from "../loading/declaration.js";
import type { StrategySource } from "../loading/resolved-strategy.js";
import type { Attempt, Call, Probes } from "./call-strategy.js";
import type { PackedProblem } from "./problem-transfer.js";

export type ChildRequest =
  | { readonly type: "describe"; readonly path: string }
  | {
      readonly type: "open";
      readonly source: StrategySource;
      readonly problem: PackedProblem;
      readonly probes?: Probes;
    }
  | { readonly type: "rehearse"; readonly options: Call["options"] }
  | { readonly type: "tidy" }
  | { readonly type: "place"; readonly call: Call; readonly folder: string };

export type ChildReply =
  | { readonly status: "described"; readonly declaration: Declaration; readonly files: string[] }
  | { readonly status: "open" }
  | { readonly status: "rehearsed" }
  | { readonly status: "tidied"; readonly memoryBytes: number }
  | (Attempt & { readonly peakMemoryBytes?: number });

export type ChildMessage =
  | ChildReply
  | { readonly status: "progress"; readonly share: number }
  | { readonly status: "opening" }
  | { readonly status: "returned" };
