// Which units suit which column, and how they become the model's. One bill has one currency and one period.

import { billingOf, bytesPerGigabyte, hasTariff } from "../../model/costs/tariff.js";
import type { Billing, Cloud } from "../../model/dataset.js";
import { shown, shownList } from "../reading/wording.js";
import { MONTH, parseUnit, type Slot, type Unit, unitTextOf, type Word } from "./units.js";

const MONEY: Slot[] = ["currency", "cents", "multiple"];
const SIZE: Slot[] = ["size", "multiple"];

/** By a column's use: the slots that its unit may fill, in any one of these forms, and an example for messages. */
const FORMS: Record<string, { readonly forms: Slot[][]; readonly example: string }> = {
  latency: { forms: [["time"]], example: "ms" },
  lat: { forms: [["angle"]], example: "degrees" },
  lon: { forms: [["angle"]], example: "degrees" },
  count: { forms: [["multiple"]], example: "thousands" },
  maxMasters: { forms: [["multiple"]], example: "thousands" },
  volume: { forms: [[...SIZE, "per time"]], example: "MB" },
  storage: { forms: [SIZE, [...MONEY, "per time"]], example: "GB" },
  traffic: { forms: [SIZE, MONEY].map((form) => [...form, "per time"]), example: "GB/month" },
  price: { forms: [[...MONEY, "per size", "per time"]], example: "USD/GB-month" },
  storagePrice: { forms: [[...MONEY, "per size", "per time"]], example: "USD/GB-month" },
  transferPrice: { forms: [[...MONEY, "per size"]], example: "USD/GB" },
  transfer: { forms: [[...MONEY, "per size"]], example: "USD/GB" },
};

export const formsOf = (use: string): (typeof FORMS)[string] => FORMS[use.split(":")[0]];
export const isNumeric = (use: string): boolean => Object.hasOwn(FORMS, use.split(":")[0]);

/**
 * What a column's number is multiplied by, given the unit in its cell. That goes before the heading's, which gives the
 * rest. NaN for a unit that is not understood, or does not suit.
 */
export type FactorOf = (ofCell: string) => number;

/** Rounded, so that 500 MB are 0.5 GB to the last digit. */
export const scaled = (value: number, factor: number): number =>
  factor === 1 ? value : Number((value * factor).toPrecision(15));

/** The conversions of one file, whose amounts will be billed at these clouds. */
export class Conversions {
  /** What the clouds and the file have named so far. */
  billing: Billing;
  /** By use, all the slots that its units have filled. */
  readonly met = new Map<string, Unit>();
  /** The headings of the columns that were converted, by what they became. */
  private readonly converted = new Map<string, Set<string>>();

  constructor(
    private readonly clouds: readonly Cloud[],
    private readonly fail: (cause: string, cure: string) => Error,
  ) {
    this.billing = billingOf(clouds) ?? {};
  }

  get notes(): string[] {
    return [...this.converted].map(
      ([into, headings]) => `converted ${shownList([...headings], 255)} to ${into.replace(/^per/, "amounts per")}`,
    );
  }

  /** Refuses a heading whose unit is not understood, or does not suit its use. `text` is that unit, if it was found already. */
  ofHeading(heading: string, use: string, text: string = unitTextOf(heading, formsOf(use).forms.flat())): FactorOf {
    const unit = parseUnit(text);
    if (unit === undefined || Number.isNaN(this.convert(unit, heading, use))) {
      const cause = `The column ${shown(heading)} has the unit ${shown(text)}, which ${unit ? "does not suit it" : "is not understood"}.`;
      throw this.fail(cause, `Convert it to a unit such as (${formsOf(use).example}), or mend the heading.`);
    }
    const { cents: _cents, ...inWholeCoins } = unit;
    const factors = new Map<string, number>();
    return (ofCell) => {
      if (factors.has(ofCell)) return factors.get(ofCell) as number;
      // A stray dash or star is no empty unit.
      const own = /[-*_·]$/.test(ofCell) ? undefined : parseUnit(ofCell);
      const factor = own ? this.convert({ ...(own.currency ? inWholeCoins : unit), ...own }, heading, use) : Number.NaN;
      if (!Number.isNaN(factor)) factors.set(ofCell, factor);
      return factor;
    };
  }

  private convert(unit: Unit, heading: string, use: string): number {
    const slots = Object.keys(unit) as Slot[];
    // A tariff prices amounts of data, and not sums of money.
    const forms = formsOf(use).forms.slice(0, hasTariff(this.clouds) ? 1 : undefined);
    if (!forms.some((form) => slots.every((slot) => form.includes(slot)))) return Number.NaN;
    // The rows of an activity add up, which rates do not.
    if (use === "volume" && (unit["per time"]?.factor ?? MONTH) !== MONTH) return Number.NaN;
    this.agreeOn(unit, use);
    const period = use === "volume" ? "month" : this.billing.period;
    const size = bytesPerGigabyte(this.clouds) === 1e9 ? "GB" : "GiB";
    const targets: Partial<Record<Slot, string>> = {
      size,
      "per size": `per ${size}`,
      "per time": `per ${period}`,
      time: "ms",
      angle: "degrees",
    };
    const factor = slots.reduce((product, slot) => {
      const ratio = (unit[slot] as Word).factor / (parseUnit(targets[slot] ?? "")?.[slot]?.factor ?? 1);
      return slot.startsWith("per") ? product / ratio : product * ratio;
    }, 1);
    const into = slots.flatMap((slot) => (slot === "currency" ? [] : (targets[slot] ?? "whole units"))).join(" ");
    if (factor !== 1) this.converted.set(into, (this.converted.get(into) ?? new Set<string>()).add(heading));
    return factor;
  }

  /** The period is the first that storage names, or else a month. */
  private agreeOn(unit: Unit, use: string): void {
    const { currency = unit.currency?.name, period } = this.billing;
    if (unit.currency && unit.currency.name !== currency)
      throw this.fail(`This is in ${unit.currency.name}, but the bill is in ${currency}.`, "Use one currency for all.");
    const named = unit["per time"] && (use === "traffic" || use === "volume" ? "month" : unit["per time"].name);
    this.billing = { ...(currency && { currency }), ...((period ?? named) && { period: period ?? named }) };
    this.met.set(use, { ...this.met.get(use), ...unit });
  }

  /** The clouds, with all that is known of their bill. */
  billed(clouds: readonly Cloud[]): Cloud[] {
    const { billing } = this;
    return clouds.map((cloud) => (cloud.tariff?.year || !Object.keys(billing).length ? cloud : { ...cloud, billing }));
  }
}
