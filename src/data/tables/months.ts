/** Calendar months are counted from January of the year 0, so all are above this, and numbered months below. */
export const FIRST_CALENDAR_MONTH = 12 * 1900;

const NAMES = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/** From 1, or 0 for no month's name. */
export const namedMonth = (name: string): number => NAMES.indexOf(name.slice(0, 3).toLowerCase()) + 1;

/** Two digits stand for a year from 1970 to 2069. */
export function fullYear(digits: string): number {
  const year = Number.parseInt(digits, 10);
  return year >= 100 ? year : year + (year < 70 ? 2000 : 1900);
}

/** Reads a month's number from 0, or a date that leaves no doubt of its month. −1 for anything else. */
export function parseMonth(text: string): number {
  if (/^\d{1,3}$/.test(text)) return Number(text);
  const yearFirst = /^(\d{4})(?:[-/](\d\d?)(?:[-/]\d\d?)?|(\d\d))$/.exec(text);
  const yearLast = /^(?:(\d\d?)[-/.]|([a-z]{3})[a-z]*[- ])(\d{4})$/i.exec(text);
  const year = Number(yearFirst?.[1] ?? yearLast?.[3]);
  const month = Number(yearFirst?.[2] ?? yearFirst?.[3] ?? yearLast?.[1] ?? namedMonth(yearLast?.[2] ?? ""));
  return year >= 1900 && month >= 1 && month <= 12 ? 12 * year + month - 1 : -1;
}

export function formatMonth(month: number): string {
  if (month < FIRST_CALENDAR_MONTH) return String(month);
  return `${Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, "0")}`;
}

export const MONTH_CURE = "Write months as 2010-03, or number them from 0.";
