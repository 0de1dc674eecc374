import { repairedCell } from "../../report/runs/cells.js";
import { datasetName, describeDifference, describeSettings, markedLabel } from "../../report/runs/describe.js";
import { describeAboveOptimal, failureNotes, marksNotes } from "../../report/runs/estimate.js";
import { strategyColumn } from "../../report/runs/run-table.js";
import { type Cell, type Table, type Tone, tabulate } from "../../report/tables/table.js";
import { formatNumber, plural, shorten } from "../../report/text.js";
import type { ConformanceResult } from "./conformance/checks.js";
import type { Contest, Match, Standing } from "./validation.js";
import { balancedNotes, describeInterval, describeMargin, findingOf } from "./verdict.js";

const TONES: Readonly<Record<string, Tone>> = {
  passed: "good",
  better: "good",
  wins: "good",
  loses: "failed",
  failed: "failed",
  worse: "failed",
  mixed: "warning",
};
const REUSED_NOTE = "* Includes times measured earlier: stored runs, or an answer that serves several settings.";

const LONGEST_NAME = 24;

const toned = (text: string): Cell => ({ text, tone: TONES[text] });

export const candidateName = ({ standings }: Contest): string => shorten(standings[0].strategy, LONGEST_NAME);

/** It stands in a baseline's row, so it must say that it is about the candidate. */
function findingCell(contest: Contest, match: Match): Cell {
  const finding = findingOf(match);
  const predicate = { better: "is better", worse: "is worse", mixed: "has mixed results" }[finding as string];
  return { text: predicate ? `${candidateName(contest)} ${predicate}` : finding, value: finding, tone: TONES[finding] };
}

function requirementCell({ runs, failed, meetingQos, repaired, repairedShare = 0 }: Standing): Cell {
  if (failed > 0) return { text: `${failed} failed`, tone: "failed" };
  if (meetingQos === runs && repaired) return repairedCell(repairedShare);
  return meetingQos === runs ? { text: "met", tone: "good" } : { text: `${runs - meetingQos} missed`, tone: "warning" };
}

/** A row for the candidate, and one for each baseline with the candidate's outcome against it. */
export function outcomeTable(contest: Contest): Table {
  const { standings, matches, problems, runs } = contest;
  const [{ runs: count }] = standings;
  const name = candidateName(contest);
  const against = (read: (match: Match) => Cell) => (_: Standing, place: number) =>
    place > 0 ? read(matches[place - 1]) : "";
  return {
    title: `${plural(problems.length, "problem")} on equal terms, ${plural(count, "run")} of each strategy`,
    ...tabulate(standings, [
      { ...strategyColumn(runs), cell: (_, place) => markedLabel(runs[place * count].strategy, false) },
      {
        heading: "total",
        digits: 3,
        meaning: "mean cost, with greedy's at R = 0 as 1",
        cell: (one) => one.costWithRedistribution,
      },
      {
        heading: `against it, ${name} costs`,
        cell: against(({ ratio }) =>
          ratio === undefined ? undefined : { text: describeDifference(ratio), value: ratio },
        ),
      },
      {
        heading: "outcome",
        align: "left",
        meaning: `too close to tell where on some family neither a loss nor a gain of ${describeMargin(contest.margin ?? 0)} is shown, whatever the average`,
        cell: against((match) => findingCell(contest, match)),
      },
      {
        heading: "95% interval",
        cell: against((match) => {
          // Too few seeds can show a loss on the average, but give no interval otherwise.
          const text = findingOf(match) === "too few seeds" ? undefined : describeInterval(match);
          return text ? { text, value: match.low } : match.exact ? "exact" : undefined;
        }),
      },
      { heading: "QoS", meaning: "met, or repaired by moving this share of the masters", cell: requirementCell },
      { heading: "slaves", digits: 2, meaning: "per user", cell: (one) => one.slavesPerUser },
    ]),
    notes: [contest.coverage, ...balancedNotes(matches), ...failureNotes(runs)],
  };
}

export function conformanceTable(results: readonly ConformanceResult[]): Table {
  return {
    title: "Conformance",
    columns: ["check", { heading: "result", align: "left" }],
    rows: results.map(({ name, status }) => [name, toned(status)]),
    notes: results.flatMap(({ faults }) => faults),
  };
}

/** The label of each strategy in the standings, with its marks. */
export function markedLabels({ standings, runs }: Contest): string[] {
  return standings.map(({ runs: count, failed, meetingQos }, place) =>
    markedLabel(runs[place * count].strategy, meetingQos < count - failed),
  );
}

function timeCell(value: number | undefined, reused: boolean): Cell {
  if (value === undefined) return undefined;
  return { text: value.toLocaleString("en-US", { maximumSignificantDigits: 2 }) + (reused ? "*" : ""), value };
}

function pCell({ adjustedP, repeatsNeeded }: Match): Cell {
  if (adjustedP === undefined || repeatsNeeded !== undefined) return undefined;
  return { text: adjustedP < 0.001 ? "<0.001" : formatNumber(adjustedP, 3), value: adjustedP };
}

function intervalCell({ low, high, exact, repeatsNeeded }: Match): Cell {
  if (repeatsNeeded !== undefined) return undefined;
  if (low === undefined || high === undefined) return exact ? "exact" : undefined;
  return `${formatNumber(low, 3)} to ${formatNumber(high, 3)}`;
}

