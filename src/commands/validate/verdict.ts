// From the matches to a verdict, in plain words.
import { distinctBy, groupBy } from "../../group-by.js";
import { percent } from "../../report/runs/describe.js";
import { balancedNote } from "../../report/runs/fairness.js";
import { list, plural } from "../../report/text.js";
import type { RunRecord } from "../../run/store/record.js";
import { lossSentences, type Places } from "./losses.js";
import { repairClause } from "./repair.js";
import type { Finding, Match, RepairFinding, Validation } from "./validation.js";

/** What a CI gate asks for. */
export type Requirement = "better" | "not-worse";

export const describeMargin = (margin: number): string => `${Number((100 * margin).toPrecision(12))}%`;
const describeRatio = (ratio: number): string => `${percent(Math.abs(ratio - 1))} ${ratio < 1 ? "cheaper" : "dearer"}`;

const STANDINGS = { wins: "wins on", ties: "shows neither a gain nor a loss on", loses: "loses on" } as const;

export function whereItStands({ families = [] }: Pick<Match, "families">): string {
  const clauses = Object.entries(STANDINGS).flatMap(([outcome, words]) => {
    const names = families.filter((one) => one.outcome === outcome).map(({ family }) => family);
    return names.length > 0 ? `${words} ${list(names)}` : [];
  });
  return clauses.join("; ");
}

/** Mixed is shown to lose on some family, but not on the average. */
export function findingOf({ outcome, repeatsNeeded, families = [] }: Omit<Match, "reason">): Finding {
  if (outcome === "better" || outcome === "worse") return outcome;
  if (families.length > 1 && families.some((family) => family.outcome === "loses")) return "mixed";
  return repeatsNeeded ? "too few seeds" : "too close to tell";
}

export function reasonFor(match: Omit<Match, "reason">, margin: number): string {
  const { outcome, ratio, failed, repeatsNeeded, families = [] } = match;
  if (ratio === undefined) return "no pair of runs succeeded";
  const gap = ratio === 1 ? "equally dear" : `${describeRatio(ratio)} on average`;
  if (outcome === "too close to tell" && failed > 0) return `${gap}, but ${plural(failed, "run")} failed`;
  if (findingOf(match) === "too few seeds") return `${gap}, but on too few seeds: give --repeats ${repeatsNeeded}`;
  if (outcome !== "better" && families.length > 1) return `${gap}: it ${whereItStands(match)}`;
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
function openClaim(match: Match): [before: string, after: string] {
  const { families = [], failed, repeatsNeeded, reason } = match;
  const finding = findingOf(match);
  if (finding === "too few seeds" && failed === 0)
    return ["had too few seeds to be judged against", `: give --repeats ${repeatsNeeded}`];
  if (finding === "mixed") return ["has mixed results against", `: it ${whereItStands(match)}`];
  return ["cannot be told from", ` (${families.length > 1 && failed === 0 ? `it ${whereItStands(match)}` : reason})`];
}

/** The mean against the baseline that it does worst against, with its interval. */
function settledClaim(outcome: "better" | "worse", group: readonly Match[]): string {
  const [{ baseline, ratio = 1, low, high }] = group.toSorted((one, other) => (other.ratio ?? 1) - (one.ratio ?? 1));
  const share = (value: number): string => percent(outcome === "better" ? 1 - value : value - 1);
  const ends = low === undefined || high === undefined ? [] : outcome === "better" ? [high, low] : [low, high];
  const which = group.length > 1 ? ` than ${baseline}, the ${outcome === "better" ? "nearest" : "furthest"}` : "";
  const interval = ends.length > 0 ? ` (95% interval: ${ends.map(share).join(" to ")})` : "";
  return `is ${outcome} than ${list(group.map((one) => one.baseline))}: on average it costs ${share(ratio)} ${outcome === "better" ? "less" : "more"}${which}${interval}.`;
}

/** The losses first, then what is open, then the wins, and last each place where its mean is the dearer. */
export function claimsOf(label: string, matches: readonly Match[], places: Places, repair?: RepairFinding): string {
  const ending = (wanted: Match["outcome"]): Match[] => matches.filter(({ outcome }) => outcome === wanted);
  const settled = (outcome: "better" | "worse"): string[] =>
    ending(outcome).length > 0 ? [settledClaim(outcome, ending(outcome))] : [];
  const open = [...groupBy(ending("too close to tell"), (match) => openClaim(match).join()).values()].map((group) => {
    const [before, after] = openClaim(group[0]);
    return `${before} ${list(group.map(({ baseline }) => baseline))}${after}.`;
  });
  const claims = [...settled("worse"), ...open, ...settled("better")];
  if (repair) claims[0] = claims[0].replace(/\.$/, () => `; ${repairClause(repair)}.`);
  const distinct = distinctBy(places, (place) => JSON.stringify(place));
  return [
    ...claims.map((text, index) => `${index === 0 ? label : "It"} ${text}`),
    ...lossSentences(matches, distinct),
  ].join(" ");
}

/** Worse than one baseline is worse. Better takes a win over every baseline. */
export function verdictOf(
  label: string,
  runs: readonly RunRecord[],
  matches: readonly Match[],
  places: Places,
  repair?: RepairFinding,
): Pick<Validation, "verdict" | "finding" | "summary"> {
  const failures = runs.filter((run) => run.status === "failed").length;
  if (failures > 0) return { verdict: "failed", summary: `${label} failed in ${failures} of ${runs.length} runs.` };
  const verdict = (["worse", "too close to tell"] as const).find((one) =>
    matches.some(({ outcome }) => outcome === one),
  );
  const finding = (["worse", "mixed", "too few seeds", "too close to tell"] as const).find((one) =>
    matches.some((match) => findingOf(match) === one),
  );
  return {
    verdict: verdict ?? "better",
    finding: finding ?? "better",
    summary: [claimsOf(label, matches, places, repair), ...balancedNotes(matches)].join(" "),
  };
}

/** Why a gate stays shut, if it does. Too few seeds can show no loss, so they must not let a dearer strategy through. */
export function whyUnmet(
  { verdict, finding = verdict as Finding, contest }: Pick<Validation, "verdict" | "finding" | "contest">,
  requirement: Requirement,
): string | undefined {
  if (verdict === "better") return undefined;
  if (requirement === "better" || verdict !== "too close to tell") return `the verdict is ${finding}`;
  for (const { baseline, families = [] } of contest?.matches ?? []) {
    const lost = families.find(
      ({ outcome, ratio, repeatsNeeded }) => outcome === "loses" || (repeatsNeeded && ratio > 1),
    );
    if (lost) return `it is ${describeRatio(lost.ratio)} than ${baseline} on ${lost.family}`;
  }
  return undefined;
}
