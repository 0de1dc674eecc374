import { shown } from "../../reading/wording.js";
import { cellsOf, TextLinesReader, wordsOf } from "./text-lines.js";

const HEAD = /^([^\s:,;]+)\s*(?::(?=[\s\d]|$)|->)(.*)$/;

/** A user and then her friends, from the likes of "1 2 3", "1,2,3", "1: 2, 3" and "1 -> [2, 3]". */
export function adjacencyRow(text: string): string[] {
  const [, user, rest] = HEAD.exec(text) ?? /^([^\t]+)\t([^\t]*)$/.exec(text) ?? [];
  if (user === undefined) return cellsOf(text);
  return [user, ...cellsOf(rest.trim().replace(/^\[(.*)\]$/, "$1"))];
}

export class AdjacencyListReader extends TextLinesReader {
  private isFirst = true;

  protected readLine(text: string): void {
    if (/^[#%]/.test(text)) return;
    const isHeader = this.isFirst && this.raw.options.edgeHeader === "yes";
    this.isFirst = false;
    if (isHeader) return;
    if (text.endsWith("}")) {
      throw this.error("This looks like NetworkX's multiline adjacency list.", "Save it with write_adjlist.");
    }
    const [user = "", ...friends] = adjacencyRow(text.replace(/\s#.*/, ""));
    this.befriend(user, friends.filter(Boolean));
  }
}

/** LGL: "# user", then one friend a line, perhaps with a weight. */
export class LglReader extends TextLinesReader {
  private current?: string;

  protected readLine(text: string): void {
    const words = wordsOf(text.replace(/^#/, ""));
    const isWeighted = text[0] !== "#" && words.length === 2 && !Number.isNaN(Number(words[1]));
    if (words.length !== 1 && !isWeighted) throw this.error(`LGL has one name on a line, not ${shown(text)}.`);
    if (text[0] === "#") {
      this.current = words[0];
      this.user(this.current);
    } else if (this.current === undefined) throw this.error('LGL starts with a line such as "# name".');
    else this.befriend(this.current, [words[0]]);
  }
}

/** Cytoscape's SIF: a user, a relation, and any number of friends. Names may have spaces once tabs are in use. */
export class SifReader extends TextLinesReader {
  private hasTabs = false;

  protected override readLines(block: Buffer): number {
    this.hasTabs ||= block.includes("\t");
    return super.readLines(block);
  }

  protected readLine(text: string): void {
    if (text.startsWith("#")) return;
    const [user = "", relation, ...friends] = this.hasTabs ? text.split(/\t+/) : wordsOf(text);
    if (relation !== undefined && friends.length === 0) {
      const cure = "If it is an edge list, pass --graph-format edges.";
      throw this.error(`SIF has a user, a relation and a friend on a line, not ${shown(text)}.`, cure);
    }
    this.befriend(user, friends);
  }
}
