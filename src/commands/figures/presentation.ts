// What an author may choose about figures, besides what holds for any comparison.
import { InputError } from "../../errors.js";
import { checkPresentation, type Presentation } from "../../report/presentation.js";
import { parseSweep } from "../../run/sweep.js";
import type { Ranges } from "./definitions/figure.js";
import { thinned } from "./definitions/ranges.js";

export interface PresentationOptions extends Omit<Presentation, "absolute"> {
  /** The values that figures give a setting, as in "min-slaves=0..4", or the span of the y axis, as in "y=0.3..1". */
  readonly ranges?: readonly string[];
}

export interface Look extends Presentation {
  readonly ranges: Partial<Ranges>;
  readonly span?: readonly [least: number, most: number];
}

const RANGED = ["minSlaves", "qosFirst", "preferredClouds", "maxMasters", "readRatio"];

function spanOf(text: string): [number, number] {
  const ends = text
    .slice(text.indexOf("=") + 1)
    .split("..")
    .map((end) => Number(end.trim() || Number.NaN));
  if (ends.length === 2 && ends[0] < ends[1] && ends.every(Number.isFinite)) return [ends[0], ends[1]];
  throw new InputError(`"${text}" is no span.`, { cure: "Give y=LOW..HIGH, such as y=0.3..1." });
}

function valuesOf(text: string): Partial<Ranges> {
  const sweep = parseSweep(text);
  if (sweep.kind === "option" || !RANGED.includes(sweep.setting)) {
    throw new InputError(`No figure varies ${sweep.name}.`, {
      cure: `Give min-slaves, qos-first, preferred-clouds, max-masters or read-ratio, or draw it with: npx cosplay-bench compare --sweep ${text} --out out/sweep`,
    });
  }
  const values = sweep.values.map(Number).sort((one, other) => one - other);
  return { [sweep.setting]: values, ...(sweep.setting === "minSlaves" && { fewMinSlaves: thinned(values) }) };
}

/** `labels` are the strategies that there are. Call it before the runs, so that a mistake shows early. */
export function lookOf(
  { names, ranges = [], columns, relativeTo, gainOf }: PresentationOptions,
  labels: readonly string[],
  datasets: readonly { readonly name: string }[],
): Look {
  const presentation = { names, columns, relativeTo, gainOf };
  checkPresentation(presentation, labels, datasets);
  const isSpan = (text: string): boolean => /^\s*y\s*=/.test(text);
  const values = ranges.filter((text) => !isSpan(text)).map(valuesOf);
  return { ...presentation, ranges: Object.assign({}, ...values), span: ranges.filter(isSpan).map(spanOf).at(-1) };
}
