// What a check did not establish. An answer says all of it, so that "holds" is not taken for more than it is.
import { formatNumber, list, plainLine, plural } from "../../report/text.js";
import type { OpenField } from "./compare-record.js";
import type { CheckResult, MissingSeeds } from "./result.js";

const MOST_NAMED = 5;

export interface Remark {
  readonly brief: string;
  /** Where the brief form leaves names out. */
  readonly whole?: string;
}

/** Why an honest record may differ in each. */
const DOUBTS: Readonly<Record<OpenField, (results: string) => string>> = {
  key: (results) =>
    `The key of ${results} is not the one that this build makes. Another build or a --budget explains that, and so does an edited seed, option or setting.`,
  repair: (results) => `Today's placement was repaired by other moves in ${results} than this build makes.`,
  qosBounds: (results) => `The QoS bounds of ${results} are not those of the stored parts, which a repair may explain.`,
  "dataset.name": (results) => `In ${results} the data has another name than was given.`,
};

function naming(opening: string, names: readonly string[]): Remark[] {
  const sentence = (some: readonly string[]): string => plainLine(`${opening} ${list(some)}.`);
  if (names.length <= MOST_NAMED) return names.length > 0 ? [{ brief: sentence(names) }] : [];
  const others = `${formatNumber(names.length - MOST_NAMED)} more`;
  return [{ brief: sentence([...names.slice(0, MOST_NAMED), others]), whole: sentence(names) }];
}

function describeMissing({ name, seeds }: MissingSeeds): string {
  const isOne = seeds.length === 1 && seeds[0][0] === seeds[0][1];
  const stretches = seeds.map(([first, last]) => (first === last ? first : `${first}..${last}`));
  return `${isOne ? "seed" : "seeds"} ${stretches.join(", ")} (${name})`;
}

export function remarksOn(result: CheckResult): Remark[] {
  const { findings, notGiven = [], missingSeeds = [], unread = [], uncheckable = [] } = result;
  const skipped = findings.filter(({ status }) => status === "skipped").length;
  const passedOver = `${formatNumber(skipped)} more ${skipped > 1 ? "were" : "was"} not checked, being on data that was not given:`;
  const doubts = Object.entries(DOUBTS).flatMap(([field, words]) => {
    const count = findings.filter(({ unconfirmed }) => unconfirmed?.includes(field)).length;
    return count > 0 ? { brief: words(plural(count, "result")) } : [];
  });
  return [
    ...(skipped > 0 ? naming(passedOver, notGiven) : []),
    ...naming("Missing between the other seeds, or beside a rival's:", missingSeeds.map(describeMissing)),
    ...doubts,
    ...naming("Not read:", unread),
    ...(uncheckable.length > 0 ? [{ brief: `Not checkable: ${uncheckable.join("; ")}.` }] : []),
  ];
}
