// From the matches to a verdict, in plain words.
import { groupBy } from "../../group-by.js";
import { percent } from "../../report/runs/describe.js";
import { balancedNote } from "../../report/runs/fairness.js";
import { list, plural } from "../../report/text.js";
import type { RunRecord } from "../../run/store/record.js";
import type { Match, Validation } from "./validation.js";

/** What a CI gate asks for. */
export type Requirement = "better" | "not-worse";

export const describeMargin = (margin: number): string => `${Number((100 * margin).toPrecision(12))}%`;
const describeRatio = (ratio: number): string => `${percent(Math.abs(ratio - 1))} ${ratio < 1 ? "cheaper" : "dearer"}`;

export function whereItStands({ families = [] }: Pick<Match, "families">): string {
  const clauses = (["wins", "ties", "loses"] as const).flatMap((outcome) => {
    const names = families.filter((one) => one.outcome === outcome).map(({ family }) => family);
    return names.length > 0 ? `${outcome} on ${list(names)}` : [];
  });
  return clauses.join("; ");
}

export function reasonFor(match: Omit<Match, "reason">, margin: number): string {
  const { outcome, ratio, failed, repeatsNeeded, families = [] } = match;
  if (ratio === undefined) return "no pair of runs succeeded";
  const gap = ratio === 1 ? "equally dear" : describeRatio(ratio);
  if (outcome === "too close to tell" && failed > 0) return `${gap}, but ${plural(failed, "run")} failed`;
  if (outcome === "too close to tell" && repeatsNeeded)
    return `${gap}, but on too few seeds: give --repeats ${repeatsNeeded}`;
  if (outcome !== "better" && families.length > 1) return `${gap} on average: it ${whereItStands(match)}`;
  if (outcome !== "too close to tell") return gap;
  return `${gap}, which shows ${ratio < 1 ? `no gain of ${describeMargin(margin)}` : "no certain loss"}`;
}

export function balancedNotes(matches: readonly Match[]): string[] {
  const beaten = matches.filter(
    ({ balanced, families }) => balanced && families?.some(({ outcome }) => outcome === "wins"),
  );
  return beaten.length > 0 ? [balancedNote(beaten.map(({ baseline }) => baseline))] : [];
}

/** Without the size of the gap, so that baselines which stand alike share a sentence. */
function whyOpen(match: Match): string {
  const { families = [], failed, repeatsNeeded, reason } = match;
  return families.length > 1 && failed === 0 && !repeatsNeeded ? `it ${whereItStands(match)}` : reason;
}

/** The losses first, then what is open, then the wins. */
export function claimsOf(label: string, matches: readonly Match[]): string {
  const ending = (wanted: Match["outcome"]): Match[] => matches.filter(({ outcome }) => outcome === wanted);
  const claim = (outcome: "better" | "worse", qualifier: string): string[] => {
    const group = ending(outcome);
    if (group.length === 0) return [];
    const gap = percent(Math.abs(Math.max(...group.map(({ ratio = 1 }) => ratio)) - 1));
    return [
      `is ${outcome} than ${list(group.map(({ baseline }) => baseline))}, by ${group.length > 1 ? qualifier : ""}${gap}.`,
    ];
  };
  const claims = [
    ...claim("worse", "up to "),
    ...[...groupBy(ending("too close to tell"), whyOpen)].map(
      ([why, group]) => `cannot be told from ${list(group.map(({ baseline }) => baseline))} (${why}).`,
    ),
    ...claim("better", "at least "),
  ];
  return claims.map((text, index) => `${index === 0 ? label : "It"} ${text}`).join(" ");
}

/** Worse than one baseline is worse. Better takes a win over every baseline. */
export function verdictOf(
  label: string,
  runs: readonly RunRecord[],
  matches: readonly Match[],
): Pick<Validation, "verdict" | "summary"> {
  const failures = runs.filter((run) => run.status === "failed").length;
  if (failures > 0) return { verdict: "failed", summary: `${label} failed in ${failures} of ${runs.length} runs.` };
  const verdict = (["worse", "too close to tell"] as const).find((one) =>
    matches.some(({ outcome }) => outcome === one),
  );
  return { verdict: verdict ?? "better", summary: [claimsOf(label, matches), ...balancedNotes(matches)].join(" ") };
}

/** Why a gate stays shut, if it does. Too few seeds can show no loss, so they must not let a dearer strategy through. */
export function whyUnmet(
  { verdict, contest }: Pick<Validation, "verdict" | "contest">,
  requirement: Requirement,
): string | undefined {
  if (verdict === "better") return undefined;
  if (requirement === "better" || verdict !== "too close to tell") return `the verdict is ${verdict}`;
  for (const { baseline, families = [] } of contest?.matches ?? []) {
    const lost = families.find(
      ({ outcome, ratio, repeatsNeeded }) => outcome === "loses" || (repeatsNeeded && ratio > 1),
    );
    if (lost) return `it is ${describeRatio(lost.ratio)} than ${baseline} on ${lost.family}`;
  }
  return undefined;
}
