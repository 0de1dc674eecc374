// The kinds of value that a setting can have, each as text, as a value and in an experiment file.
import type { z as Zod } from "zod";
import type { LatencyTarget } from "../requirements/latency-targets.js";

export interface Kind<Value> {
  /** What to give, as the end of a sentence that starts with "Give". */
  readonly expected: string;
  /** Absent for a switch, which takes no text. It gives undefined for text of another form. */
  parse?(text: string): Value | undefined;
  /** Absent where the value is checked together with the dataset. */
  holds?(value: Value): boolean;
  schema(z: typeof Zod): Zod.ZodType;
  readonly choices?: readonly string[];
  /** True where one value is itself a list. */
  readonly isList?: boolean;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

const parseDecimal = (text: string): number | undefined =>
  DECIMAL.test(text.trim()) && Number.isFinite(Number(text)) ? Number(text) : undefined;

/** Costs get multiplied and divided by settings. Beyond this factor, either way, they could overflow. */
const LARGEST = 1e100;

interface Range {
  readonly whole?: boolean;
  /** Whether 0 is left out. No number is negative. */
  readonly positive?: boolean;
  readonly most?: number;
}

export function number(expected: string, { whole, positive, most }: Range = {}): Kind<number> {
  return {
    expected,
    parse: parseDecimal,
    holds: (value) =>
      (whole ? Number.isSafeInteger : Number.isFinite)(value) &&
      value >= (positive ? 1 / LARGEST : 0) &&
      value <= (most ?? LARGEST),
    schema(z) {
      const from = (whole ? z.int() : z.number())[positive ? "gt" : "gte"](0);
      return most === undefined ? from : from.max(most);
    },
  };
}

export const AMOUNT = number("a number from 0, with a point for decimals");
export const COUNT = number("a whole number from 0", { whole: true });
export const POSITIVE_COUNT = number("a whole number from 1", { whole: true, positive: true });
export const SHARE = number("a share from 0 to 1", { most: 1 });
export const INTEGER: Kind<number> = {
  expected: "a whole number",
  parse: parseDecimal,
  holds: Number.isSafeInteger,
  schema: (z) => z.int(),
};
export const SWITCH: Kind<boolean> = {
  expected: "true or false",
  holds: (value) => typeof value === "boolean",
  schema: (z) => z.boolean(),
};
export const TEXT: Kind<string> = {
  expected: "text",
  parse: (text) => text,
  holds: (value) => typeof value === "string",
  schema: (z) => z.string().min(1),
};

export function choice<Value extends string>(...choices: Value[]): Kind<Value> {
  return {
    expected: choices.join(" or "),
    choices,
    parse: (text) => choices.find((one) => one === text),
    holds: (value) => choices.includes(value),
    schema: (z) => z.enum(choices),
  };
}

function listOf<Item>(item: Kind<Item>, expected: string): Kind<readonly Item[]> {
  return {
    expected,
    isList: true,
    parse(text) {
      const items = text.split(",").map((one) => item.parse?.(one));
      return items.includes(undefined) ? undefined : (items as Item[]);
    },
    schema: (z) => z.array(item.schema(z)).min(1),
  };
}

const TARGET: Kind<LatencyTarget> = {
  expected: "SHARE:MILLISECONDS",
  parse(text) {
    const [, amount, percent, limit] = /^\s*([\d.]+)\s*(%?)\s*:\s*([\d.]+)\s*(?:ms)?\s*$/.exec(text) ?? [];
    const share = Number(percent ? `${amount}e-2` : amount);
    return share > 0 && share <= 1 && Number(limit) >= 0 ? { share, milliseconds: Number(limit) } : undefined;
  },
  schema: (z) => z.strictObject({ share: SHARE.schema(z), milliseconds: AMOUNT.schema(z) }),
};

export const SHARES = listOf(SHARE, "shares with commas between them, such as 0.5,0.8");
export const TARGETS = listOf(TARGET, `${TARGET.expected}, such as 80%:200 or 0.8:200,0.95:300`);
