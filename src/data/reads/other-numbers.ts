// A log with no known column of counts is read as one read a row. That is wrong if its counts have another name.
import { ROW_NAMES } from "../tables/row-names.js";
import { isNullValue } from "../text/cell-values.js";

const COUNT = /count(?!r)|cnt|freq|weight|(\b|_)(n|num|number|total|sum|reads?|views?|visits|hits|times|qty)(\b|_)/i;
const SOMETHING_ELSE =
  /(\b|_)(id|ids|index|key|code|status|port|version|year|month|day|hour|ms|bytes|size|duration|latency)(\b|_)|id$|^(unnamed|$)/i;
/** From here on, numbers are rather times or ids. */
const LARGEST_COUNT = 1e7;

export const isNamedAsCount = (heading: string): boolean =>
  COUNT.test(heading.replace(/([a-z])([A-Z])/g, "$1_$2")) && !SOMETHING_ELSE.test(heading) && !/account/i.test(heading);

/** The unused columns that may hold counts: those named like one, or else the only one with numbers. */
export function possibleCounts(
  headings: readonly string[],
  unused: readonly number[],
  sample: (column: number) => readonly (string | undefined)[],
): { readonly named: number[]; readonly only?: number } {
  const numeric = unused.filter((column) => {
    const cells = sample(column).filter((cell) => !isNullValue(cell ?? "") && cell !== headings[column]);
    const numbers = cells.map((cell) => Number(cell?.replace(",", ".")));
    const isCount = (number: number): boolean =>
      number >= 0 && (number < LARGEST_COUNT || isNamedAsCount(headings[column]));
    return numbers.length > 0 && numbers.every(isCount);
  });
  const others = numeric.filter((column) => headings[column] !== ROW_NAMES && !SOMETHING_ELSE.test(headings[column]));
  return {
    named: numeric.filter((column) => isNamedAsCount(headings[column])),
    only: others.length === 1 ? others[0] : undefined,
  };
}
