// Parsers for the values of flags. Commander names the flag and the value in front of each message.
import { InvalidArgumentError } from "commander";
import { parseDecimal } from "../../model/setting-kinds.js";
import { splitStrategyList } from "../../run/loading/strategy-spec.js";

export function parseNumber(text: string): number {
  const value = parseDecimal(text);
  if (value !== undefined) return value;
  throw new InvalidArgumentError("Give a number, with a point for decimals.");
}

export function parsePositive(text: string): number {
  if (parseNumber(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a number above 0.");
}

export function parseInteger(text: string): number {
  if (Number.isSafeInteger(parseDecimal(text))) return Number(text);
  throw new InvalidArgumentError("Give a whole number.");
}

export function parseCount(text: string): number {
  if (parseInteger(text) >= 1) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 1.");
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
