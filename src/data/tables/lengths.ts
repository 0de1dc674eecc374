// Lengths of time as flags give them, such as 90d or 2 months.

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;
/** The units that always last as long. */
export const MILLISECONDS = { hour: HOUR, day: DAY, week: 7 * DAY };

const UNITS = ["hour", "day", "week", "month", "year"] as const;
const LENGTH = /^(\d*\.?\d+)?\s*(?:(h)(?:ours?)?|(d)(?:ays?)?|(w)(?:eeks?)?|(mo)(?:nths?)?|(y)(?:ears?)?)?$/i;

export interface Length {
  readonly count: number;
  /** Absent for a plain number, which counts numbered steps. */
  readonly unit?: (typeof UNITS)[number];
}

/** Undefined for text that is no length above 0. */
export function parseLength(text: string): Length | undefined {
  const [whole, digits, ...units] = LENGTH.exec(text.trim()) ?? [];
  const count = Number(digits ?? 1);
  return whole && count > 0 ? { count, unit: UNITS[units.findIndex(Boolean)] } : undefined;
}
