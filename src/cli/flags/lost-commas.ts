// PowerShell takes an unquoted `a,b` for an array, and the script by which npm starts a command passes that on as `a b`.
import { existsSync } from "node:fs";
import { SETTING_NAMES, settingEntry, spelled } from "../../model/settings/setting-table.js";

/** The items of these have no spaces, unless they are paths. */
const PLAIN_LISTS = new Set([
  ...["strategies", "against", "sweep", "setting", "range", "only", "budget", "sizes", "columns"],
  ...["region", "edge-columns"],
  ...SETTING_NAMES.filter((name) => settingEntry(name).kind.isList).map((name) => spelled(name)),
]);
/** These list assignments, whose values may have spaces, as in `id=User ID,lat=3`. */
const ASSIGNMENT_LISTS = /^(edges-where|edge-times|\w+-columns)$/;
/** As in `national:users=1000,seed=2`, which may stand anywhere. */
const WITH_OPTIONS = /:[A-Za-z_][\w-]*=/;
const NARROWED_CLOUDS = /^[\w-]{2,}:/;

type StartsItem = (word: string, previous: string) => boolean;

const anyWord: StartsItem = (word, previous) => /^[^=:]/.test(word) && /[^=:]$/.test(previous);
/** In `Account Status=open` no assignment comes before the space, so it is part of a name. */
const nextAssignment: StartsItem = (word, previous) => previous.includes("=") && /^[^=!]+!?=/.test(word);

function itemRuleOf(flag: string, value: string): StartsItem | undefined {
  if (PLAIN_LISTS.has(flag) || (flag === "clouds" && NARROWED_CLOUDS.test(value))) return anyWord;
  return ASSIGNMENT_LISTS.test(flag) || WITH_OPTIONS.test(value) ? nextAssignment : undefined;
}

/** How many of the first words make up the path of something that exists, with any options after it. At least one. */
function wordsInPath(words: readonly string[]): number {
  const isPath = (count: number): boolean => {
    const last = words[count - 1].split(WITH_OPTIONS)[0];
    return existsSync([...words.slice(0, count - 1), last].join(" "));
  };
  return words.findLastIndex((_, at) => at === 0 || isPath(at + 1)) + 1;
}

function withCommas(flag: string, value: string): string {
  // PowerShell would have left no comma.
  const startsItem = value.includes(",") ? undefined : itemRuleOf(flag, value);
  if (startsItem === undefined) return value;
  const items: string[] = [];
  for (const words = value.split(" "); words.length > 0; ) {
    const word = words.splice(0, wordsInPath(words)).join(" ");
    if (items.length === 0 || startsItem(word, items[items.length - 1])) items.push(word);
    else items[items.length - 1] += ` ${word}`;
  }
  return items.join(",");
}

/** The arguments with the commas that PowerShell took out of their lists. Each change is told. */
export function restoreCommas(args: readonly string[], warn: (message: string) => void): string[] {
  return args.map((arg, at) => {
    const [, prefix = "", value] = /^(--[\w-]+=)?(.*)$/s.exec(arg) as RegExpExecArray;
    const flag = /^--([\w-]+)=?$/.exec(prefix || (args[at - 1] ?? ""))?.[1] ?? "";
    const restored = withCommas(flag, value);
    if (restored !== value) {
      warn(`"${value}" is read as "${restored}", since PowerShell turns commas into spaces. Put a list in quotes.`);
    }
    return prefix + restored;
  });
}
