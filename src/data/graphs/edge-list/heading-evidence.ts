// Which columns a header's names suggest as the ends of edges.
import { InputError } from "../../../errors.js";
import { shown } from "../../reading/wording.js";
import { unqualified } from "../../tables/table-header.js";
import type { RawGraph } from "../raw-graph.js";
import type { Pair } from "./column-evidence.js";
import { EITHER, FROM, headingKey, namedColumns, type SampleRow, TO } from "./edge-header.js";

/** Names that are made for each other, once "user" and "id" are taken off. */
const PARTNERS: readonly (readonly [RegExp, RegExp])[] = [
  [/^(source|src)$/, /^(target|tgt|dst|dest|destination)$/],
  [/^from$/, /^to$/],
  [/^start$/, /^end$/],
  [/^follower$/, /^follow(ee|ed|ing)$/],
  [/^(sender|requester|inviter)$/, /^(receiver|recipient|addressee|requestee|invitee)$/],
  [/^(1|a|first|left|one)$/, /^(2|b|second|right|two)$/],
];
/** The other end, beside a plain user. */
const RELATIVE =
  /^(friend|f|other|peer|buddy|partner|contact|neighbou?r|related|follow(ee|ed|ing)?|follower|target|to)$/;
const PERSON = /user|node|vertex|person|member|account|profile|name/;
const THING =
  /^(item|movie|film|product|group|page|post|book|song|track|album|artist|video|business|venue|place|location|event|tag|topic|article|photo|order|game|course|channel|community|repo)s?(id|key)?$/;

const stemOf = (key: string): string => key.replace(/u?id$/, "").replace(PERSON, "").replace(/^u?id/, "");

/** Every reading that the names suggest, the likeliest first. Columns that are named for each other go before all others. */
export function readHeadings(cells: readonly string[]): Pair[] {
  const readings = readNames(cells);
  return readings.length > 0 ? readings : readNames(unqualified(cells));
}

function readNames(cells: readonly string[]): Pair[] {
  const keys = cells.map(headingKey);
  const stems = keys.map(stemOf);
  const isPlain = (at: number): boolean => stems[at] === "" && keys[at] !== "" && keys[at] !== "id";
  // Without "user" or "id", these may be times, counts or users themselves.
  const isVague = (at: number): boolean =>
    /^(start|end|following|1|2|a|b|one|two|first|second|left|right)$/i.test(cells[at]);
  const pairs = cells.flatMap((_, other) => cells.slice(0, other).map((__, one): Pair => [one, other]));
  const arePartners = (one: number, other: number): boolean =>
    PARTNERS.some(([from, to]) => from.test(stems[one]) && to.test(stems[other]));
  // "account_id" does not go with "other_user_id" where there is a "user_id".
  const nounOf = (at: number): string | undefined => PERSON.exec(keys[at])?.[0];
  const areRelatives = (one: number, other: number): boolean =>
    isPlain(one) && RELATIVE.test(stems[other]) && [undefined, nounOf(one)].includes(nounOf(other));
  const among = (holds: (one: number, other: number) => boolean): Pair[] =>
    pairs.filter(([one, other]) => !isVague(one) && !isVague(other) && (holds(one, other) || holds(other, one)));
  const [partners, relatives] = [among(arePartners), among(areRelatives)];
  const taken = new Set(partners.flat());
  const matched = [...partners, ...relatives.filter((pair) => pair.every((at) => !taken.has(at)))];
  if (matched.length > 0) return matched;
  const first = namedColumns(cells);
  if (first === undefined) return [];
  const isEnd = (at: number): boolean =>
    [FROM, TO, EITHER].some((pattern) => pattern.test(keys[at])) && keys[at] !== "id" && !keys[at].startsWith("name");
  return [first, ...among((one, other) => isEnd(one) && isEnd(other)).filter((pair) => pair.join() !== first.join())];
}

/** Users and items may both be numbered from 0, so only the names can tell them apart. */
export function refuseOtherKinds({ file, notes }: RawGraph, { cells, line }: SampleRow, columns: Pair): void {
  const headings = columns.map((at) => cells[at] ?? "");
  const keys = headings.map(headingKey);
  const user = keys.findIndex((key) => key !== "id" && key !== "" && stemOf(key) === "");
  const other = keys[1 - user];
  if (user < 0 || readHeadings(headings).length > 0) return;
  const both = `${shown(headings[0])} and ${shown(headings[1])}`;
  if (THING.test(other)) {
    const cure = `If both do number users, pass --edge-columns ${columns.map((at) => at + 1).join(",")}.`;
    throw new InputError(`${both} name two kinds of things, so this is bipartite, and not friendships.`, {
      file,
      line,
      cure,
    });
  }
  if (/.id$/.test(other) && !PERSON.test(other)) notes.add(`took both ${both} for users`);
}

/** A table that was split into folders by one end of its edges has only the other in its files. */
export function refuseEndInFolders({ file, account }: RawGraph, headings: readonly string[]): void {
  const keys = [...account.partitionKeys.keys()];
  const [, end = -1] = readHeadings(headings).length > 0 ? [] : (readHeadings([...headings, ...keys])[0] ?? []);
  if (end < headings.length) return;
  throw new InputError(
    `This table is split into folders by ${shown(keys[end - headings.length])}, so its files lack that end of the edges.`,
    {
      file,
      cure: "Write it anew, split by another column or by none.",
    },
  );
}
