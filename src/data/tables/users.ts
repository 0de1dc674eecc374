import { InputError } from "../../errors.js";
import type { Cloud, Homes } from "../../model/dataset.js";
import { sharedCopy } from "../../model/numbers/shared-memory.js";
import type { Spans } from "../../model/replay/recorded-times.js";
import { totalOf } from "../../model/slaves/read-log.js";
import { GrowingList } from "../collections/growing-list.js";
import { IdTable, requireSoundId } from "../collections/id-table.js";
import { readAgain } from "../history/second-reading.js";
import { SpanCells, spanRoleOf } from "../history/time-cells.js";
import { Account, FOR_TIMELINE } from "../reading/account.js";
import { READ_LIMITS, requireWithinLimit } from "../reading/limits.js";
import type { ReadOptions } from "../reading/read-options.js";
import { counted, shown } from "../reading/wording.js";
import { readSource, withAllColumns } from "../sources/read-source.js";
import { NAMES_TOTALS } from "../text/cell-values.js";
import { withoutFrame } from "../text/printed-table.js";
import { FLOAT_IDS } from "../text/row-reader.js";
import { CloudNames } from "./cloud-names.js";
import { Conversions } from "./conversions.js";
import { chooseLatencyColumns } from "./latency-columns.js";
import { MONTH_CURE } from "./months.js";
import { ID_NAMES, LAT_NAMES, LON_NAMES } from "./table-header.js";
import { TableReader } from "./table-reader.js";
import { TimeColumn } from "./times.js";

export interface UsersTable {
  /** It is closed once the column of ids is settled. */
  readonly account: Account;
  readonly file: string;
  readonly headerLine: number;
  readonly ids: IdTable;
  readonly headings: readonly string[];
  readonly idColumn: number;
  /** Users whose row was skipped. */
  readonly dropped: IdTable;
  readonly clouds: readonly Cloud[];
  readonly storageCost: Float64Array;
  readonly trafficCost: Float64Array;
  readonly homes?: Homes;
  readonly latencies?: Float32Array;
  /** Per user, the clouds that she lists, then UNLISTED to the end of her row. */
  readonly listed?: Uint8Array;
  /** Per user, as `parseMonth` gives it, or −1. */
  readonly joined?: Int32Array;
  /** Where it has `since` or `until`. It is read again for them, so that only a timeline waits or fails for them. */
  readSpans?(): Promise<Partial<Spans>>;
}

export const UNLISTED = 255;
const COLUMNS = {
  id: ID_NAMES,
  lat: LAT_NAMES,
  lon: LON_NAMES,
  storage: ["storage", "storagecost", "size"],
  traffic: ["traffic", "trafficcost"],
  preferences: ["preferences", "preference", "prefs", "preferredclouds", "preferred", "clouds"],
  joined: ["joined", "joinmonth", "joiningmonth"],
  since: [] as string[],
  until: [] as string[],
};
const TIMED_COLUMNS = { ...COLUMNS, since: ["since"], until: ["until"] };
/** Headings that may mean a cost, which would be 1 for everyone if they were left out. */
const LIKE = { storage: /stor(age|ed)|disk|^size|_size/i, traffic: /traffic|egress|bandwidth|transfer/i };
export const USER_COLUMNS = { flag: "--user-columns", option: "userColumns" } as const;
const MISSING_COST = "Fill it in, or pass the value to take, as in --missing-cost 1.";
const MISSING_LATENCY = "To keep her and rank that cloud last, pass milliseconds, as in --missing-latency 9999.";
/** A spreadsheet adds up its values before it rounds them. */
const TOTALS_ROUNDING = 0.01;
const MOST_REMEMBERED_LISTS = 1 << 16;

/** A table that lists both 2 and 2.0 shows that its ids are text. */
export class RespelledTwins extends Error {}

