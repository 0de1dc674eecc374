import { AMBIGUOUS } from "../text/cell-values.js";

export type DecimalMark = "point" | "comma";

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const PLAIN = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^([+-]?[1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/;
const AMOUNT = /^([−–-]?)(\p{Sc}|US\$|[A-Z]{3}|) ?([+-]?[\d.,](?:[\d.,'’]| (?=\d))*(?:[eE][+-]?\d+)?)(.*)$/u;

/** Reads digits with at most one `mark` among them, exactly as Number would. NaN for anything else. */
export function simpleNumber(bytes: Buffer, start: number, end: number, mark: number): number {
  const first = bytes[start] === 45 ? start + 1 : start;
  let digits = 0;
  let markAt = -1;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - 48;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (bytes[at] === mark && markAt < 0) markAt = at;
    else return Number.NaN;
  }
  const decimals = markAt < 0 ? 0 : end - markAt - 1;
  if (end - first <= (markAt < 0 ? 0 : 1)) return Number.NaN;
  // One division rounds correctly only if both of its operands are exact.
  if (digits > Number.MAX_SAFE_INTEGER || decimals > 22) {
    const text = bytes.toString("latin1", start, end);
    return Number(mark === 46 ? text : text.replace(",", ".")) + 0;
  }
  return (first > start ? 0 - digits : digits) / POWERS_OF_TEN[decimals];
}

/** A cell's number, and all that stands around it, as in "$0.02 per GB". */
export function splitAmount(text: string): { digits: string; unit: string } {
  const [, sign = "", before = "", digits = text, after = ""] = AMOUNT.exec(text) ?? [];
  return { digits: (sign && "-") + digits, unit: `${before} ${after}`.trim() };
}

/** The decimal mark that a number proves, if it proves one. */
export function provenMark(text: string): DecimalMark | undefined {
  if (AMBIGUOUS.test(text)) return undefined;
  const grouped = GROUPED.exec(text);
  if (grouped !== null && ".,".includes(grouped[2])) return grouped[2] === "." ? "comma" : "point";
  if (grouped === null && !PLAIN.test(text)) return undefined;
  return text.includes(",") ? "comma" : text.includes(".") ? "point" : undefined;
}

/** Reads a number however it is punctuated; `mark` settles the likes of 1,234. NaN if it is no number. */
export function spelledNumber(text: string, mark: DecimalMark): number {
  if (AMBIGUOUS.test(text) && text.includes(mark === "point" ? "," : ".")) return Number(text.replace(/[.,]/, ""));
  if (PLAIN.test(text)) return Number(text.replace(",", ".")) + 0;
  const [, whole, separator, fraction = ""] = GROUPED.exec(text) ?? [];
  return whole === undefined ? Number.NaN : Number(`${whole.replaceAll(separator, "")}.${fraction}`);
}
