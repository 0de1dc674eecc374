import { InputError, type InputErrorDetails } from "../../errors.js";
import type { UserIds } from "../../model/dataset.js";
import { log2, pow } from "../../model/numbers/portable-math.js";
import { requireWithinLimit } from "../reading/limits.js";
import { shown } from "../reading/wording.js";
import { isRoundedWhole, plainWhole } from "../text/cell-values.js";
import { GrowingList } from "./growing-list.js";

/** Whole numbers below this, written without leading zeros, index a table. Every other id is hashed. */
export const SMALL_ID_LIMIT = 2 ** 24;

const SLOT = 4;

function smallNumber(bytes: Uint8Array, start: number, end: number): number {
  if (end === start || end - start > 8 || (bytes[start] === 48 && end - start > 1)) return -1;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value < SMALL_ID_LIMIT ? value : -1;
}

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return (hash ^ (hash >>> 13)) >>> 1;
}

/** Numbers ids in the order in which they are added, with no string per id. */
export class IdTable implements UserIds {
  /** Per user: her id if it is a small number, else the complement of its place in `textStarts`. */
  private readonly keys = new GrowingList(Int32Array);
  /** Per small number: its user plus 1. */
  private byNumber = new Int32Array(1024);
  private readonly text = new GrowingList(Uint8Array);
  private readonly textStarts = new GrowingList(Float64Array);
  /** Open addressing. A slot has a hash, a user plus 1, and her text's start and length, which saves cache misses. */
  private slots = new Uint32Array(1024);

  constructor() {
    this.textStarts.push(0);
  }

  get size(): number {
    return this.keys.length;
  }

  /** Her id if it is a small number, else a negative number. */
  numberAt(user: number): number {
    return this.keys.items[user];
  }

  findNumber(id: number): number {
    return id < this.byNumber.length ? this.byNumber[id] - 1 : -1;
  }

  addNumber(id: number): number {
    if (id >= this.byNumber.length) {
      const larger = new Int32Array(pow(2, Math.ceil(log2(id + 1))));
      larger.set(this.byNumber);
      this.byNumber = larger;
    }
    this.keys.push(id);
    this.byNumber[id] = this.size;
    return this.size - 1;
  }