class UsersReader extends TableReader<keyof typeof COLUMNS> {
  private readonly ids = new IdTable();
  private readonly dropped = new IdTable();
  private readonly lines = new GrowingList(Int32Array);
  private readonly storage = new GrowingList(Float64Array);
  private readonly traffic = new GrowingList(Float64Array);
  private readonly lat = new GrowingList(Float64Array);
  private readonly lon = new GrowingList(Float64Array);
  private readonly latencies = new GrowingList(Float32Array);
  private readonly listed = new GrowingList(Uint8Array);
  private readonly joined = new GrowingList(Int32Array);
  private readonly lists = new Map<string, Uint8Array>();
  private latencyColumns: number[] = [];
  private cloudNames?: CloudNames;
  private readonly times = new TimeColumn(this.options, (cause, cure) => this.error(cause, cure));
  private spanCells?: SpanCells;
  private atOrigin = 0;
  private firstZero?: string;

  constructor(
    file: string,
    options: ReadOptions,
    private clouds: readonly Cloud[],
    private readonly cloudsAreDefault: boolean,
    private readonly wantsSpans: boolean,
  ) {
    super(new Account(file, "users", options), options, wantsSpans ? TIMED_COLUMNS : COLUMNS, ["id"], USER_COLUMNS);
    this.conversions = new Conversions(clouds, (cause, cure) => this.error(cause, cure));
  }

  protected override begin(sample: (column: number) => string[]): void {
    const { lat, lon } = this.columns;
    if (lat < 0 !== lon < 0) throw this.error('The header needs both "lat" and "lon", or neither.');
    const isLocated = lat >= 0 || this.columns.preferences >= 0;
    const { clouds, columns } = chooseLatencyColumns(this, this.headings, this.clouds, {
      cloudsAreDefault: this.cloudsAreDefault,
      isLocated,
    });
    [this.clouds, this.latencyColumns] = [clouds, columns.map(({ column }) => column)];
    for (const [cloud, { column, unit }] of columns.entries()) {
      this.otherUses.set(column, `latency:${clouds[cloud].name}`);
      this.unitTexts.set(column, unit);
    }
    for (const role of ["storage", "traffic"] as const) {
      const column = this.columns[role] < 0 && !this.chosen?.columns[role] ? this.lookalike(LIKE[role], sample) : -1;
      if (column >= 0) throw this.question(role, column, `each user's ${role}`, "that is 1 for all");
    }
    this.times.learn(sample(this.columns.joined));
    this.beginSpans(sample);
  }

  private beginSpans(sample: (column: number) => string[]): void {
    const { headings, columns } = this;
    if (this.wantsSpans) {
      const { since, until } = columns;
      this.spanCells = new SpanCells({ since, until }, headings, sample, this.options, (cause, cure) =>
        this.error(cause, cure),
      );
      return;
    }
    for (const [column, heading] of headings.entries())
      if (spanRoleOf(heading) && !Object.values(columns).includes(column)) this.otherUses.set(column, FOR_TIMELINE);
  }

  get hasSpans(): boolean {
    return Math.max(this.columns.since, this.columns.until) >= 0 || this.account.allHeadings.some(spanRoleOf);
  }

  spans(): Partial<Spans> {
    const { since, until, dated } = this.spanCells?.spans ?? {};
    return { ...(this.columns.since >= 0 && { since }), ...(this.columns.until >= 0 && { until }), dated };
  }

  protected override wouldUse(heading: string): boolean {
    return super.wouldUse(heading) || /^(latency|rtt)/i.test(heading);
  }

  protected override dropRow(): string {
    const id = Buffer.from(this.row.text(this.columns.id));
    if (this.dropped.find(id, 0, id.length) < 0) this.dropped.add(id, 0, id.length);
    return "To drop such users and their edges, pass --skip-bad-rows.";
  }

