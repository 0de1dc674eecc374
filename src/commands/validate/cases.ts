// Where the candidate wins and where it loses: families × settings, in mean costs.
import { distinctBy } from "../../group-by.js";
import { describeDifference, describeShare } from "../../report/runs/describe.js";
import type { Cell, Table } from "../../report/tables/table.js";
import { plural, shorten } from "../../report/text.js";
import { placesOf } from "./contest.js";
import { candidateName, markedLabels, syntheticNote } from "./tables.js";
import type { Case, Contest, Match } from "./validation.js";

type Place = Omit<Case, "ratio">;

const LONGEST_FAMILY = 24;

const ratioAt = ({ cases = [] }: Match, { family, setting }: Place): number | undefined =>
  cases.find((one) => one.family === family && one.setting === setting)?.ratio;

const ratiosAt = (matches: readonly Match[], place: Place): number[] =>
  matches.flatMap((match) => ratioAt(match, place) ?? []);

/** `sized` adds the largest loss, or where there is none the smallest win. */
function tallyCell(ratios: readonly number[], baselines: number, sized: boolean): Cell {
  if (ratios.length === 0) return undefined;
  const worst = Math.max(...ratios);
  const counts = {
    wins: ratios.filter((ratio) => ratio < 1).length,
    ties: ratios.filter((ratio) => ratio === 1).length,
    loses: ratios.filter((ratio) => ratio > 1).length,
  };
  const tally = Object.entries(counts).flatMap(([verb, count]) =>
    count === 0 ? [] : baselines > 1 ? `${verb} ${count}` : verb,
  );
  const several = (worst > 1 ? counts.loses : counts.wins) > 1;
  const size = ` by ${several ? (worst > 1 ? "up to " : "at least ") : ""}${describeShare(Math.abs(worst - 1))}`;
  return {
    text: tally.join(", ") + (sized && worst !== 1 ? size : ""),
    value: worst,
    tone: counts.wins > 0 ? (counts.loses > 0 ? "warning" : "good") : counts.loses > 0 ? "failed" : undefined,
  };
}

export interface Room {
  /** Whether a cell says by how much. @default true */
  readonly sized?: boolean;
  /** Where there are more, those with the largest losses are shown. @default all */
  readonly families?: number;
  readonly settings?: number;
}

export function tallyTable(contest: Contest, { sized = true, ...most }: Room = {}): Table {
  const { matches, standings } = contest;
  const places = placesOf(contest.problems);
  const shown = (side: keyof Place, count = places.length): { names: string[]; more: number } => {
    const all = [...new Set(places.map((place) => place[side]))];
    const worstAt = (name: string): number =>
      Math.max(
        0,
        ...matches.flatMap(({ cases = [] }) => cases.filter((one) => one[side] === name).map(({ ratio }) => ratio)),
      );
    const kept = all.toSorted((one, other) => worstAt(other) - worstAt(one)).slice(0, count);
    return { names: all.filter((name) => kept.includes(name)), more: all.length - kept.length };
  };
  const [families, settings] = [shown("family", most.families), shown("setting", most.settings)];
  const rivals = matches.length > 1 ? `the ${matches.length} baselines` : matches[0].baseline;
  const omitted = families.more + settings.more > 0 ? "; only its worst cases" : "";
  return {
    title: `How ${candidateName(contest)} fares against ${rivals} in mean cost, over ${plural(standings[0].runs, "run")}${omitted}`,
    columns: ["family", ...settings.names.map((heading) => ({ heading, align: "left" as const }))],
    rows: families.names.map((family) => [
      { text: shorten(family, LONGEST_FAMILY), value: family },
      ...settings.names.map((setting) => tallyCell(ratiosAt(matches, { family, setting }), matches.length, sized)),
    ]),
    notes: [syntheticNote(contest)],
  };
}

/** The same, baseline by baseline. */
export function caseTable(contest: Contest): Table {
  const [, ...baselines] = markedLabels(contest);
  const cell = (ratio?: number): Cell =>
    ratio === undefined
      ? undefined
      : {
          text: describeDifference(ratio),
          value: ratio,
          tone: ratio === 1 ? undefined : ratio < 1 ? "good" : "failed",
        };
  return {
    title: `How much more or less ${candidateName(contest)} costs than each baseline, in the mean`,
    columns: [
      "family",
      { heading: "setting", align: "left", role: "name" },
      ...baselines.map((baseline) => ({ heading: `than ${baseline}`, csvHeading: baseline })),
    ],
    rows: distinctBy(placesOf(contest.problems), (place) => JSON.stringify(place)).map((place) => [
      place.family,
      place.setting,
      ...contest.matches.map((match) => cell(ratioAt(match, place))),
    ]),
    notes: [syntheticNote(contest)],
  };
}