  /** −1 for an unknown id. */
  find(bytes: Uint8Array, start: number, end: number): number {
    const number = smallNumber(bytes, start, end);
    if (number >= 0) return this.findNumber(number);
    const { slots } = this;
    const hash = hashOf(bytes, start, end);
    const text = this.text.items;
    const mask = slots.length - SLOT;
    for (let slot = hash & mask; slots[slot + 1] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot] !== hash || slots[slot + 3] !== end - start) continue;
      let at = start;
      for (let from = slots[slot + 2]; at < end && text[from] === bytes[at]; from++) at++;
      if (at === end) return slots[slot + 1] - 1;
    }
    return -1;
  }

  /** The id must be new. */
  add(bytes: Uint8Array, start: number, end: number): number {
    const number = smallNumber(bytes, start, end);
    if (number >= 0) return this.addNumber(number);
    const { text, textStarts } = this;
    this.keys.push(~(textStarts.length - 1));
    text.reserve(end - start);
    for (let at = start; at < end; at++) text.items[text.length++] = bytes[at];
    textStarts.push(text.length);
    if (2 * SLOT * textStarts.length > this.slots.length) {
      const full = this.slots;
      this.slots = new Uint32Array(2 * full.length);
      for (let slot = 0; slot < full.length; slot += SLOT) {
        if (full[slot + 1] !== 0) this.occupy(full[slot], full[slot + 1], full[slot + 2], full[slot + 3]);
      }
    }
    this.occupy(hashOf(bytes, start, end), this.size, text.length - (end - start), end - start);
    return this.size - 1;
  }

  /** Where a user of another table is in this one, or −1. */
  findFrom(other: IdTable, user: number): number {
    const key = other.keys.items[user];
    if (key >= 0) return this.findNumber(key);
    return this.find(other.text.items, other.textStarts.items[~key], other.textStarts.items[~key + 1]);
  }

  /** A table of some of these users, in the order given. */
  select(users: Iterable<number>): IdTable {
    const table = new IdTable();
    for (const user of users) {
      const key = this.keys.items[user];
      if (key >= 0) table.addNumber(key);
      else table.add(this.text.items, this.textStarts.items[~key], this.textStarts.items[~key + 1]);
    }
    return table;
  }

  at(user: number): string {
    const key = this.keys.items[user];
    if (key >= 0) return String(key);
    const [start, end] = [this.textStarts.items[~key], this.textStarts.items[~key + 1]];
    return Buffer.from(this.text.items.buffer, start, end - start).toString();
  }

  indexOf(id: string): number {
    const bytes = Buffer.from(id.normalize());
    const user = this.find(bytes, 0, bytes.length);
    return user < 0 && plainWhole(id) !== id ? this.indexOf(plainWhole(id)) : user;
  }

  /** The users in an order that depends on their ids alone: small numbers rising, then shorter ids first, then by byte. */
  sortedUsers(): Int32Array {
    const order = new Int32Array(this.size);
    let filled = 0;
    for (const entry of this.byNumber) if (entry !== 0) order[filled++] = entry - 1;
    const [keys, starts, text] = [this.keys.items, this.textStarts.items, this.text.items];
    const named: number[] = [];
    for (let user = 0; user < this.size; user++) if (keys[user] < 0) named.push(user);
    named.sort((one, other) => {
      const first = starts[~keys[one]];
      const second = starts[~keys[other]];
      const length = starts[~keys[one] + 1] - first;
      let difference = length - (starts[~keys[other] + 1] - second);
      for (let at = 0; difference === 0 && at < length; at++) difference = text[first + at] - text[second + at];
      return difference;
    });
    order.set(named, filled);
    return order;
  }

  private occupy(hash: number, entry: number, textStart: number, length: number): void {
    const { slots } = this;
    const mask = slots.length - SLOT;
    let slot = hash & mask;
    while (slots[slot + 1] !== 0) slot = (slot + SLOT) & mask;
    slots[slot] = hash;
    slots[slot + 1] = entry;
    slots[slot + 2] = textStart;
    slots[slot + 3] = length;
  }
}

const SCIENTIFIC = /^\d+([.,]\d+e\+?|e\+)\d+$/i;
/** A row that starts with one of these is damaged, though it looks like a comment. */
export const SPREADSHEET_ERROR = /^#(N\/A|NAME\?|REF!|VALUE!|DIV\/0!|NUM!)/;

const DAMAGES: readonly (readonly [(id: string) => boolean, string])[] = [
  [(id) => SCIENTIFIC.test(id), "a number in scientific notation, as a spreadsheet shortens long ids"],
  [isRoundedWhole, "a float with more digits than a float keeps"],
  [(id) => SPREADSHEET_ERROR.test(id), "a spreadsheet's error value"],
  [(id) => id.length === 20 && id.endsWith("..."), "cut short, as Spark's show() prints long cells"],
];

/** Refuses an id that is empty, too long, or damaged on its way here. */
export function requireSoundId(id: string, place: InputErrorDetails, asWritten: boolean = false): void {
  if (id === "") throw new InputError("A user's id is missing.", place);
  requireWithinLimit("idBytes", Buffer.byteLength(id), place);
  if (/\p{Cc}/u.test(id))
    throw new InputError(`The id ${shown(id)} has a control character, such as a tab or a line break.`, place);
  const cause = asWritten ? undefined : DAMAGES.find(([shows]) => shows(id))?.[1];
  if (cause === undefined) return;
  throw new InputError(`The id ${shown(id)} is ${cause}, so the true id may be lost.`, {
    ...place,
    cure: "Export the file again with ids as text, or pass --ids-as-written.",
  });
}

/** The id without the leading zeros or the ".0" that programs add and remove. */
export function plainNumberId(id: string): string {
  return /^0*(\d+?)(\.0+)?$/.exec(id)?.[1] ?? id;
}
