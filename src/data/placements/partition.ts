import { realpathSync } from "node:fs";
import { InputError } from "../../errors.js";
import type { Account } from "../reading/account.js";
import { counted, shown } from "../reading/wording.js";
import type { TextSink } from "../text/decoder.js";
import { HEAD_BYTES } from "../text/read-text.js";
import { CloudNumbers, numberIn, wholeIn } from "./cloud-numbers.js";
import type { Placed } from "./placed.js";
import { namesMasters } from "./placement-table.js";

const SEPARATOR = /[\s,;[\]]+/;
const LONGEST_NUMBER = 4096;

const partsIn = (line: string): string[] => line.split(SEPARATOR).filter(Boolean);
const dataLines = (head: string): string[] => head.split("\n", 50).filter((line) => /^\s*[^\s#%]/.test(line));

/** A cloud's number for each user, with any white space between them. A table would need twice as many, and ids beyond those. */
export function isCloudsAlone(head: string, { graph, clouds }: Placed): boolean {
  const words = head.trim().split(/\s+/);
  const isCutOff = Buffer.byteLength(head) >= HEAD_BYTES;
  if (isCutOff) words.pop();
  return (
    (isCutOff ? words.length > 2 * clouds.length : words.length === graph.userCount) &&
    words.every((word) => wholeIn(word) < clouds.length)
  );
}

/** Bare numbers: one on each line, perhaps below a heading, many on long ones, or a list in brackets. */
export function isPartition(head: string, { madeUpLines }: Account): boolean {
  const lines = dataLines(head).slice(madeUpLines);
  const [first = "", second] = namesMasters(lines[0] ?? "") ? lines.slice(1) : lines;
  const parts = partsIn(first);
  // NumPy prints dots for the middle of a long array, and the reader will name them.
  const areNumbers =
    parts.length > 0 && parts.slice(0, 100).every((part) => part === "..." || !Number.isNaN(numberIn(part)));
  const isList = parts.length === 1 || parts.length > 3 || second === undefined || /^\s*\[[^\]]*$/.test(first);
  // A table may have a number for its title, or a comment for its header.
  const isTable =
    parts.length === 1
      ? lines.some((line) => /master|^"?[a-z][\w ]*"?[,;\t]/i.test(line) && !namesMasters(line))
      : /master/i.test(head);
  return areNumbers && isList && (madeUpLines > 0 || !isTable);
}

/** What METIS writes: the ith number is the part, from 0, of the ith vertex. It holds no line whole, since one may have them all. */
export class PartitionReader implements TextSink {
  readonly isByPosition = true;
  private readonly numbers: CloudNumbers;
  private count = 0;
  private line = 1;
  private lastLine = 1;
  /** Whether this line is a comment. Unknown while it is blank. */
  private isSkipped?: boolean;
  /** A number that the next piece may continue. */
  private rest = "";
  private hasHeading = false;

  constructor(
    private readonly account: Account,
    cloudCount: number,
    private readonly masters: Uint8Array,
  ) {
    this.numbers = new CloudNumbers(cloudCount, (cause, cure) => this.error(cause, cure));
  }

  lineReached(): number {
    return this.line;
  }

  write(bytes: Buffer): void {
    const lines = bytes.toString().split("\n");
    const open = lines.pop() as string;
    for (const text of lines) {
      this.read(`${text} `);
      this.line++;
      this.isSkipped = undefined;
    }
    this.read(open);
  }

  end(): void {
    this.read(" ");
    this.numbers.finish();
    if (this.count === this.masters.length) return;
    this.line = this.lastLine;
    const cause = `The partition ends after ${counted(this.count, "vertex line")}, but the dataset has ${counted(this.masters.length, "user")}.`;
    throw this.error(cause, "It may be truncated, or for another --dataset.");
  }

  private read(text: string): void {
    const first = this.isSkipped === undefined && /\S/.exec(text)?.[0];
    if (first) this.isSkipped = first === "%" || first === "#" || this.line <= this.account.madeUpLines;
    if (this.isSkipped !== false) return;
    const parts = (this.rest + text).split(SEPARATOR);
    this.rest = parts.pop() as string;
    for (const part of parts) if (part !== "") this.take(part);
    if (this.rest.length > LONGEST_NUMBER) throw this.error(`${shown(this.rest)} is too long for a cloud's number.`);
  }

  private take(part: string): void {
    const { count, masters } = this;
    if (count === 0 && !this.hasHeading && namesMasters(part)) {
      this.hasHeading = true;
      return;
    }
    const cloud = this.numbers.read(part);
    if (count === masters.length) {
      const mayBeHeading = masters[0] === 0 && this.line === count + 1 && !this.hasHeading;
      throw this.error(
        `The dataset has ${counted(count, "user")}, and this line is one more.`,
        mayBeHeading
          ? "If the first 0 is the heading that pandas gives a column, save it with header=False."
          : undefined,
      );
    }
    masters[this.count++] = cloud;
    this.lastLine = this.line;
  }

  private error(cause: string, cure?: string): InputError {
    return new InputError(cause, { file: this.account.file, line: this.line, cure });
  }
}

function cutOf({ graph: { offsets, neighbours } }: Placed, masters: Uint8Array): number {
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
export function followVertexOrder(masters: Uint8Array, dataset: Placed, account: Account): void {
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
