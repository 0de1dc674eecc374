// Tells how a file of check-ins is delimited, and which columns hold the user, the time and the place.
import { InputError } from "../../errors.js";
import { DATE_ORDERS, type ReadOptions } from "../reading/read-options.js";
import { shownList } from "../reading/wording.js";
import { findColumn, flagWith, isPosition, noSuchColumn, parseColumnRoles } from "../tables/column-choice.js";
import { haveRowNames, ROW_NAMES } from "../tables/row-names.js";
import { headingKey, ID_NAMES, LAT_NAMES, LON_NAMES } from "../tables/table-header.js";
import { TimeColumn } from "../tables/times.js";
import { BAR, COMMA, SEMICOLON, SPACE, splitLine, TAB } from "../text/row.js";
import { sampleRows } from "../text/sample-rows.js";

export interface CheckInLayout {
  readonly delimiter: number;
  /** Of the user, the time, the latitude and the longitude. */
  readonly columns: readonly number[];
  /** The last line that is no check-in. */
  readonly headerLine: number;
  readonly headings: readonly string[];
  /** The first check-ins. */
  readonly rows: readonly string[][];
}

const ROLES = ["user", "time", "lat", "lon"] as const;
const FLAG = "--checkin-columns";
export const CHECK_IN_COLUMNS = { flag: FLAG, option: "checkinColumns" } as const;
const NAMES = [
  // Beside a user's id, a plain "id" is the check-in's own.
  ["userid", "user", "uid", "authorid", "personid", "memberid", "accountid", "username", "screenname", ...ID_NAMES],
  ["time", "checkintime", "timestamp", "datetime", "date", "utctime", "createdat", "utctimestamp", "localtime"],
  LAT_NAMES,
  LON_NAMES,
];

const anyOrder = DATE_ORDERS.map((dateOrder) => new TimeColumn({ dateOrder }, (cause) => new Error(cause)));

function isTime(text: string): boolean {
  try {
    return anyOrder.some((times) => !Number.isNaN(times.timeOf(text)));
  } catch {
    // Only a time is refused for its zone.
    return true;
  }
}

/** A table's own id differs in every row, where users come back. */
function isRowId(rows: readonly string[][], column: number): boolean {
  return rows.length >= 4 && new Set(rows.map((cells) => cells[column])).size === rows.length;
}

export function detectCheckInLayout(lines: readonly string[], file: string, options: ReadOptions): CheckInLayout {
  const delimiters = [TAB, SEMICOLON, COMMA, BAR, SPACE];
  const fits = delimiters.map((delimiter) => lines.filter((line) => splitLine(line, delimiter).length >= 4).length);
  const delimiter = delimiters[fits.findIndex((count) => count >= Math.max(...fits) / 2)];
  const rows = lines.map((line) => splitLine(line, delimiter, options.quotes));
  if (
    haveRowNames(rows[0], sampleRows(lines.slice(1), delimiter, options.quotes), lines[1]?.startsWith('"')) &&
    !rows[0].some(isTime)
  )
    rows[0].unshift(ROW_NAMES);
  const chosen = parseColumnRoles(options.checkinColumns, ROLES, FLAG);
  const choices = ROLES.map((role) => chosen[role]);
  const locate = (cells: readonly string[]): number[] => {
    const keys = cells.map(headingKey);
    return choices.map((choice, role) =>
      choice === undefined
        ? keys.indexOf(NAMES[role].find((name) => keys.includes(name)) ?? "?")
        : findColumn(choice, cells),
    );
  };
  const settle = (columns: number[], headerLine: number, headings: string[]): CheckInLayout => {
    if (new Set(columns).size === columns.length)
      return { delimiter, columns, headerLine, headings, rows: rows.slice(headerLine) };
    throw new InputError("One column would be read as two things.", { file, cure: `Name all four with ${FLAG}.` });
  };

  for (const [index, cells] of choices.every((choice) => isPosition(choice ?? "")) ? [] : rows.entries()) {
    const columns = locate(cells);
    if (columns[2] < 0 || columns[3] < 0 || cells.some((cell) => /^-?\d+[.,]\d+$/.test(cell))) continue;
    const below = rows.slice(index + 1).filter((row) => row.length >= 4);
    const free = [...cells.keys()].filter((column) => !columns.includes(column) && below.length > 0);
    const times = free.filter((column) => below.every((row) => isTime(row[column] ?? "")));
    const keys = cells.map(headingKey);
    if (columns[1] < 0 && chosen.time === undefined && times.length === 0 && keys.includes("year"))
      columns[1] = keys.indexOf("month");
    const isGuessed = columns[1] < 0 && chosen.time === undefined && times.length === 1;
    if (isGuessed) columns[1] = times[0];
    // SNAP's order needs no names.
    if (columns[0] < 0 && chosen.user === undefined && columns.join() === "-1,1,2,3") columns[0] = 0;
    const place = { file, line: index + 1 };
    const lacking = columns.indexOf(-1);
    if (lacking >= 0) {
      if (choices[lacking] !== undefined) throw noSuchColumn(choices[lacking], cells, FLAG, place);
      const [likely = lacking] = lacking === 1 && times.length > 0 ? times : free.filter((at) => !times.includes(at));
      const cure = `Name it, as in ${flagWith(CHECK_IN_COLUMNS, options, { [ROLES[lacking]]: likely + 1 })}.`;
      throw new InputError(`None of ${shownList(cells)} is known as the ${ROLES[lacking]}.`, { ...place, cure });
    }
    const mayBeUsers = free.filter((column) => !columns.includes(column) && !isRowId(below, column));
    if (
      chosen.user === undefined &&
      headingKey(cells[columns[0]]) === "id" &&
      isRowId(below, columns[0]) &&
      mayBeUsers.length > 0
    ) {
      const cause = `"id" differs in every row, so it may number the check-ins, and the user may be ${shownList(mayBeUsers.map((at) => cells[at]))}.`;
      const flags = [mayBeUsers[0] + 1, "id"].map((user) => flagWith(CHECK_IN_COLUMNS, options, { user }));
      throw new InputError(cause, { ...place, cure: `Pass ${flags.join(" or ")}.` });
    }
    if (cells.length > 4) {
      const taken = shownList(columns.map((column) => cells[column]));
      if (isGuessed || columns.join() !== "0,1,2,3")
        options.warn?.(`${file}: took ${taken} as user, time, latitude and longitude.`);
    }
    return settle(columns, index + 1, cells);
  }
  const first = Math.max(
    0,
    rows.findIndex((cells) => cells.length >= 4),
  );
  const unfound = choices.find(
    (choice) => choice !== undefined && (!isPosition(choice) || findColumn(choice, rows[first]) < 0),
  );
  if (unfound !== undefined) throw noSuchColumn(unfound, rows[first], FLAG, { file, line: first + 1 });
  const columns = choices.map((choice, role) => (choice === undefined ? role : Number(choice) - 1));
  // Above the first row with a digit in its time, there can only be a title or a header.
  const firstData = rows.findIndex(
    (cells) => cells.length >= 4 && (/\d{4}/.test(cells[columns[1]]) || isTime(cells[columns[1]] ?? "")),
  );
  const hasTitle = rows.slice(0, Math.max(0, firstData)).every((cells) => !/^\d+$/.test(cells[columns[0]] ?? ""));
  return settle(columns, hasTitle ? Math.max(0, firstData) : 0, []);
}
