// What a null is, and what a whole number is, in every table.

/** As databases, R, pandas, Spark and JavaScript write it. Case counts, since Nan and Na are names. */
const NULLS = [
  "NA",
  "N/A",
  "n/a",
  "NaN",
  "nan",
  "NaT",
  "NULL",
  "null",
  "None",
  "\\N",
  "<NA>",
  "(null)",
  "<null>",
  "[NULL]",
  "undefined",
];
const LONGEST_NULL = Math.max(...NULLS.map(({ length }) => length));
const NULL_BYTES = Array.from({ length: LONGEST_NULL + 1 }, (_, length) =>
  NULLS.filter((text) => text.length === length).map((text) => Buffer.from(text)),
);

export const isNull = (text: string): boolean => text === "" || NULLS.includes(text);

export function isNullAt(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start > LONGEST_NULL) return false;
  for (const spelling of NULL_BYTES[end - start]) {
    let at = 0;
    while (at < spelling.length && spelling[at] === bytes[start + at]) at++;
    if (at === spelling.length) return true;
  }
  return start === end;
}

/** Where a number or a time belongs, no name can be meant, so case does not count and a dash is a null too. */
export const isNullValue = (text: string): boolean =>
  /^(|-|\?|#n\/a)$/i.test(text) || NULLS.some((spelling) => spelling.toLowerCase() === text.toLowerCase());

/** A decimal comma counts only before an exponent, as R writes it: 1,5 may be a list. */
const FLOAT = /^(-?)(0|[1-9]\d*)(?:(?:\.|,(?=\d+e\+))(\d+)(?:([eE])(\+?)(\d\d?))?|([eE])(\+)(\d\d?))$/;
/** A thousand and something in one country, one and a bit in another. */
export const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** The digits of a whole number that is written as a float, such as 2.0 or 1e+05, if none can have been lost. Else the text. */
export function plainWhole(text: string): string {
  const match = FLOAT.exec(text);
  if (match === null || AMBIGUOUS.test(text)) return text;
  const [, , , fraction = "", letter = match[7], plus = match[8], power = match[9] ?? "0"] = match;
  const value = Number(text.replace(",", "."));
  if (!Number.isSafeInteger(value) || /[1-9]/.test(fraction.slice(Number(power)))) return text;
  const plain = String(value + 0);
  const spellsAll = fraction.length >= Number(power);
  // R takes this form only where it is shorter, and Java leaves out the sign. Both keep every digit, unlike spreadsheets and %g.
  const isExact = letter === "e" ? text.length < plain.length && value < 1e15 : plus === "";
  return spellsAll || isExact ? plain : text;
}

/** Whether it is a whole number whose last digits a float may have changed. */
export const isRoundedWhole = (text: string): boolean => /^-?\d{16,}\.0+$/.test(text) && plainWhole(text) === text;

/** What a spreadsheet writes in front of a row of totals. */
export const NAMES_TOTALS: RegExp = /total|^sum|^count|^all$|^gesamt/i;
