import { InputError } from "../../errors.js";
import { shown } from "../reading/wording.js";
import { AMBIGUOUS, isNullValue } from "../text/cell-values.js";
import { COMMA, SEMICOLON } from "../text/row.js";
import { RowReader } from "../text/row-reader.js";
import { Conversions, type FactorOf, formsOf, isNumeric, scaled } from "./conversions.js";
import { type DecimalMark, provenMark, simpleNumber, spelledNumber, splitAmount } from "./numbers.js";

/** A fault that spoils one row only. */
export class BadValue extends InputError {}

/** Reads the numbers in a table's cells, whatever their decimal mark, and gives them in the model's units. */
export abstract class NumberReader extends RowReader {
  protected headings: readonly string[] = [];
  /** A subclass whose amounts are billed replaces it with one for its clouds. */
  conversions = new Conversions([], (cause, cure) => this.error(cause, cure));
  /** By column, where the subclass has found a heading's unit, since the heading also names a cloud. */
  protected readonly unitTexts = new Map<number, string>();
  /** Whether a heading names a unit other than the model's. */
  protected hasScales = false;
  private mark?: DecimalMark;
  private readonly numberColumns: { readonly use: string; readonly factorOf: FactorOf; readonly factor: number }[] = [];

  override end(): void {
    super.end();
    for (const note of this.conversions.notes) this.account.notes.add(note);
  }

  /** Takes the units from the headings, and the decimal mark from the first rows. */
  protected beginNumbers(uses: ReadonlyMap<number, string>, sample: readonly string[][]): void {
    const marks = new Set<DecimalMark | undefined>();
    for (const [column, use] of uses) {
      if (!isNumeric(use)) continue;
      const factorOf = this.conversions.ofHeading(this.headings[column] ?? "", use, this.unitTexts.get(column));
      this.numberColumns[column] = { use, factorOf, factor: factorOf("") };
      this.hasScales ||= factorOf("") !== 1;
      // A coordinate has no thousands, so one more digit changes nothing but settles its mark.
      const digit = use === "lat" || use === "lon" ? "0" : "";
      for (const cells of sample) marks.add(provenMark(splitAmount(cells[column] ?? "").digits + digit));
    }
    marks.delete(undefined);
    this.mark = this.options.decimal ?? (marks.size === 1 ? [...marks][0] : undefined);
  }

  protected badValue(cause: string, cure?: string): BadValue {
    return new BadValue(cause, { file: this.file, line: this.line, cure });
  }

  protected isMissing(column: number): boolean {
    return isNullValue(this.row.text(column));
  }

  /** A finite number from 0. `what` names it in messages, and `whenMissing` stands in for an absent one. */
  protected amount(column: number, what: string, whenMissing?: number, cureForMissing?: string): number {
    const value = this.number(column, false);
    if (value >= 0 && value <= 1e100) return value;
    if (this.isMissing(column)) {
      if (whenMissing === undefined) throw this.badValue(`The ${what} is missing.`, cureForMissing);
      this.account.notes.add(`took ${whenMissing} for each missing ${what}`);
      return whenMissing;
    }
    const text = this.row.text(column);
    const ofUnit = splitAmount(text).unit && ` in a unit such as ${formsOf(this.numberColumns[column].use).example}`;
    const fault = value < 0 ? "is negative" : value > 0 ? "is too large" : `is not a number${ofUnit}`;
    throw this.badValue(`The ${what} ${shown(text)} ${fault}.`);
  }

  protected degrees(column: number, what: "latitude" | "longitude"): number {
    const value = this.number(column, true);
    const limit = what === "latitude" ? 90 : 180;
    if (Math.abs(value) <= limit) return value;
    if (this.isMissing(column)) throw this.badValue(`The ${what} is missing.`);
    const text = shown(this.row.text(column));
    if (Number.isNaN(value)) throw this.badValue(`The ${what} ${text} is not a number of degrees.`);
    const hint = Math.abs(value) <= 180 ? "Latitude and longitude may be swapped." : undefined;
    throw this.badValue(`The ${what} ${text} is out of the range -${limit} to ${limit}.`, hint);
  }

  /** NaN if it is no number, or names a unit that is unknown or does not suit. */
  protected number(column: number, belowThousand: boolean): number {
    const { row, mark } = this;
    if (row.isEmpty(column)) return Number.NaN;
    const markByte = mark === "comma" ? COMMA : mark === "point" || row.delimiter !== SEMICOLON ? 46 : -1;
    const simple = simpleNumber(row.bytes, row.starts[column], row.ends[column], markByte);
    if (!Number.isNaN(simple)) return this.hasScales ? scaled(simple, this.numberColumns[column].factor) : simple;
    const { digits, unit } = splitAmount(row.text(column));
    const value = this.spelled(digits, belowThousand);
    return Number.isNaN(value) ? value : scaled(value, this.numberColumns[column].factorOf(unit));
  }

  private spelled(text: string, belowThousand: boolean): number {
    const { row, mark } = this;
    if (belowThousand || !AMBIGUOUS.test(text)) return spelledNumber(text, text.includes(",") ? "comma" : "point");
    const usual = row.delimiter === SEMICOLON ? "comma" : "point";
    if (mark !== undefined || text.includes(usual === "comma" ? "," : ".")) return spelledNumber(text, mark ?? usual);
    const cause = `${shown(text)} may be ${text.replace(",", ".")} or ${text.replace(/[.,]/, "")}.`;
    throw this.error(cause, "Pass --decimal point or --decimal comma.");
  }
}
