import { InputError } from "../../../errors.js";
import type { UserIds } from "../../../model/dataset.js";
import { requireWithinLimit } from "../../reading/limits.js";
import type { RawGraph } from "../raw-graph.js";
import { isComment } from "./edge-layout.js";

const SNAP_COUNTS = /^#\s*Nodes:\s*(\d+)\s+Edges:\s*(\d+)/i;
const KONECT_KIND = /^%\s*(sym|asym|bip)\b/;
const KONECT_COUNTS = /^%\s*(\d+)\s+(\d+)\s+\d+\s*$/;

export class EdgeComments {
  private isKonect = false;

  constructor(
    private readonly raw: RawGraph,
    private readonly known?: UserIds,
  ) {}

  /** Whether a line is a comment. Notes the counts that SNAP's and KONECT's comments state. */
  read(text: string, line: number): boolean {
    if (!isComment(text) || (this.known?.indexOf(text.split(/[\s,;]/, 1)[0]) ?? -1) >= 0) return false;
    const place = { file: this.raw.file, line };
    const kind = KONECT_KIND.exec(text)?.[1];
    if (kind === "bip" && this.raw.options.graphFormat === undefined) {
      const cure = "If its two columns do number the same users, pass --graph-format edges.";
      throw new InputError("This graph is bipartite: its columns number two kinds of things, not friends.", {
        ...place,
        cure,
      });
    }
    const snap = SNAP_COUNTS.exec(text);
    const konect = this.isKonect ? KONECT_COUNTS.exec(text) : null;
    this.isKonect = kind !== undefined;
    this.raw.statesLayout ||= this.isKonect || snap !== null;
    if (snap === null && konect === null) return true;
    const [users, edges] = (snap === null ? [konect?.[2], konect?.[1]] : [snap[1], snap[2]]).map(Number);
    if (!this.raw.options.ignoreCounts) {
      requireWithinLimit("users", users, place);
      requireWithinLimit("edges", edges, place);
    }
    this.raw.statedEdges = { count: edges + (this.raw.statedEdges?.count ?? 0), line };
    return true;
  }
}
