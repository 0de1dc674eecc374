// The times of a history, as tables write them.
import type { InputError } from "../../errors.js";
import type { Spans } from "../../model/replay/recorded-times.js";
import { GrowingList } from "../collections/growing-list.js";
import type { ReadOptions } from "../reading/read-options.js";
import { shown } from "../reading/wording.js";
import { lacksZone } from "../tables/split-time.js";
import { headingKey } from "../tables/table-header.js";
import { TimeColumn } from "../tables/times.js";
import { zoneInHeading } from "../tables/zones.js";
import { isNullValue } from "../text/cell-values.js";
import type { Row } from "../text/row.js";

type Refuse = (cause: string, cure: string) => InputError;

export const SPAN_ROLES = ["since", "until"] as const;
export type SpanRole = (typeof SPAN_ROLES)[number];

export const spanRoleOf = (heading: string): SpanRole | undefined =>
  SPAN_ROLES.find((role) => role === headingKey(heading));

const STEP = /^\d{1,3}(\.\d+)?$/;
/** Such a number can only be seconds since 1970. Large logs are full of them, so they skip the other forms. */
const SECONDS = /^1[0-8]\d{8}$/;
export const TIME_CURE = "Write times as 2024-07-01 or 2024-07-01T09:30:00Z, or number the periods from 0 to 999.";

/** A table's times are all dates, or all numbered steps. */
export class TimeCells {
  dated?: boolean;
  private readonly dates: TimeColumn;

  constructor(
    options: ReadOptions,
    private readonly refuse: Refuse,
    sample: readonly (string | undefined)[],
  ) {
    this.dates = new TimeColumn(options, refuse);
    this.dates.learn(sample);
  }

  /** NaN for text that is no time. */
  timeOf(text: string): number {
    const dated = !STEP.test(text);
    const time = !dated ? Number(text) : SECONDS.test(text) ? 1000 * Number(text) : this.dates.timeOf(text);
    if (Number.isNaN(time)) return time;
    this.dated ??= dated;
    if (dated === this.dated) return time;
    throw this.refuse(
      `The time ${shown(text)} is a ${dated ? "date" : "number"}, and earlier ones are not.`,
      TIME_CURE,
    );
  }
}

/** Collects the columns `since` and `until` of a table. One that it lacks is −1. */
export class SpanCells {
  private readonly since = new GrowingList(Float64Array);
  private readonly until = new GrowingList(Float64Array);
  private readonly times: TimeCells;
  private readonly zones: Readonly<Record<SpanRole, string | undefined>>;

  constructor(
    readonly columns: Readonly<Record<SpanRole, number>>,
    headings: readonly string[],
    sample: (column: number) => (string | undefined)[],
    options: ReadOptions,
    private readonly refuse: Refuse,
  ) {
    const used = Object.values(columns).filter((column) => column >= 0);
    this.times = new TimeCells(options, refuse, used.flatMap(sample));
    this.zones = {
      since: zoneInHeading(headings[columns.since] ?? ""),
      until: zoneInHeading(headings[columns.until] ?? ""),
    };
  }

  /** Gives the row's span to every entry that lacks one, up to `count` in all. */
  take(row: Row, count: number): void {
    const since = this.timeIn(row, "since") ?? Number.NEGATIVE_INFINITY;
    const until = this.timeIn(row, "until") ?? Number.POSITIVE_INFINITY;
    if (until < since) {
      const [start, end] = SPAN_ROLES.map((role) => shown(row.text(this.columns[role])));
      throw this.refuse(
        `This row ends at ${end}, before it starts at ${start}.`,
        "Mend it, or leave until blank for never.",
      );
    }
    while (this.since.length < count) {
      this.since.push(since);
      this.until.push(until);
    }
  }

  get spans(): Spans {
    return { since: this.since.values, until: this.until.values, dated: this.times.dated };
  }

  private timeIn(row: Row, role: SpanRole): number | undefined {
    const text = this.columns[role] < 0 ? "" : row.text(this.columns[role]);
    if (text === "" || isNullValue(text)) return undefined;
    const zone = this.zones[role];
    const time = this.times.timeOf(zone && lacksZone(text) ? `${text} ${zone}` : text);
    if (Number.isNaN(time)) throw this.refuse(`The ${role} ${shown(text)} is not a time.`, TIME_CURE);
    return time;
  }
}
