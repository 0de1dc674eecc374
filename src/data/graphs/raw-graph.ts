import { InputError } from "../../errors.js";
import { GrowingList } from "../collections/growing-list.js";
import { IdTable, requireSoundId, SMALL_ID_LIMIT } from "../collections/id-table.js";
import type { SpanCells } from "../history/time-cells.js";
import { Account } from "../reading/account.js";
import { READ_LIMITS, requireWithinLimit } from "../reading/limits.js";
import type { ReadOptions } from "../reading/read-options.js";
import { formatCount, shown } from "../reading/wording.js";
import { plainWhole } from "../text/cell-values.js";
import { cleaned } from "../text/row.js";
import { FLOAT_IDS } from "../text/row-reader.js";
import { NodeData } from "./node-data.js";

/** A graph as its file lists it: users in the order met, and edges with their repeats and loops. */
export class RawGraph {
  ids = new IdTable();
  /** Per user, the line that first names her. */
  readonly firstLines = new GrowingList(Int32Array);
  readonly pairs = new GrowingList(Int32Array);
  /** What a header says. Formats differ on whether it counts both directions, repeats and loops. */
  statedEdges?: { readonly count: number; readonly line: number; readonly listedTwice?: boolean };
  /** Whether a comment, as in SNAP's and KONECT's files, vouches that each row starts with an edge. */
  statesLayout = false;
  readonly nodes = new NodeData();
  /** In a format that lists its nodes: per user, whether it does list her. */
  listed?: GrowingList<Uint8Array>;
  /** Where the times of friendships are wanted, and the format has them: one span for each pair. */
  spanCells?: SpanCells;

  /** It is closed when the graph is settled. */
  readonly account: Account;
  readonly options: ReadOptions;

  constructor(
    readonly file: string,
    options: ReadOptions,
    readonly wantsSpans: boolean = false,
  ) {
    this.account = new Account(file, "edges", options);
    this.options = { ...options, warn: (message) => options.warn?.(this.account.relocated(message)) };
  }

  get notes(): Set<string> {
    return this.account.notes;
  }

  userOfNumber(id: number, line: number): number {
    if (id >= SMALL_ID_LIMIT) return this.userOfText(String(id), line);
    const user = this.ids.findNumber(id);
    return user >= 0 ? user : this.met(this.ids.addNumber(id), line);
  }

  userOfBytes(bytes: Buffer, start: number, end: number, line: number): number {
    const user = this.ids.find(bytes, start, end);
    if (user >= 0) return user;
    requireSoundId(bytes.toString("utf8", start, end), { file: this.file, line }, this.options.idsAsWritten);
    return this.met(this.ids.add(bytes, start, end), line);
  }

  userOfText(id: string, line: number): number {
    if (/^[1-9]\d{0,6}$/.test(id)) return this.userOfNumber(Number(id), line);
    const written = cleaned(id);
    const plain = this.options.idsAsWritten ? written : plainWhole(written);
    if (plain !== written) this.notes.add(FLOAT_IDS);
    const bytes = Buffer.from(plain);
    return this.userOfBytes(bytes, 0, bytes.length, line);
  }

  /** Records a node of the file's own list of nodes. Returns −1 for a repeat that is skipped. */
  listNode(id: string, line: number): number {
    this.listed ??= new GrowingList(Uint8Array);
    const user = this.userOfText(id, line);
    while (this.listed.length <= user) this.listed.push(0);
    if (this.listed.items[user] === 0) {
      this.listed.items[user] = 1;
      return user;
    }
    if (!this.options.skipDuplicates) {
      const cure = "Remove one, or pass --skip-duplicates.";
      throw new InputError(`The user ${shown(id)} is listed twice.`, { file: this.file, line, cure });
    }
    this.notes.add("skipped nodes that are listed twice");
    return -1;
  }

  addEdge(one: number, other: number, line: number): void {
    const { pairs } = this;
    if (pairs.length === pairs.items.length) {
      requireWithinLimit("edges", pairs.length / 2, { file: this.file, line });
      pairs.reserve(2);
    }
    pairs.items[pairs.length++] = one;
    pairs.items[pairs.length++] = other;
  }

  /** Throws unless counts are to be ignored. */
  miscounted(noun: string, stated: number, found: number, line: number): void {
    const cause = `header promises ${formatCount(stated)} ${noun}, but the file has ${formatCount(found)}`;
    if (this.options.ignoreCounts) {
      this.notes.add(`the ${cause}`);
      return;
    }
    throw new InputError(`The ${cause}${found < stated ? ", so it may be truncated" : ""}.`, {
      file: this.file,
      line,
      cure: "To read it as it is, pass --ignore-counts.",
    });
  }

  private met(user: number, line: number): number {
    if (user >= READ_LIMITS.users) requireWithinLimit("users", user + 1, { file: this.file, line });
    this.firstLines.push(line);
    return user;
  }
}
