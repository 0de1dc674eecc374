// Parsers for the values of flags. Commander names the flag and the value in front of each message.
import { InvalidArgumentError } from "commander";
import { splitStrategyList } from "../../run/loading/strategy-spec.js";

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function parseNumber(text: string): number {
  if (DECIMAL.test(text.trim()) && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("Give a number, with a point for decimals.");
}

export function parsePositive(text: string): number {
  if (parseNumber(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a number above 0.");
}

export function parseInteger(text: string): number {
  if (DECIMAL.test(text.trim()) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError("Give a whole number.");
}

export function parseCount(text: string): number {
  if (parseInteger(text) >= 1) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 1.");
}

export function parseNumbers(text: string): number[] {
  return text.split(",").map(parseNumber);
}

export function parseStrategies(text: string): string[] {
  const specs = splitStrategyList(text);
  if (specs.length > 0) return specs;
  throw new InvalidArgumentError("Name at least one strategy.");
}

/** Reads `80%:200,95%:300ms` or `0.8:200`. */
export function parseLatencyTargets(text: string): { share: number; milliseconds: number }[] {
  return text.split(",").map((item) => {
    const [, amount, percent, limit] = /^\s*([\d.]+)\s*(%?)\s*:\s*([\d.]+)\s*(?:ms)?\s*$/.exec(item) ?? [];
    const share = Number(percent ? `${amount}e-2` : amount);
    if (share > 0 && share <= 1 && Number(limit) >= 0) return { share, milliseconds: Number(limit) };
    throw new InvalidArgumentError("Give SHARE:MILLISECONDS, such as 80%:200 or 0.8:200,0.95:300.");
  });
}

/** 0.02, or 2%. */
export function parseShare(text: string): number {
  return text.endsWith("%") ? parseNumber(text.slice(0, -1)) / 100 : parseNumber(text);
}