export function matchTable(contest: Contest): Table {
  const { matches, margin = 0 } = contest;
  const name = candidateName(contest);
  const [candidate, ...baselines] = markedLabels(contest);
  return {
    title: `${candidate} against each baseline`,
    columns: [
      "baseline",
      { heading: "cost ratio", digits: 3, role: "total", meaning: `the mean total of ${name} over the baseline's` },
      {
        heading: "95% interval",
        meaning: "exact where both declare that they ignore the seed, and drew no random number",
      },
      {
        heading: "cheaper/equal/dearer",
        meaning: `how often ${name} is so in a pair of runs with one seed, which is no test`,
      },
      { heading: "p", meaning: `two-sided, for equal means, corrected for ${plural(matches.length, "baseline")}` },
      {
        heading: "time ratio",
        meaning: `the time of ${name} over the baseline's, with any repair, in the geometric mean`,
      },
      {
        heading: "outcome",
        align: "left",
        role: "key",
        meaning: `better is shown to be cheaper by ${describeMargin(margin)} on every family, and worse to be dearer on average`,
      },
    ],
    rows: matches.map((match, index) => [
      baselines[index],
      match.ratio,
      intervalCell(match),
      `${match.wins}/${match.ties}/${match.losses}${match.failed > 0 ? ` +${match.failed} failed` : ""}`,
      pCell(match),
      timeCell(match.timeRatio, match.reusedTimes),
      findingCell(contest, match),
    ]),
    notes: [matches.some((match) => match.reusedTimes) && REUSED_NOTE],
  };
}

export function standingsTable(contest: Contest): Table {
  const { standings, bounds, runs } = contest;
  const labels = markedLabels(contest);
  const gap = ({ percentAboveOptimal: value }: Standing): Cell =>
    value === undefined ? undefined : { text: describeAboveOptimal(value), value };
  const repaired = (one: Standing): Cell => `${one.repaired ?? 0} of ${one.runs}`;
  const seconds = (one: Standing): Cell => timeCell(one.secondsWithRepair, one.reusedTimes);
  return {
    title: "Each strategy, in means over its runs",
    ...tabulate(standings, [
      { heading: "strategy", cell: (_, at) => labels[at] },
      { heading: "running cost", digits: 3, meaning: "with greedy's at R = 0 as 1", cell: (one) => one.cost },
      { heading: "total", digits: 3, meaning: "with redistribution", cell: (one) => one.costWithRedistribution },
      { heading: "repaired", meaning: "runs whose answer missed the requirement", cell: repaired },
      { heading: "seconds", meaning: "with any repair; rough, since runs go on side by side", cell: seconds },
      bounds.length > 0 && {
        heading: "above optimal",
        role: "key",
        meaning: "proven, on its worst problem",
        cell: gap,
      },
    ]),
    notes: [...marksNotes(runs), standings.some((standing) => standing.reusedTimes) && REUSED_NOTE],
  };
}

export function problemTable(contest: Contest): Table {
  const [candidate, ...baselines] = markedLabels(contest);
  return {
    title: `The cost of ${candidate} over each baseline's, in means over seeds`,
    columns: [
      ...["dataset", "users", "edges"],
      { heading: "settings", align: "left", role: "name" },
      ...baselines.map((heading) => ({ heading, digits: 3 })),
    ],
    rows: contest.problems.map(({ dataset, settings, ratios }) => [
      ...[datasetName(dataset), dataset.users, dataset.edges, describeSettings(settings)],
      ...ratios.map((ratio) => ratio ?? { text: "no pair of runs", value: "failed", tone: "failed" as const }),
    ]),
    notes: marksNotes(contest.runs),
  };
}

/** For a table that names families. */
export function syntheticNote({ problems }: Contest): string | false {
  const names = new Set(problems.flatMap(({ dataset }) => (dataset.synthetic ? (dataset.family ?? dataset.name) : [])));
  return names.size > 0 && `Synthetic: ${[...names].join(", ")}.`;
}

/** None where all the datasets are of one family. */
export function familyTables(contest: Contest): Table[] {
  const { matches } = contest;
  const names = [...new Set(matches.flatMap(({ families = [] }) => families.map(({ family }) => family)))];
  if (names.length < 2) return [];
  const [candidate, ...baselines] = markedLabels(contest);
  const cell = ({ families = [] }: Match, name: string): Cell => {
    const found = families.find(({ family }) => family === name);
    return (
      found && {
        text: `${found.repeatsNeeded ? "too few seeds" : found.outcome === "ties" ? "too close" : `${candidateName(contest)} ${found.outcome}`}: ${describeDifference(found.ratio)}`,
        value: found.ratio,
        tone: TONES[found.outcome],
      }
    );
  };
  return [
    {
      title: `What the test shows of ${candidate} on each family, and how much more or less it costs than the baseline`,
      columns: ["baseline", ...names.map((heading) => ({ heading, align: "left" as const }))],
      rows: matches.map((match, at) => [baselines[at], ...names.map((name) => cell(match, name))]),
      notes: [
        `Too close: neither a loss nor a gain of ${describeMargin(contest.margin ?? 0)} is shown, which is no proof that there is none.`,
        syntheticNote(contest),
      ],
    },
  ];
}

export function worstRunTable(contest: Contest): Table {
  const [candidate, ...baselines] = markedLabels(contest);
  const named = new Map(contest.problems.map(({ dataset }) => [dataset.name, datasetName(dataset)]));
  return {
    title: `The worst run of ${candidate} against each baseline`,
    columns: ["baseline", { heading: "cost ratio", digits: 3 }, "seed", { heading: "problem", align: "left" }],
    rows: contest.matches.map(({ worst }, at) => [
      baselines[at],
      worst?.ratio,
      worst && String(worst.seed),
      worst && `${named.get(worst.dataset)}; ${describeSettings(worst.settings)}`,
    ]),
  };
}
