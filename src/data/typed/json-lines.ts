// One JSON object or list per line, as BigQuery, Spark, MongoDB and pandas write it.
import type { Account } from "../reading/account.js";
import { requireWithinLimit } from "../reading/limits.js";
import type { TextSink } from "../text/decoder.js";
import { LineReader } from "../text/line-reader.js";
import { RowWriter } from "./row-writer.js";

const TOKEN = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*|\bNaN\b/g;
const DEEPEST = 4;

/** Long numbers become text first, since JSON.parse would round them. Python writes NaN for a null. */
function parsed(line: string): unknown {
  const exact = (token: string): string =>
    token === "NaN" ? "null" : token[0] === '"' || token.length < 16 ? token : `"${token}"`;
  try {
    return JSON.parse(/\d{16}|NaN/.test(line) ? line.replace(TOKEN, exact) : line);
  } catch {
    return undefined;
  }
}

const isRow = (value: unknown): value is object => typeof value === "object" && value !== null;

export function isJsonLines(head: string, file: string): boolean {
  const [first, second] = head.trimStart().split(/\n\s*/, 2);
  if (!/^[[{]/.test(first) || !isRow(parsed(first))) return false;
  return second?.[0] === first[0] || /\.(jsonl|ndjson)(\.\w+)?$/i.test(file);
}

/** A field within a field is called "user.id". */
function flattened(
  record: object,
  fields = new Map<string, unknown>(),
  path: readonly string[] = [],
): Map<string, unknown> {
  for (const [key, value] of Object.entries(record)) {
    if (isRow(value) && !Array.isArray(value) && path.length < DEEPEST) flattened(value, fields, [...path, key]);
    else fields.set(path.length === 0 ? key : [...path, key].join("."), value);
  }
  return fields;
}

/** The columns are the fields of the first block, and any that are known to come later. Writers leave out those that are null. */
export class JsonLinesReader extends LineReader {
  private readonly writer: RowWriter;
  private names?: Set<string>;

  constructor(
    private readonly account: Account,
    private readonly sink: TextSink,
    head: string,
    private readonly lateColumns: readonly string[] = [],
  ) {
    super(account.file);
    account.typed = head.trimStart()[0] === "{" ? "named" : "unnamed";
    account.format = account.unit === "row" ? "JSON" : "JSON Lines";
    this.line += account.madeUpLines;
    this.writer = new RowWriter((bytes) => sink.write(bytes));
  }

  protected readLines(block: Buffer): number {
    const lines = block.toString("utf8", 0, block.length - 1).split("\n");
    const records = lines.map((line) => {
      const record = line.trim() === "" ? {} : parsed(line);
      if (!isRow(record))
        throw this.error(
          "This line is no whole JSON object or list, so the file may be truncated.",
          "Mend or remove it.",
        );
      this.line++;
      return flattened(record);
    });
    if (this.names === undefined) {
      this.names = new Set([...records.flatMap((fields) => [...fields.keys()]), ...this.lateColumns]);
      requireWithinLimit("columns", this.names.size, { file: this.file });
      if (this.account.typed === "named") this.writer.row([...this.names]);
    }
    const names = [...this.names];
    for (const [at, fields] of records.entries()) {
      this.writer.row(fields.size === 0 ? [] : names.map((name) => fields.get(name)));
      for (const name of fields.keys())
        if (!this.names.has(name)) this.account.meetLateColumn(name, this.line - records.length + at);
    }
    return block.length;
  }

  protected override finish(): void {
    this.writer.flush();
    this.sink.end();
  }
}
