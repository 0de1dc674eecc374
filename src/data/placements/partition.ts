import { realpathSync } from "node:fs";
import type { Dataset } from "../../model/dataset.js";
import type { Account } from "../account.js";
import { plainWhole } from "../text/cell-values.js";
import { LINE_FEED, LineReader } from "../text/line-reader.js";
import { counted, shown } from "../wording.js";

const partsIn = (line: string): string[] =>
  line
    .split(/[\s,;[\]]+/)
    .filter(Boolean)
    .map(plainWhole);
const dataLines = (head: string): string[] => head.split("\n", 50).filter((line) => /^\s*[^\s#%]/.test(line));

/** Bare numbers: one on each line, or many on long ones. */
export function isPartition(head: string, { madeUpLines }: Account): boolean {
  const [first = "", second] = dataLines(head).slice(madeUpLines);
  const parts = partsIn(first);
  const areNumbers = parts.length > 0 && parts.slice(0, 100).every((part) => /^\d+$/.test(part));
  return (
    areNumbers &&
    (parts.length === 1 || parts.length > 3 || second === undefined) &&
    (madeUpLines > 0 || !/master/i.test(head))
  );
}

/** What METIS writes: the ith number is the part, from 0, of the ith vertex. */
export class PartitionReader extends LineReader {
  private count = 0;

  constructor(
    private readonly account: Account,
    private readonly cloudCount: number,
    private readonly masters: Uint8Array,
  ) {
    super(account.file);
  }

  protected readLines(block: Buffer): number {
    for (let at = 0; at < block.length; this.line++) {
      const end = block.indexOf(LINE_FEED, at);
      const text = block.toString("utf8", at, end).trim();
      at = end + 1;
      if (text[0] === "%" || text[0] === "#" || this.line <= this.account.madeUpLines) continue;
      for (const part of partsIn(text)) {
        if (!/^\d+$/.test(part) || Number(part) >= this.cloudCount) {
          throw this.error(
            `${shown(part)} is not a part: with ${counted(this.cloudCount, "cloud")}, they run from 0 to ${this.cloudCount - 1}.`,
          );
        }
        if (this.count === this.masters.length)
          throw this.error(`The dataset has ${counted(this.count, "user")}, and this line is one more.`);
        this.masters[this.count++] = Number(part);
      }
    }
    return block.length;
  }

  protected override finish(): void {
    if (this.count === this.masters.length) return;
    this.line--;
    const cause = `The partition ends after ${counted(this.count, "vertex line")}, but the dataset has ${counted(this.masters.length, "user")}.`;
    throw this.error(cause, "It may be truncated, or for another --dataset.");
  }
}

function cutOf({ graph: { offsets, neighbours } }: Dataset, masters: Uint8Array): number {
  let cut = 0;
  for (let user = 0; user < masters.length; user++) {
    for (let at = offsets[user]; at < offsets[user + 1]; at++) cut += Number(masters[neighbours[at]] !== masters[user]);
  }
  return cut;
}

function isBeside(file: string, graph: string): boolean {
  try {
    return realpathSync(file).startsWith(`${realpathSync(graph)}.`);
  } catch {
    return false;
  }
}

/**
 * A folder's own METIS graph may order the users otherwise than its users.csv, which exports follow. A partition that is
 * named after that graph follows it. Of any other, the order in which it cuts fewer edges is the one that was partitioned.
 */
export function followVertexOrder(masters: Uint8Array, dataset: Dataset, account: Account): void {
  if (dataset.vertexOrder === undefined) return;
  const { file, users } = dataset.vertexOrder;
  const reordered = masters.slice();
  for (const [vertex, user] of users.entries()) reordered[user] = masters[vertex];
  const isOwn = isBeside(account.file, file);
  const follows = isOwn || cutOf(dataset, reordered) < cutOf(dataset, masters);
  account.notes.add(
    `followed the order of ${follows ? file : "the users' table"}${isOwn ? "" : ", in which it cuts no more edges than in the other"}`,
  );
  if (follows) masters.set(reordered);
}
