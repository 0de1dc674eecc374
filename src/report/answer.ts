// What every command says: the answer, one table, and the rest on request.
import { notesOf, type Table } from "./tables/table.js";
import { type TerminalOptions, toParagraph, toTerminal } from "./tables/terminal.js";

const MOST_NOTES = 3;

export interface Answer {
  readonly sentence: string;
  /** Its notes stand in the order of their weight, since only the first few are printed unasked. */
  readonly table?: Table;
  /** Tables, and paragraphs. */
  readonly details?: readonly (Table | string)[];
}

export interface Headline {
  readonly sentence: string;
  /** Holds the numbers of the sentence that the other tables lack. */
  readonly evidence?: readonly Table[];
}

/** Within a sentence, this opens a point that stands on a line of its own. */
export const POINT = "\n- ";

/** The opening, and then each point. */
export const splitAtPoints = (sentence: string): string[] => sentence.split(POINT).map((part) => part.trim());

export function answerText(
  { sentence, table, evidence = [], details = [] }: Answer & Headline,
  { details: wanted = false, ...look }: TerminalOptions & { readonly details?: boolean } = {},
): string {
  const own = table?.notes?.filter(Boolean) ?? [];
  const over = table && !wanted ? Math.max(0, notesOf(table).length - MOST_NOTES) : 0;
  const brief = table && toTerminal({ ...table, notes: own.slice(0, own.length - over) }, { ...look, brief: true });
  const rest = [...details, ...evidence].map((part) =>
    typeof part === "string" ? toParagraph(part, look) : toTerminal(part, look),
  );
  const [opening, ...points] = splitAtPoints(sentence);
  const lines = [toParagraph(opening, look, true), ...points.map((point) => toParagraph(`- ${point}`, look))];
  return [lines.join("\n"), ...(brief ? [brief] : []), ...(wanted ? rest : [])].join("\n\n");
}
