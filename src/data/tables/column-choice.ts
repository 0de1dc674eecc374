// Columns as the user names them: by heading, or by position from 1.
import { InputError, type InputErrorDetails } from "../../errors.js";
import type { ReadOptions } from "../reading/read-options.js";
import { shown, shownList } from "../reading/wording.js";

/** As a choice, it says that the table has no such column. */
export const NO_COLUMN = "none";

export const isPosition = (choice: string): boolean => /^[1-9]\d*$/.test(choice);

/** A flag that gives columns their roles. */
export interface ColumnFlag {
  readonly flag: string;
  readonly option: "userColumns" | "readColumns" | "placementColumns" | "checkinColumns";
}

/** A column's heading if a flag can hold that as it is, and else its position. */
export function headingOrPosition(headings: readonly string[], column: number): string {
  const heading = headings[column] ?? "";
  const isName = /^[\p{L}_][\w.]*$/u.test(heading) && headings.indexOf(heading) === headings.lastIndexOf(heading);
  return isName ? heading : String(column + 1);
}

/** The flag with more choices, to paste. It takes the place of an earlier one, so it repeats that one's other choices. */
export function flagWith(
  { flag, option }: ColumnFlag,
  options: ReadOptions,
  more: Record<string, string | number>,
): string {
  const kept = options[option]?.split(",").filter((item) => !(item.split("=")[0].trim() in more)) ?? [];
  const value = [...kept, ...Object.entries(more).map((choice) => choice.join("="))].join(",");
  return `${flag} ${/^[\p{L}\w.,=-]+$/u.test(value) ? value : `"${value}"`}`;
}

/** Reads the likes of "id=user_id,lat=3". */
export function parseColumnRoles<Role extends string>(
  text: string | undefined,
  roles: readonly Role[],
  flag: string,
): Partial<Record<Role, string>> {
  const choices: Partial<Record<Role, string>> = {};
  for (const item of text?.split(",") ?? []) {
    const [, name, choice] = /^\s*(\w+)\s*=\s*(\S.*?)\s*$/.exec(item) ?? [];
    const role = roles.find((known) => known === name);
    if (role === undefined || role in choices) {
      const cure = `Write role=column once for any of ${roles.join(", ")}, as in ${roles[0]}=2.`;
      throw new InputError(`${flag} cannot take ${shown(item)}.`, { cure });
    }
    choices[role] = choice;
  }
  return choices;
}

/** −1 if there is no such column. */
export function findColumn(choice: string, headings: readonly string[]): number {
  if (/^\d+$/.test(choice)) return Number(choice) <= headings.length ? Number(choice) - 1 : -1;
  const exact = headings.indexOf(choice);
  return exact >= 0 ? exact : headings.findIndex((heading) => heading.toLowerCase() === choice.toLowerCase());
}

export function noSuchColumn(
  choice: string,
  cells: readonly string[],
  flag: string,
  place: InputErrorDetails,
): InputError {
  const cause = `${flag} names the column ${shown(choice)}, but this row has ${shownList(cells)}.`;
  return new InputError(cause, { ...place, cure: "Give a heading, or a position from 1." });
}
