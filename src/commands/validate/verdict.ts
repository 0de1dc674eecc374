// From the matches to a verdict, in plain words.
import { describeDifference, describeShare, percent } from "../../report/runs/describe.js";
import { balancedNote } from "../../report/runs/fairness.js";
import { list, plural, someOf } from "../../report/text.js";
import type { RunRecord } from "../../run/store/record.js";
import { repairSentence } from "./repair.js";
import type { Finding, Match, RepairFinding, Validation } from "./validation.js";

/** What a CI gate asks for. */
export type Requirement = "better" | "not-worse";

export const describeMargin = (margin: number): string => `${Number((100 * margin).toPrecision(12))}%`;
const describeRatio = (ratio: number): string => `${percent(Math.abs(ratio - 1))} ${ratio < 1 ? "cheaper" : "dearer"}`;

const STANDINGS = { wins: "wins on", ties: "shows neither a gain nor a loss on", loses: "loses on" } as const;

function whereItStands({ families = [] }: Pick<Match, "families">, named: (names: string[]) => string = list): string {
  const clauses = Object.entries(STANDINGS).flatMap(([outcome, words]) => {
    const names = families.filter((one) => one.outcome === outcome).map(({ family }) => family);
    return names.length > 0 ? `${words} ${named(names)}` : [];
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

/** The verdict is the first of these that any baseline gives. */
const FINDINGS = ["worse", "mixed", "too few seeds", "too close to tell", "better"] as const;

/** What follows the candidate's name, and comes before the baselines'. */
const CLAIMS: Readonly<Record<Finding, string>> = {
  worse: "is worse than",
  mixed: "has mixed results against",
  "too few seeds": "had too few seeds to be judged against",
  "too close to tell": "is not shown to be better or worse than",
  better: "is better than",
};

/** Both ends in the words of the mean, as in "9.0% to 23.1% more". */
export function describeInterval({ low, high }: Pick<Match, "low" | "high">): string | undefined {
  if (low === undefined || high === undefined) return undefined;
  if (low > 1) return `${describeShare(low - 1)} to ${describeDifference(high)}`;
  return high < 1
    ? `${describeShare(1 - high)} to ${describeDifference(low)}`
    : `${describeDifference(low)} to ${describeDifference(high)}`;
}

/** Why the baselines that decide the verdict do so, by the one that the candidate does worst against. */
function groundsOf(finding: Finding, group: readonly Match[]): string {
  const [match] = group.toSorted((one, other) => (other.ratio ?? 1) - (one.ratio ?? 1));
  const { baseline, ratio, failed, families = [] } = match;
  const against = group.length > 1 ? `against ${baseline}, ` : "";
  if (ratio === undefined) return `${against}no pair of runs succeeded`;
  if (finding === "too few seeds" && failed === 0)
    return `give --repeats ${Math.max(...group.map(({ repeatsNeeded = 0 }) => repeatsNeeded))}`;
  const mean = `on average it costs ${describeDifference(ratio)}`;
  if (finding === "better" || finding === "worse") {
    const interval = describeInterval(match);
    return `${mean}${group.length > 1 ? ` than ${baseline}` : ""}${interval ? ` (95% interval: ${interval})` : ""}`;
  }
  if (failed > 0) return `${against}${mean}, but ${plural(failed, "run")} failed`;
  if (families.length > 1) return `${against}it ${whereItStands(match, someOf)}`;
  return `${against}${mean}, which shows ${ratio < 1 ? "no gain that counts" : "no certain loss"}`;
}

/** A mean over a whole contest can hide a loss. */
function largestLoss(matches: readonly Match[]): string[] {
  const losses = matches.flatMap(({ baseline, dearerOn = [] }) => dearerOn.map((loss) => ({ ...loss, baseline })));
  const [loss] = losses.sort((one, other) => other.ratio - one.ratio);
  if (loss === undefined || matches.every(({ cases = [] }) => cases.length < 2)) return [];
  const { family, setting, ratio, baseline } = loss;
  return [`At its worst, on ${family} at ${setting}, it costs ${describeDifference(ratio)} than ${baseline}.`];
}

/** At most three sentences: what decides the verdict, how it fares otherwise, and how much it owes to the repair. */
export function claimsOf(label: string, matches: readonly Match[], repair?: RepairFinding): string {
  const groups = FINDINGS.map((finding) => ({ finding, group: matches.filter((one) => findingOf(one) === finding) }));
  const [decisive, ...others] = groups.filter(({ group }) => group.length > 0);
  const claim = ({ finding, group }: typeof decisive, most: number): string =>
    `${CLAIMS[finding]} ${someOf(
      group.map(({ baseline }) => baseline),
      most,
    )}`;
  const rest = others.toReversed().map((one) => claim(one, 2));
  return [
    `${label} ${claim(decisive, 3)}: ${groundsOf(decisive.finding, decisive.group)}.`,
    ...(rest.length > 0 ? [`It ${rest.join("; it ")}.`] : largestLoss(matches)),
    ...(repair ? [repairSentence(repair)] : []),
  ].join(" ");
}

/** Worse than one baseline is worse. Better takes a win over every baseline. */
export function verdictOf(
  label: string,
  runs: readonly RunRecord[],
  matches: readonly Match[],
  repair?: RepairFinding,
): Pick<Validation, "verdict" | "finding" | "summary"> {
  const failures = runs.filter((run) => run.status === "failed").length;
  if (failures > 0) return { verdict: "failed", summary: `${label} failed in ${failures} of ${runs.length} runs.` };
  const verdict = (["worse", "too close to tell"] as const).find((one) =>
    matches.some(({ outcome }) => outcome === one),
  );
  return {
    verdict: verdict ?? "better",
    finding: FINDINGS.find((one) => matches.some((match) => findingOf(match) === one)),
    summary: [claimsOf(label, matches, repair), ...balancedNotes(matches)].join(" "),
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
