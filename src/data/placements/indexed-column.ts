// One column of clouds as pandas and R save it: after an index that has no heading.

import { counted, shown } from "../reading/wording.js";
import { headingKey, ID_NAMES } from "../tables/table-header.js";
import { plainWhole } from "../text/cell-values.js";
import { LINE_FEED, LineReader } from "../text/line-reader.js";
import { CloudsByNameOrNumber } from "./cloud-numbers.js";
import type { Placed } from "./placed.js";

const HEADER = /^(?:"")?([,;\t])[^,;\t\n]+\1*\n/;
const EMPTY_ROW = /^[\s,;]*$/;
const CURE = "If the index holds ids, call its column id. If the rows follow the users, save them without it.";

/** Without any empty cells at the end. */
function cellsOf(line: string, delimiter: string): string[] {
  const cells = line.split(delimiter).map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

/** The first row must have two cells too, since a list or a title may be indented by a tab. */
export function isIndexedColumn(head: string): boolean {
  const [header, delimiter] = HEADER.exec(head) ?? [];
  if (header === undefined) return false;
  const first = head.split("\n", 50).find((line, at) => at > 0 && !EMPTY_ROW.test(line));
  const cells = cellsOf(first ?? "", delimiter);
  return cells.length === 2 && cells[0] !== "" && !ID_NAMES.includes(headingKey(cells[0]));
}

/** The index either holds the users' ids or counts the rows, from 0 or 1. A file in which both fit, and differ, is refused. */
export class IndexedColumnReader extends LineReader {
  isByPosition = false;
  private delimiter?: string;
  private readonly clouds: CloudsByNameOrNumber;
  private readonly rows: { readonly index: string; readonly cloud: number }[] = [];

  constructor(
    file: string,
    private readonly dataset: Placed,
    private readonly masters: Uint8Array,
  ) {
    super(file);
    this.clouds = new CloudsByNameOrNumber(dataset.clouds, (cause, cure) => this.error(cause, cure));
  }

  protected readLines(block: Buffer): number {
    for (let at = 0; at < block.length; this.line++) {
      const end = block.indexOf(LINE_FEED, at);
      const text = block.toString("utf8", at, end);
      at = end + 1;
      if (this.delimiter === undefined) this.delimiter = HEADER.exec(`${text}\n`)?.[1];
      else if (!EMPTY_ROW.test(text)) this.readRow(text, this.delimiter);
    }
    return block.length;
  }

  private readRow(text: string, delimiter: string): void {
    const cells = cellsOf(text, delimiter);
    if (cells.length !== 2) throw this.error(`${shown(text)} is not an index and a cloud.`);
    if (this.rows.length === this.masters.length)
      throw this.error(`The dataset has ${counted(this.rows.length, "user")}, and this line is one more.`);
    this.rows.push({ index: cells[0], cloud: this.clouds.one(cells[1]) });
  }

  protected override finish(): void {
    const { rows, masters, dataset } = this;
    this.clouds.numbers.finish();
    this.line--;
    if (rows.length < masters.length) {
      const cause = `The file ends after ${counted(rows.length, "row")}, but the dataset has ${counted(masters.length, "user")}.`;
      throw this.error(cause, "It may be truncated, or for another --dataset.");
    }
    const users = rows.map(({ index }) => dataset.ids.indexOf(index));
    const holdsIds = !users.includes(-1) && new Set(users).size === users.length;
    const countsRows = [0, 1].some((first) => rows.every(({ index }, at) => plainWhole(index) === String(first + at)));
    this.line = 1;
    if (!holdsIds && !countsRows)
      throw this.error("The index column neither names each user once nor counts the rows.", CURE);
    if (holdsIds && countsRows && users.some((user, at) => user !== at))
      throw this.error("The index column may name the users or count the rows, and the two orders differ.", CURE);
    this.isByPosition = !holdsIds;
    for (const [at, { cloud }] of rows.entries()) masters[holdsIds ? users[at] : at] = cloud;
  }
}
