// Tables as psql, MySQL, SQLite, Spark and Hive print them: with rules, bars, brackets or a count of rows.
import type { Account } from "../reading/account.js";
import type { ReadOptions } from "../reading/read-options.js";
import { formatCount } from "../reading/wording.js";
import type { TextSink } from "./decoder.js";
import { LINE_FEED, LineReader } from "./line-reader.js";
import { sinkByHead } from "./read-text.js";

const RULE = /^(?=.*[-─═=]{2})[-+|:=\s\u2500-\u257f]+$/;
const BARS = /[|│┃║]/;
const FOOTER = /^\(?(\d+) rows?(?: affected\)| selected\.?| in set.*|\))$/;

/** Hands on each row with tabs between its cells, and an empty line for each other, so that lines keep their numbers. */
class FrameRemover extends LineReader {
  private rowCount = -1;

  /** `starts` are where the columns start, in a table that has no bars. */
  constructor(
    private readonly account: Account,
    private readonly options: ReadOptions,
    private readonly sink: TextSink,
    private readonly starts?: readonly number[],
  ) {
    super(account.file);
  }

  protected readLines(block: Buffer): number {
    const rows: string[] = [];
    for (let at = 0; at < block.length; this.line++) {
      const end = block.indexOf(LINE_FEED, at);
      const line = block.toString("utf8", at, end);
      const cells = this.cellsOf(line);
      if (cells.length === 0 && line.trim() !== "") this.account.leaveOut("frame", this.line);
      rows.push(`${cells.join("\t")}\n`);
      at = end + 1;
    }
    this.sink.write(Buffer.from(rows.join("")));
    return block.length;
  }

  protected override finish(): void {
    this.sink.end();
  }

  private cellsOf(line: string): string[] {
    const text = line.trim();
    const stated = FOOTER.exec(text)?.[1];
    if (stated !== undefined && Number(stated) > this.rowCount && !this.options.ignoreCounts) {
      const cause = `This counts ${formatCount(Number(stated))} rows, but the table has ${formatCount(this.rowCount)}.`;
      throw this.error(cause, "To read it as it is, pass --ignore-counts.");
    }
    const isPart = /^only showing top \d+ rows?$/i.test(text);
    if (isPart && !this.options.ignoreCounts) {
      throw this.error(
        "This is only the top of a table, so it is truncated.",
        "Export all of it, or pass --ignore-counts.",
      );
    }
    if (isPart || text === "" || stated !== undefined || RULE.test(text.slice(0, 4096))) return [];
    const { starts } = this;
    if (starts === undefined && !BARS.test(text) && this.rowCount < 0) return [];
    if (starts === undefined && !BARS.test(text) && /\s/.test(text)) {
      this.account.notes.add("passed over text below the table");
      return [];
    }
    this.rowCount++;
    const cells = starts?.map((start, at) => line.slice(start, starts[at + 1]));
    return (cells ?? text.replace(/^[|│┃║](.*)[|│┃║]$/, "$1").split(BARS)).map((cell) => cell.trim());
  }
}

const TUPLE = /^\(([^()]*,[^()]*)\)$/;

/** Rewrites each line on its own. */
class LineRewriter extends LineReader {
  constructor(
    file: string,
    private readonly sink: TextSink,
    private readonly rewritten: (line: string) => string,
  ) {
    super(file);
  }

  protected readLines(block: Buffer): number {
    const lines = block.toString("utf8", 0, block.length - 1).split("\n");
    this.sink.write(Buffer.from(`${lines.map(this.rewritten).join("\n")}\n`));
    this.line += lines.length;
    return block.length;
  }

  protected override finish(): void {
    this.sink.end();
  }
}

/** Spark saves an RDD as (1,2) or ('a', 'b'). */
const withoutBrackets = (line: string): string =>
  TUPLE.exec(line.trim())?.[1].replace(/(^|, *)u?'([^'"]*)'(?=,|$)/g, '$1"$2"') ?? line;

/** Hive separates cells by the byte 1, and never quotes. */
const fromHive = (line: string): string =>
  line
    .split("\x01")
    .map((cell) => (/^"|\t/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell))
    .join("\t");

/** Any other text reaches the sink untouched. */
export function withoutFrame(account: Account, options: ReadOptions, sink: TextSink): TextSink {
  return sinkByHead((head) => {
    const lines = head
      .slice(0, 8192)
      .split("\n", 12)
      .filter((line) => line.trim() !== "");
    if (account.typed !== undefined || lines.length === 0) return sink;
    if (lines[0].includes("\x01")) return new LineRewriter(account.file, sink, fromHive);
    if (lines.every((line) => TUPLE.test(line.trim()))) return new LineRewriter(account.file, sink, withoutBrackets);
    const rule = lines.findIndex((line, at) => at > 0 && at < 4 && RULE.test(line.trim()));
    if (rule < 0) return sink;
    if (BARS.test(lines[rule - 1])) return new FrameRemover(account, options, sink);
    const starts = [...lines[rule].matchAll(/-+/g)].map(({ index }) => index);
    return starts.length > 1 && /^[- ]+$/.test(lines[rule]) ? new FrameRemover(account, options, sink, starts) : sink;
  });
}
