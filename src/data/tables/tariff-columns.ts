// The columns of clouds.csv that make a tariff.
import { InputError } from "../../errors.js";
import { gapIn } from "../../model/costs/tariff.js";
import type { Cloud } from "../../model/dataset.js";
import { shown, shownList } from "../reading/wording.js";
import { cloudKey } from "./cloud-names.js";

const PAIR = /^\s*transfer(?:[ _]?price)?(?:[ _]?to)?\s*:\s*(.+?)\s*$/i;

/** The columns such as `transfer:eu-west-1 ($/TB)`, with the cloud that each names. `names` are the file's clouds. */
export function pairColumns(
  headings: readonly string[],
  names: readonly string[],
): { column: number; to: string; unit: string }[] {
  const isCloud = (text: string): boolean => names.some((name) => cloudKey(name ?? "") === cloudKey(text));
  return headings.flatMap((heading, column) => {
    const [, whole] = PAIR.exec(heading) ?? [];
    if (whole === undefined) return [];
    const [, to = whole, unit = ""] = (!isCloud(whole) && /^(.+?)\s*[([]([^()[\]]*)[)\]]$/.exec(whole)) || [];
    return isCloud(to) ? [{ column, to, unit }] : [{ column, to: whole, unit: "" }];
  });
}

/** One cloud's prices as its row has them. */
export interface PriceRow {
  readonly line: number;
  readonly storage: number;
  /** For whatever it sends that has no column of its own. */
  readonly usual?: number;
  /** By `cloudKey`. */
  readonly pairs: ReadonlyMap<string, number>;
}

/** `named` are the clouds that the file's columns name. */
export function withTariff(
  clouds: readonly Cloud[],
  rows: readonly PriceRow[],
  named: readonly string[],
  file: string,
): Cloud[] {
  const stranger = named.find((to) => !clouds.some(({ name }) => cloudKey(name) === cloudKey(to)));
  // Without a usual price, a mistyped name shows as a gap.
  if (stranger !== undefined && rows.some(({ usual }) => usual !== undefined)) {
    throw new InputError(`The column ${shown(`transfer:${stranger}`)} names no cloud of this file.`, {
      file,
      cure: `Remove it, or name one of ${shownList(clouds.map(({ name }) => name))}.`,
    });
  }
  const priced = clouds.map((cloud, at): Cloud => {
    const { storage, usual, pairs } = rows[at];
    const prices = clouds.flatMap(({ name }) => {
      const price = pairs.get(cloudKey(name)) ?? usual;
      return name === cloud.name || price === undefined ? [] : [[name, price]];
    });
    return { ...cloud, tariff: { storage, transfer: Object.fromEntries(prices) } };
  });
  const gap = gapIn(priced);
  if (gap === undefined) return priced;
  throw new InputError(`There is no price for what ${shown(gap.from)} sends to ${shown(gap.to ?? "")}.`, {
    file,
    line: rows[clouds.findIndex(({ name }) => name === gap.from)].line,
    cure: `Give it a transfer_price, or fill the column ${shown(`transfer:${gap.to}`)}.`,
  });
}