  /** Nothing is kept until the whole row has passed, so that a bad one can be skipped. */
  protected readRow(): string | undefined {
    const { row, columns, options, ids, latencies, latencyColumns } = this;
    if (!this.isNewUser()) return "of users who were listed already";
    const storage =
      columns.storage < 0 ? 1 : this.amount(columns.storage, "storage cost", options.missingCost, MISSING_COST);
    const traffic =
      columns.traffic < 0 ? 1 : this.amount(columns.traffic, "traffic cost", options.missingCost, MISSING_COST);
    const lat = columns.lat < 0 ? 0 : this.degrees(columns.lat, "latitude");
    const lon = columns.lon < 0 ? 0 : this.degrees(columns.lon, "longitude");
    const list = columns.preferences < 0 ? undefined : this.readList();
    const joined = columns.joined < 0 || this.isMissing(columns.joined) ? -1 : this.readJoined();
    latencies.reserve(latencyColumns.length);
    for (let cloud = 0; cloud < latencyColumns.length; cloud++) {
      const latency = this.amount(latencyColumns[cloud], "latency", options.missingLatency, MISSING_LATENCY);
      latencies.items[latencies.length + cloud] = latency;
      if (latency === 0)
        this.firstZero ??= `${shown(this.headings[latencyColumns[cloud]])} on line ${this.account.placeOf(this.line).line}`;
    }

    latencies.length += latencyColumns.length;
    ids.add(row.bytes, row.starts[columns.id], row.ends[columns.id]);
    this.lines.push(this.line);
    this.storage.push(storage);
    this.traffic.push(traffic);
    this.lat.push(lat);
    this.lon.push(lon);
    this.joined.push(joined);
    this.spanCells?.take(row, ids.size);
    if (list !== undefined) this.listed.append(list);
    if (lat === 0 && lon === 0 && columns.lat >= 0) this.atOrigin++;
    return undefined;
  }

  /** Storage and traffic are added up, so they must be of one kind and for one period. */
  private requireOneBill(): void {
    const { met, billing } = this.conversions;
    const [storage = {}, traffic] = [met.get("storage"), met.get("traffic")];
    const refuse = (fault: string, cure: string): never => {
      const cause = `The column ${shown(this.headings[this.columns.traffic])} ${fault}.`;
      throw new InputError(cause, { file: this.file, line: this.headerLine, cure });
    };
    if ((storage.size && traffic?.currency) || (storage.currency && traffic?.size))
      refuse("cannot be added to the storage, since one is data and one is money", "Give both as one or the other.");
    if (traffic && !traffic["per time"] && (billing.period ?? "month") !== "month")
      refuse(
        `names no period, and storage is priced per ${billing.period}`,
        `Add (per ${billing.period}) or (per month).`,
      );
  }

  /** Such a row would double the bill. */
  private refuseTotals(): void {
    const { ids, columns } = this;
    const last = ids.size - 1;
    if (last < 2 || this.options.idsAsWritten || !NAMES_TOTALS.test(ids.at(last))) return;
    const addsUp = (costs: Float64Array): boolean =>
      Math.abs(2 * costs[last] - totalOf(costs)) < TOTALS_ROUNDING * costs[last];
    if (!(["storage", "traffic"] as const).some((role) => columns[role] >= 0 && addsUp(this[role].values))) return;
    throw new InputError(`The row ${shown(ids.at(last))} is the sum of the others, and so no user.`, {
      file: this.file,
      line: this.lines.items[last],
      cure: "Remove it, or pass --ids-as-written if she is one.",
    });
  }

