import type { Section } from "../../report/page/content.js";
import { PROBLEM, SYMBOLS } from "../../report/page/front.js";
import { sourcesOf } from "../../report/page/sources.js";
import type { StyleOptions } from "../../report/page/style.js";
import { writeReport } from "../../report/page/write-report.js";
import { describeSeeds } from "../../report/runs/describe.js";
import { describeTerms } from "../../report/runs/fairness.js";
import { runsCsv, runsJson } from "../../report/runs/raw-runs.js";
import type { Table } from "../../report/tables/table.js";
import { validationAnswer } from "./answer.js";
import { costTimeSection, profileSection } from "./charts.js";
import { conformanceTable, familyTables, matchTable, problemTable, standingsTable, worstRunTable } from "./tables.js";
import type { Contest, Validation } from "./validation.js";

const RULE =
  "A family is the networks of one generator, or one real network. To be better, a strategy must be shown to cost less than each baseline on every family.";

function contestSections(contest: Contest, brief: Table): Section[] {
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
      tables: [brief, ...familyTables(contest)],
      details: [matchTable(contest), worstRunTable(contest), standingsTable(contest)],
      data,
    },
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
  const { strategy, version, conformance, contest, reference } = validation;
  const { sentence, table } = validationAnswer(validation);
  return writeReport(
    folder,
    {
      title: `Validation of ${strategy}`,
      opening: contest && `${PROBLEM} ${describeTerms(contest.runs)} ${RULE}`,
      answer: sentence,
      text: contest && [SYMBOLS, ...(reference?.lines ?? [])],
      facts: [...(contest ? [["Runs", describeSeeds(contest.runs)] as const] : []), ["Version", version]],
      sections: [
        ...(contest && table ? contestSections(contest, table) : []),
        {
          id: "conformance",
          title: "Conformance, on synthetic problems",
          short: "Conformance",
          tables: [{ ...conformanceTable(conformance), title: undefined }],
        },
      ],
      files: contest && { "runs.csv": runsCsv(contest.runs), "runs.json": runsJson(contest.runs, contest.bounds) },
      sources: contest && sourcesOf(contest.runs),
    },
    options,
  );
}
