// Conditions on rows, as in "status=accepted|pending,kind!=bot".
import { InputError } from "../../errors.js";
import { shown } from "../reading/wording.js";
import { isNull, plainWhole } from "../text/cell-values.js";

export interface Condition {
  /** A heading, or a position from 1. */
  readonly column: string;
  holds(cell: string): boolean;
}

/** Case does not count, nor how a null or a whole number is written. */
const comparableValue = (text: string): string => (isNull(text) ? "" : plainWhole(text).toLowerCase());

export function parseFilter(text: string | undefined): Condition[] {
  return (text?.split(",") ?? []).map((item) => {
    const [, column, not, values] = /^\s*([^=]*?[^=!\s])\s*(!?)==?(.*)$/.exec(item) ?? [];
    if (column === undefined) {
      throw new InputError(`--edges-where cannot take ${shown(item)}.`, {
        cure: "Write it as status=accepted, or as 'status!=blocked|denied'.",
      });
    }
    const wanted = new Set(
      values.split("|").map((value) => comparableValue(value.trim().replace(/^(['"])(.*)\1$/, "$2"))),
    );
    return { column, holds: (cell) => wanted.has(comparableValue(cell)) === (not === "") };
  });
}