  table(): UsersTable {
    const { file, ids, dropped, columns, account, atOrigin, firstZero } = this;
    this.requireOneBill();
    this.refuseTotals();
    if (firstZero)
      account.notes.add(`took a latency of exactly 0, often a lost ping, for her nearest cloud (first ${firstZero})`);
    if (atOrigin > 0)
      account.notes.add(
        `placed ${counted(atOrigin, "user")} at (0, 0), in the ocean, which often stands for an unknown home`,
      );
    if (ids.size === 0) throw new InputError("The file lists no users.", { file });
    const shared = (list: GrowingList<Float64Array>): Float64Array => sharedCopy(Float64Array, list.values);
    return {
      account,
      file,
      headerLine: this.headerLine,
      ids,
      headings: this.headings,
      idColumn: columns.id,
      dropped,
      clouds: this.conversions.billed(this.clouds),
      storageCost: shared(this.storage),
      trafficCost: shared(this.traffic),
      homes: columns.lat < 0 ? undefined : { lat: shared(this.lat), lon: shared(this.lon) },
      latencies: this.latencyColumns.length === 0 ? undefined : sharedCopy(Float32Array, this.latencies.values),
      listed: columns.preferences < 0 ? undefined : this.listed.values,
      joined: columns.joined < 0 ? undefined : this.joined.values,
    };
  }

  private isNewUser(): boolean {
    const { row, ids, file, line } = this;
    const { id } = this.columns;
    this.makePlain(id);
    const earlier = row.isEmpty(id) ? -1 : ids.find(row.bytes, row.starts[id], row.ends[id]);
    if (earlier >= 0) {
      if (this.account.notes.has(FLOAT_IDS)) throw new RespelledTwins();
      if (this.options.skipDuplicates) return false;
      const cause = `The user ${shown(row.text(id))} is listed twice, first on line ${this.lines.items[earlier]}.`;
      throw this.error(cause, "Remove one row, or pass --skip-duplicates to keep the first.");
    }
    if (row.isEmpty(id)) throw this.badValue("The user's id is missing.");
    if (row.isNull(id) && !this.options.idsAsWritten)
      this.account.notes.add(`took ${shown(row.text(id))} as a user, though it is spelled like a null`);
    if (!row.isDigits(id)) requireSoundId(row.text(id), { file, line }, this.options.idsAsWritten);
    if (ids.size >= READ_LIMITS.users || (ids.size + 1) * this.clouds.length > READ_LIMITS.usersTimesClouds) {
      requireWithinLimit("users", ids.size + 1, { file, line });
      requireWithinLimit("usersTimesClouds", (ids.size + 1) * this.clouds.length, { file, line });
    }
    return true;
  }

  private readJoined(): number {
    const text = this.timeText();
    const month = this.times.monthOf(text);
    if (month < 0) throw this.badValue(`The joining month ${shown(text)} is not a month.`, MONTH_CURE);
    return month;
  }

  private readList(): Uint8Array {
    const text = this.row.isNull(this.columns.preferences) ? "" : this.row.text(this.columns.preferences);
    let list = this.lists.get(text);
    if (list !== undefined) return list;
    this.cloudNames ??= new CloudNames(this.clouds, (cause, cure) => this.badValue(cause, cure));
    const clouds = this.cloudNames.list(text);
    if (clouds.length === 0 && this.columns.lat < 0 && this.latencyColumns.length === 0) {
      throw this.badValue("The preferences are missing.");
    }
    list = new Uint8Array(this.clouds.length).fill(UNLISTED);
    list.set(clouds);
    if (this.lists.size < MOST_REMEMBERED_LISTS) this.lists.set(text, list);
    return list;
  }
}

export async function readUsers(
  file: string,
  options: ReadOptions,
  clouds: readonly Cloud[],
  cloudsAreDefault: boolean,
): Promise<UsersTable> {
  const read = async (own: ReadOptions, wantsSpans: boolean): Promise<UsersReader> => {
    const reader = new UsersReader(file, own, clouds, cloudsAreDefault, wantsSpans);
    await readSource(reader.account, own, withoutFrame(reader.account, own, reader));
    return reader;
  };
  const readSpans = async (): Promise<Partial<Spans>> =>
    (await readAgain(file, options, (own) => read(own, true))).spans();
  const reader = await withAllColumns(options, (own) => read(own, false));
  return { ...reader.table(), ...(reader.hasSpans && { readSpans }) };
}
