// Parsers for the values of flags. Commander names the flag and the value in front of each message.

import { InvalidArgumentError, Option } from "commander";
import type { FlagEntry } from "../../data/reading/read-options.js";
import { AMOUNT, INTEGER, type Kind, number, POSITIVE_COUNT } from "../../model/settings/setting-kinds.js";
import { spelled } from "../../model/settings/setting-table.js";
import { splitStrategyList } from "../../run/loading/strategy-spec.js";

const parserOf =
  <Value>({ parse, holds, expected }: Kind<Value>) =>
  (text: string): Value => {
    const value = parse?.(text);
    if (value !== undefined && holds?.(value) !== false) return value;
    throw new InvalidArgumentError(`Give ${expected}.`);
  };

export const parseNumber = parserOf({ ...AMOUNT, holds: undefined, expected: "a number, with a point for decimals" });
export const parsePositive = parserOf(number("a number above 0", { positive: true }));
export const parseInteger = parserOf(INTEGER);
export const parseCount = parserOf(POSITIVE_COUNT);

/** The flag of a setting or of a way to read files. */
export function optionFor(name: string, { kind, placeholder, help }: FlagEntry): Option {
  const option = new Option(`--${spelled(name)}${kind.parse ? ` <${placeholder}>` : ""}`, help);
  return kind.choices ? option.choices(kind.choices) : kind.parse ? option.argParser(parserOf(kind)) : option;
}

export function parseStrategies(text: string): string[] {
  const specs = splitStrategyList(text);
  if (specs.length > 0) return specs;
  throw new InvalidArgumentError("Name at least one strategy.");
}

/** 0.02, or 2%. */
export function parseShare(text: string): number {
  return text.endsWith("%") ? parseNumber(text.slice(0, -1)) / 100 : parseNumber(text);
}
