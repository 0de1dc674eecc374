// Streams the sheets of an .xlsx workbook. The libraries for this hold every cell in memory, and fail on long sheets.
import { createRequire } from "node:module";
import { posix } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { READ_LIMITS } from "../reading/limits.js";
import { type Blob, headOf } from "./blob.js";
import { type Entries, innerPath } from "./links.js";

const MOST_ROWS = 2 ** 20;
const DAY = 86_400_000;
const BUILT_IN_DATES = /^(1[4-7]|22)$/;

type Attributes = Readonly<Record<string, string | undefined>>;

interface Handler {
  open?(name: string, attributes: Attributes, parent: string): void;
  close?(name: string, text: string, parent: string): void;
}

/** Pauses after each chunk. */
async function* parsing(part: Blob | undefined, handler: Handler): AsyncGenerator<void> {
  if (part === undefined) return;
  const { SaxesParser }: typeof import("saxes") = createRequire(import.meta.url)("saxes");
  const [parser, decoder] = [new SaxesParser<{ xmlns: false }>(), new StringDecoder()];
  const open: string[] = [];
  let text = "";
  parser.on("opentag", ({ name, attributes }) => {
    const local = name.slice(name.indexOf(":") + 1);
    handler.open?.(local, attributes, open.at(-1) ?? "");
    open.push(local);
    text = "";
  });
  parser.on("text", (piece) => {
    text += piece;
  });
  parser.on("closetag", () => {
    const name = open.pop() as string;
    handler.close?.(name, text, open.at(-1) ?? "");
  });
  for await (const chunk of part.chunks()) yield void parser.write(decoder.write(chunk));
  parser.close();
}

async function parse(part: Blob | undefined, handler: Handler): Promise<void> {
  for await (const _ of parsing(part, handler));
}

interface Book {
  readonly strings: string[];
  /** By style, whether its numbers are dates. */
  readonly dates: boolean[];
  epoch: number;
}

async function readStrings(part: Blob | undefined): Promise<string[]> {
  const strings: string[] = [];
  await parse(part, {
    open: (name) => name === "si" && strings.push(""),
    close(name, text, parent) {
      if (name === "t" && parent !== "rPh") strings[strings.length - 1] += text;
    },
  });
  return strings;
}

async function readDateStyles(part: Blob | undefined): Promise<boolean[]> {
  const [codes, dates] = [new Map<string, string>(), [] as boolean[]];
  await parse(part, {
    open(name, { numFmtId = "", formatCode = "" }, parent) {
      if (name === "numFmt") codes.set(numFmtId, formatCode.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""));
      if (name === "xf" && parent === "cellXfs")
        dates.push(BUILT_IN_DATES.test(numFmtId) || /[yd]/i.test(codes.get(numFmtId) ?? ""));
    },
  });
  return dates;
}

/** Numbers stay as they are stored, so that long ids keep their digits. */
function cellText(stored: string, { t: type = "n", s: style }: Attributes, book: Book): string {
  if (type === "n" && stored !== "" && book.dates[Number(style)])
    return new Date(book.epoch + Math.round(Number(stored) * DAY)).toISOString().slice(0, -1);
  if (type === "n") return stored.replace(/\.0$/, "");
  const text = type === "s" ? book.strings[Number(stored)] : type === "b" ? String(stored === "1") : stored;
  if (text === undefined) throw new Error("a cell names no string");
  return /["\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const columnOf = (reference: string): number =>
  [...reference.replace(/\d+$/, "")].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;

/** With tabs between the cells, and a line for each row of the sheet. */
async function* rowsOf(sheet: Blob, book: Book): AsyncGenerator<Buffer> {
  const lines: string[] = [];
  let [cells, cell, stored, rowCount, written, width] = [[] as string[], {} as Attributes, "", 0, 0, 0];
  const steps = parsing(sheet, {
    open(name, attributes) {
      if (name === "c") [cell, stored] = [attributes, ""];
      if (name === "row") [cells, rowCount] = [[], Number(attributes.r ?? rowCount + 1)];
    },
    close(name, text, parent) {
      if (name === "v" || (name === "t" && parent !== "rPh")) stored += text;
      if (name === "c" && (stored !== "" || cell.r === undefined)) {
        const column = cell.r === undefined ? cells.length : columnOf(cell.r);
        if (!(column >= 0 && column < READ_LIMITS.columns && rowCount <= MOST_ROWS))
          throw new Error("a sheet spans too many cells");
        cells[column] = cellText(stored, cell, book);
      }
      if (name !== "row" || cells.length === 0) return;
      cells.length = width = Math.max(width, cells.length);
      lines.push(`${"\n".repeat(Math.max(0, rowCount - written - 1))}${cells.join("\t")}\n`);
      written = rowCount;
    },
  });
  for await (const _ of steps) if (lines.length > 0) yield Buffer.from(lines.splice(0).join(""));
}

/** Each sheet that has cells, as a table under the sheet's name. `parts` are the workbook, unzipped. */
export async function sheetsOf(parts: Entries): Promise<Entries> {
  const targets = new Map<string | undefined, string>();
  await parse(parts.get("xl/_rels/workbook.xml.rels"), {
    open: (_, { Id, Target = "" }) => targets.set(Id, innerPath(posix.resolve("/xl", Target))),
  });
  const book: Book = {
    strings: await readStrings(parts.get("xl/sharedStrings.xml")),
    dates: await readDateStyles(parts.get("xl/styles.xml")),
    epoch: Date.UTC(1899, 11, 30),
  };
  const sheets: Entries = new Map();
  await parse(parts.get("xl/workbook.xml"), {
    open(name, attributes) {
      if (name === "workbookPr" && /^(1|true)$/.test(attributes.date1904 ?? "")) book.epoch = Date.UTC(1904, 0, 1);
      if (name !== "sheet") return;
      const sheet = parts.get(targets.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1]) ?? "");
      if (sheet === undefined) throw new Error("a sheet is missing");
      sheets.set(`${attributes.name}.tsv`, { chunks: () => rowsOf(sheet, book) });
    },
  });
  for (const [name, sheet] of sheets) if ((await headOf(sheet)).length === 0) sheets.delete(name);
  return sheets;
}
