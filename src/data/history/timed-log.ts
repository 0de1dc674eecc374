import type { UserIds } from "../../model/dataset.js";
import type { TimedLog } from "../../model/replay/recorded-times.js";
import { GrowingList } from "../collections/growing-list.js";
import type { SourceOptions } from "../reading/source-options.js";
import { counted, shown } from "../reading/wording.js";
import { LogReader } from "../reads/log-reader.js";
import { readSource } from "../sources/read-source.js";
import { withoutFrame } from "../text/printed-table.js";
import { readAgain, rowsAmong, valuesOfRows } from "./second-reading.js";
import { TIME_CURE, TimeCells } from "./time-cells.js";

/** Keeps each row of a log with its time, where `LogReader` only adds them up. */
class TimedLogReader extends LogReader {
  readonly pairs = new GrowingList(Int32Array);
  readonly rowTimes = new GrowingList(Float64Array);
  readonly counts = new GrowingList(Float64Array);
  cells?: TimeCells;
  timelessRows = 0;
  protected override readonly needsTimes = true;

  protected override begin(sample: (column: number) => string[]): void {
    super.begin(sample);
    if (this.columns.time < 0) return;
    this.cells = new TimeCells(
      this.options,
      (cause, cure) => this.error(cause, cure),
      this.timeColumns.flatMap(sample),
    );
  }

  protected override readPlainRows(_block: Buffer, start: number): number {
    return start;
  }

  protected override addRow(count: number): undefined {
    if (this.cells === undefined) return;
    const text = this.timeText();
    const time = this.cells.timeOf(text);
    if (Number.isNaN(time)) {
      this.timelessRows++;
      throw this.badValue(`${shown(text)} is not a time.`, TIME_CURE);
    }
    this.pairs.push(this.userIn(this.columns.reader));
    this.pairs.push(this.userIn(this.columns.owner));
    this.rowTimes.push(time);
    if (this.columns.count >= 0) this.counts.push(count);
  }
}

/** Reads a log again whose users are known. Undefined where it has no times. */
export async function readTimedLog(file: string, options: SourceOptions, ids: UserIds): Promise<TimedLog | undefined> {
  const reader = await readAgain(file, options, async (options) => {
    const reader = new TimedLogReader(file, options, {}, (id) => ids.indexOf(id) >= 0);
    await readSource(reader.account, options, withoutFrame(reader.account, options, reader));
    return reader;
  });
  if (reader.cells === undefined) return undefined;
  if (reader.timelessRows > 0)
    options.warn?.(`${file}: skipped ${counted(reader.timelessRows, "row")} without a time.`);
  const { rows, pairs } = rowsAmong(ids, reader.ids, reader.pairs.values);
  const counts = reader.counts.length > 0 ? valuesOfRows(rows, reader.counts.values) : undefined;
  return { pairs, times: valuesOfRows(rows, reader.rowTimes.values), counts, dated: reader.cells.dated };
}
