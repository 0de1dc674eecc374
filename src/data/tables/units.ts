// The grammar of units, for headings and cells alike. A text is understood whole, or not at all.
//
//   unit = word* (("/" | "per") word+)*        as in "ms", "EUR cents", "MB/s" and "$ per GB-month"
//
// Each word has a kind, and a kind may stand once before the first "per" and once after it.
import { DAY, HOUR } from "./lengths.js";

type Kind = "size" | "time" | "currency" | "cents" | "multiple" | "angle";
export type Slot = Kind | `per ${Kind}`;

export interface Word {
  readonly kind: Kind;
  readonly name: string;
  /** In bytes, milliseconds or degrees. */
  readonly factor: number;
}
export type Unit = Partial<Record<Slot, Word>>;

/** As providers count it. */
export const MONTH = 730 * HOUR;

/** The factor of each word, by its spellings. The first is its name. */
const SPELLINGS: Record<Kind, Record<string, number>> = {
  size: {
    "byte b": 1,
    "kb kilobyte": 1e3,
    "mb megabyte": 1e6,
    "gb gigabyte": 1e9,
    "tb terabyte": 1e12,
    "pb petabyte": 1e15,
    "kib kibibyte": 2 ** 10,
    "mib mebibyte": 2 ** 20,
    "gib gibibyte": 2 ** 30,
    "tib tebibyte": 2 ** 40,
    "pib pebibyte": 2 ** 50,
  },
  time: {
    "nanosecond ns nsec nanos": 1e-6,
    "microsecond us µs μs usec micros": 1e-3,
    "millisecond ms msec millis": 1,
    "second s sec": 1000,
    minute: 60_000,
    "hour h hr": HOUR,
    "day d": DAY,
    "week wk": 7 * DAY,
    "month mo": MONTH,
    "year yr": 12 * MONTH,
  },
  currency: { "USD $ us$ dollar": 1, "EUR € euro": 1, "GBP £": 1, "INR ₹": 1, "¥": 1 },
  cents: { "cent ¢": 0.01 },
  multiple: { "thousand k 000s": 1e3, million: 1e6 },
  angle: { "degree deg ° wgs84": 1, "radian rad": 180 / Math.PI },
};
const WORDS = new Map(
  (Object.keys(SPELLINGS) as Kind[]).flatMap((kind) =>
    Object.entries(SPELLINGS[kind]).flatMap(([spellings, factor]) => {
      const all = spellings.toLowerCase().split(" ");
      const plurals = all.filter((spelling) => spelling.length > 1).map((spelling) => `${spelling}s`);
      return [...plurals, ...all].map((one): [string, Word] => [one, { kind, name: spellings.split(" ")[0], factor }]);
    }),
  ),
);
const BITS = /^([KMGT]b|b|[kKmMgGtT]?([bB]ps|bits?))s?$/;
const HOW_OFTEN: Record<string, string> = { h: "hour", d: "day", w: "week", m: "month", y: "year", a: "year" };
const PER = /^(\/|per)$/i;
/** These may follow the unit in a heading, as in "bytes_stored". */
const NOUN = /^(storage|stored|used|size|traffic|egress|sent|written|total|cost|price)$/i;
const BRACKETS = /[([]([^()[\]]*)[)\]]/g;

/** Words and signs. "daily" is "per day", and is moved to the end. */
function tokensOf(text: string): string[] {
  const rate = /^(.*?)(?<!\p{L})(hourly|daily|weekly|monthly|yearly|annual(?:ly)?)(?!\p{L})(.*)$/iu;
  const plain = text.replace(
    rate,
    (_, before, often, after) => `${before} ${after}/${HOW_OFTEN[often[0].toLowerCase()]}`,
  );
  return plain.replace(/(?<=[a-z]{2})(?=[A-Z])/g, " ").match(/US\$|[\p{L}\d]+|[^\s_·*-]/gu) ?? [];
}

function wordOf(token: string): Word | undefined {
  if (BITS.test(token)) return undefined;
  const isCode = /^[A-Z]{3}$/.test(token) && Intl.supportedValuesOf("currency").includes(token);
  return WORDS.get(token.toLowerCase()) ?? (isCode ? { kind: "currency", name: token, factor: 1 } : undefined);
}

/** Undefined unless every word is understood. A text without words is the empty unit. */
export function parseUnit(text: string): Unit | undefined {
  const tokens = tokensOf(text.replace(/^\s*(in\s+)?(decimal\s+(?=deg))?/i, ""));
  const unit: Unit = {};
  let isBelow = false;
  for (const [at, token] of tokens.entries()) {
    if (PER.test(token) && wordOf(tokens[at + 1] ?? "")) {
      isBelow = true;
      continue;
    }
    const word = wordOf(token);
    const slot = word && (isBelow ? (`per ${word.kind}` as const) : word.kind);
    // Only a currency may be repeated, as in "$ USD".
    if (slot === undefined || (slot in unit && (slot !== "currency" || unit[slot]?.name !== word?.name)))
      return undefined;
    unit[slot] = word;
  }
  return unit;
}

/**
 * What a heading says of its unit: all that is in brackets, and all that follows its name. The name ends at a sign, or
 * at the first word that could start a unit with these slots. A query's `sum(size_mb)` has the unit of its argument.
 */
export function unitTextOf(heading: string, slots: readonly Slot[]): string {
  const [, aggregate, argument] = /^(count|sum|avg|min|max)\((.*)\)$/i.exec(heading) ?? [];
  if (aggregate !== undefined) return unitTextOf(argument, slots);
  const tokens = tokensOf(heading.replace(BRACKETS, " ").replace(/[^\p{L}\p{Sc}\d°%/]/gu, " ")).filter(
    (token) => !NOUN.test(token),
  );
  const startsUnit = (token: string, at: number): boolean => {
    if (/^\p{L}$/u.test(token) && (at < tokens.length - 1 || !/[_ ].$/.test(heading))) return false;
    const kind = BITS.test(token)
      ? "size"
      : PER.test(token) || /^\d+(h|d|w|mo)$/i.test(token)
        ? "time"
        : wordOf(token)?.kind;
    return kind === undefined ? /^[^\p{L}\d]/u.test(token) : slots.some((slot) => slot.endsWith(kind));
  };
  const start = tokens.findIndex(startsUnit);
  const pieces = [
    start < 0 ? "" : tokens.slice(start).join(" "),
    ...[...heading.matchAll(BRACKETS)].map(([, inside]) => inside),
  ];
  const hasPer = (piece: string): number => Number(tokensOf(piece).some((token) => PER.test(token)));
  return pieces
    .sort((one, other) => hasPer(one) - hasPer(other))
    .join(" ")
    .trim();
}
