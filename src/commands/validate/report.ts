import type { Section, Step } from "../../report/page/content.js";
import { PROBLEM } from "../../report/page/front.js";
import { sourcesOf } from "../../report/page/sources.js";
import type { StyleOptions } from "../../report/page/style.js";
import type { Term } from "../../report/page/terms.js";
import { writeReport } from "../../report/page/write-report.js";
import { describeSeeds } from "../../report/runs/describe.js";
import { runsCsv, runsJson } from "../../report/runs/raw-runs.js";
import { logSentences } from "../../report/runs/reads.js";
import { validationAnswer } from "./answer.js";
import { caseTable, tallyTable } from "./cases.js";
import { costTimeSection, profileSection } from "./charts.js";
import {
  conformanceTable,
  familyTables,
  matchTable,
  outcomeTable,
  problemTable,
  standingsTable,
  worstRunTable,
} from "./tables.js";
import type { Contest, Validation } from "./validation.js";

const RULE =
  "To be better, a strategy must be shown to cost less than each baseline on every family. It is worse if it is shown to cost more than any one of them on average.";

const TERMS: readonly Term[] = [
  { name: "baseline", meaning: "A strategy that the one under test is compared with." },
  { name: "family", pattern: /\bfamil(y|ies)\b/, meaning: "The networks of one generator, or one real network." },
  { name: "problem", meaning: "One network at one setting." },
  { name: "mixed results", meaning: "It is shown to lose on some family, but not on average." },
  {
    name: "conformance",
    meaning: "Whether a strategy gives valid answers to awkward problems, and behaves as it declares.",
  },
];

function nextSteps({ verdict, finding, contest }: Validation): Step[] {
  if (verdict === "failed") return [{ text: "Mend the faults that this page lists, and validate again." }];
  const seeds = Math.max(0, ...(contest?.matches ?? []).map(({ repeatsNeeded = 0 }) => repeatsNeeded));
  const isSynthetic = contest?.problems.every(({ dataset }) => dataset.synthetic);
  const steps: (Step | false | undefined)[] = [
    seeds > 0 && { text: `For a test on every family, run again with --repeats ${seeds}.` },
    finding === "too close to tell" && { text: "More --repeats narrow the intervals." },
    verdict !== "better" && {
      text: "To see where a baseline saves what the strategy does not:",
      command: "explain STRATEGY BASELINE --dataset DATASET",
    },
    isSynthetic && {
      text: "These networks are synthetic. To judge it on four real ones:",
      command: "validate STRATEGY --suite standard",
    },
    { text: "To rank it among all built-in strategies:", command: "leaderboard STRATEGY" },
  ];
  return steps.flatMap((step) => step || []);
}

function contestSections(contest: Contest, { strategy, reference }: Validation): Section[] {
  const numbers = ["ratio", "low", "high", "p", "adjustedP", "wins", "ties", "losses", "unlike", "failed"] as const;
  const fields = ["baseline", "outcome", ...numbers, "timeRatio", "finding"] as const;
  // Too few seeds rule nothing out, which JSON says with p = 1 and the widest interval.
  const untested = { low: undefined, high: undefined, p: undefined, adjustedP: undefined };
  const shown = contest.matches.map((match) => (match.finding === "too few seeds" ? { ...match, ...untested } : match));
  const data = { columns: fields, rows: shown.map((match) => fields.map((field) => match[field])) };
  return [
    {
      id: "contest",
      title: "The contest",
      text: logSentences(contest.runs),
      tables: [outcomeTable(contest)],
      details: [matchTable(contest), ...familyTables(contest), worstRunTable(contest), standingsTable(contest)],
      data,
    },
    {
      id: "cases",
      title: `Where ${strategy} wins and loses`,
      short: "Wins and losses",
      text: "Each cell compares mean costs on one family at one setting. That describes the runs, and is no test.",
      tables: [tallyTable(contest), caseTable(contest)],
      data: {
        columns: ["baseline", "family", "setting", "ratio"],
        rows: contest.matches.flatMap(({ baseline, cases = [] }) =>
          cases.map(({ family, setting, ratio }) => [baseline, family, setting, ratio]),
        ),
      },
    },
    ...(reference
      ? [
          {
            id: "reference",
            title: `How far ${strategy} is from the best`,
            short: "From the best",
            text: reference.lines,
          },
        ]
      : []),
    profileSection(contest),
    costTimeSection(contest),
    { id: "problems", title: "Problem by problem", details: [problemTable(contest)] },
  ];
}

/** Returns the paths of the files, the page's first. */
export function writeValidationReport(
  folder: string,
  validation: Validation,
  options?: StyleOptions,
): Promise<string[]> {
  const { strategy, version, conformance, contest } = validation;
  const { sentence, evidence } = validationAnswer(validation);
  return writeReport(
    folder,
    {
      title: `Validation of ${strategy}`,
      opening: PROBLEM,
      answer: sentence,
      evidence,
      text: contest && RULE,
      next: nextSteps(validation),
      terms: TERMS,
      facts: [...(contest ? [["Runs", describeSeeds(contest.runs)] as const] : []), ["Version", version]],
      sections: [
        ...(contest ? contestSections(contest, validation) : []),
        {
          id: "conformance",
          title: "Conformance, on synthetic problems",
          short: "Conformance",
          tables: [{ ...conformanceTable(conformance), title: undefined }],
        },
      ],
      files: contest && { "runs.csv": runsCsv(contest.runs), "runs.json": runsJson(contest.runs, contest.bounds) },
      sources: { ...sourcesOf(contest?.runs ?? []), ...(!contest && { strategies: [strategy] }) },
    },
    options,
  );
}
