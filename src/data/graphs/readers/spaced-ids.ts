import { shown } from "../../reading/wording.js";
import { TextLinesReader } from "./text-lines.js";

/** NetworkX's edge list where ids have spaces: two tuples, or two ids of equally many words, then perhaps "{…}". */
export class SpacedIdsReader extends TextLinesReader {
  private wordCount?: number;

  protected readLine(text: string): void {
    if (text.startsWith("#")) return;
    const ids = text.split(/\s\{/, 1)[0].trim();
    const tuples = /^(\([^()]*\))[\s,;]*(\([^()]*\))/.exec(ids);
    const words = tuples?.slice(1) ?? ids.split(/\s+/);
    // Only the same even number of words in every row leaves no doubt of where the first id ends.
    this.wordCount ??= words.length;
    if (words.length !== this.wordCount || words.length % 2 === 1) {
      const cure = "Save the file with tabs between the ids, or with quotes around them.";
      throw this.error(`Nothing shows where the first id of ${shown(ids)} ends.`, cure);
    }
    const half = words.length / 2;
    this.befriend(words.slice(0, half).join(" "), [words.slice(half).join(" ")]);
  }
}
