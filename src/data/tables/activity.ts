import { InputError } from "../../errors.js";
import type { Activity } from "../../model/dataset.js";
import { GrowingList } from "../collections/growing-list.js";
import { Account } from "../reading/account.js";
import { requireWithinLimit } from "../reading/limits.js";
import type { ReadOptions } from "../reading/read-options.js";
import type { SourceOptions } from "../reading/source-options.js";
import { shown } from "../reading/wording.js";
import { readSource, withAllColumns } from "../sources/read-source.js";
import { readTextNow } from "../text/read-text.js";
import { Conversions } from "./conversions.js";
import { FIRST_CALENDAR_MONTH, formatMonth, MONTH_CURE } from "./months.js";
import { ID_NAMES } from "./table-header.js";
import { TableReader } from "./table-reader.js";
import { TimeColumn } from "./times.js";
import type { UsersTable } from "./users.js";

/** Who wrote how many gigabytes in which month, as `parseMonth` counts them. Entries for one user and month add up. */
export class ActivityLog {
  readonly users = new GrowingList(Int32Array);
  readonly months = new GrowingList(Int32Array);
  readonly volumes = new GrowingList(Float64Array);

  add(user: number, month: number, volume: number): void {
    this.users.push(user);
    this.months.push(month);
    this.volumes.push(volume);
  }
}

type Users = Pick<UsersTable, "ids" | "joined" | "clouds"> & Partial<Pick<UsersTable, "dropped">>;

const COLUMNS = {
  id: ID_NAMES,
  month: ["month", "period", "date"],
  volume: ["volume", "gigabytes", "gb", "written", "volumegb"],
};

class ActivityReader extends TableReader<keyof typeof COLUMNS> {
  readonly log = new ActivityLog();
  private readonly times = new TimeColumn(this.options, (cause, cure) => this.error(cause, cure));
  private readonly monthsByText = new Map<string, number>();

  constructor(
    file: string,
    options: ReadOptions,
    private readonly users: Users,
  ) {
    super(new Account(file, "activity", options), options, COLUMNS, ["id", "month", "volume"]);
    this.conversions = new Conversions(users.clouds, (cause, cure) => this.error(cause, cure));
  }

  protected override begin(sample: (column: number) => string[]): void {
    this.times.learn(sample(this.columns.month));
  }

  protected readRow(): string | undefined {
    const { row, columns, users } = this;
    this.makePlain(columns.id);
    const user = row.isEmpty(columns.id) ? -1 : users.ids.find(row.bytes, row.starts[columns.id], row.ends[columns.id]);
    if (user < 0) {
      const id = row.text(columns.id);
      if (row.isNull(columns.id)) return "without a user";
      if (!this.options.skipUnknownUsers && (users.dropped?.indexOf(id) ?? -1) < 0)
        this.doubtRow(
          this.error(`The user ${shown(id)} is not in the dataset.`),
          "To drop such rows, pass --skip-unknown-users.",
        );
      return "of unknown users";
    }
    const text = this.timeText();
    const month = this.monthsByText.get(text) ?? this.times.monthOf(text);
    if (month < 0) throw this.error(`${shown(text)} is not a month.`, MONTH_CURE);
    if (this.monthsByText.size < 10_000) this.monthsByText.set(text, month);
    const volume = this.amount(columns.volume, "volume");
    const joined = users.joined?.[user] ?? -1;
    if (volume > 0 && month < joined) {
      const cause = `The user ${shown(row.text(columns.id))} writes in month ${formatMonth(month)}, but joins in ${formatMonth(joined)}.`;
      throw this.error(cause);
    }
    this.log.add(user, month, volume);
    return undefined;
  }
}

/** A user with no joining month joins when she first writes, or at the start if she never does. */
export function activityOf(log: ActivityLog, userCount: number, joined?: Int32Array, file?: string): Activity {
  const [users, months, volumes] = [log.users.values, log.months.values, log.volumes.values];
  let [first, last] = [Infinity, -1];
  for (const list of [months, joined ?? []]) {
    for (const month of list) {
      if (month >= 0 && month < first) first = month;
      if (month > last) last = month;
    }
  }
  if (months.length === 0) throw new InputError("There is no activity.", { file });
  const isCalendar = last >= FIRST_CALENDAR_MONTH;
  if (isCalendar && first < FIRST_CALENDAR_MONTH) {
    throw new InputError("Some months are dates and others are numbers.", { file, cure: MONTH_CURE });
  }
  const monthCount = last - first + 1;
  requireWithinLimit("months", monthCount, { file });

  const NEVER = 0xffff;
  const joinMonth = new Uint16Array(userCount).fill(NEVER);
  const starts = new Int32Array(monthCount + 1);
  for (let entry = 0; entry < users.length; entry++) {
    starts[months[entry] - first + 1]++;
    if (volumes[entry] > 0) joinMonth[users[entry]] = Math.min(joinMonth[users[entry]], months[entry] - first);
  }
  for (let user = 0; user < userCount; user++) {
    if (joined !== undefined && joined[user] >= 0) joinMonth[user] = joined[user] - first;
    else if (joinMonth[user] === NEVER) joinMonth[user] = 0;
  }
  for (let month = 0; month < monthCount; month++) starts[month + 1] += starts[month];
  const next = starts.slice();
  const writers = new Int32Array(users.length);
  const amounts = new Float64Array(users.length);
  for (let entry = 0; entry < users.length; entry++) {
    const place = next[months[entry] - first]++;
    writers[place] = users[entry];
    amounts[place] = volumes[entry];
  }
  return {
    monthCount,
    firstMonth: isCalendar ? formatMonth(first) : undefined,
    firstNumber: isCalendar ? undefined : first,
    joinMonth,
    written: writtenFrom(starts, writers, amounts),
  };
}

function writtenFrom(starts: Int32Array, writers: Int32Array, amounts: Float64Array): Activity["written"] {
  return (month, gigabytes) => {
    gigabytes.fill(0);
    for (let at = starts[month]; at < starts[month + 1]; at++) gigabytes[writers[at]] += amounts[at];
  };
}

/** A plain file is read only when something is asked of it, so that commands with no use for months pay nothing. */
export async function readActivity(
  file: string,
  options: SourceOptions,
  users: Users,
  isPlain: boolean,
): Promise<Activity> {
  if (isPlain) return lazyActivity(file, options, users);
  return withAllColumns(options, async (options) => {
    const reader = new ActivityReader(file, options, users);
    await readSource(reader.account, options, reader);
    reader.account.close();
    return activityOf(reader.log, users.ids.size, users.joined, file);
  });
}

function lazyActivity(file: string, options: ReadOptions, users: Users): Activity {
  let activity: Activity | undefined;
  const read = (): Activity => {
    if (activity !== undefined) return activity;
    const reader = new ActivityReader(file, options, users);
    readTextNow(file, options, reader);
    reader.account.requireSameColumns();
    reader.account.close();
    activity = activityOf(reader.log, users.ids.size, users.joined, file);
    return activity;
  };
  return {
    get monthCount() {
      return read().monthCount;
    },
    get firstMonth() {
      return read().firstMonth;
    },
    get firstNumber() {
      return read().firstNumber;
    },
    get joinMonth() {
      return read().joinMonth;
    },
    written: (month, gigabytes) => read().written(month, gigabytes),
  };
}
