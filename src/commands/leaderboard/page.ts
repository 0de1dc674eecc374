import { readFileSync } from "node:fs";
import { REAL_NETWORKS } from "../../data/networks/catalogue.js";
import { tidyTable } from "../../report/overview/tables.js";
import { PROBLEM } from "../../report/page/front.js";
import type { Sources } from "../../report/page/sources.js";
import type { StyleOptions } from "../../report/page/style.js";
import { writeReport } from "../../report/page/write-report.js";
import { shippedRecords } from "../../run/standard/records.js";
import { solutionFile } from "../../run/standard/submission.js";
import { leaderboardAnswer } from "./answer.js";
import { gapTimeSection, untimedChart } from "./chart.js";
import { howToEnter, TERMS, tracksSection } from "./introduction.js";
import type { Leaderboard } from "./result.js";
import { meansOverview, meansTables, recordsTable, standingsTables } from "./tables.js";

const OPENING = `${PROBLEM} This benchmark ranks strategies on fixed instances: networks, each with a track that sets the requirement. Anyone may enter a strategy, or beat a record with one placement.`;

/** Deeper than a submission's files, so that the two are never taken for each other. */
const copyOf = (instance: string): string => `best-known/${solutionFile(instance)}`;

/** Writes the page with the solutions that it links to. Returns the paths, the page's first. */
export async function writeLeaderboard(
  folder: string,
  board: Leaderboard,
  options: StyleOptions,
  ranHere: Sources["described"] = [],
): Promise<string[]> {
  const networks = [...new Set(board.instances.filter(({ real }) => real).map(({ network }) => network))];
  const isFixed = board.draw === undefined;
  const solutions = (isFixed ? board.instances : []).map(({ name, solution }) => [
    copyOf(name),
    readFileSync(solution),
  ]);
  const entrants = Object.entries(shippedRecords().entrants ?? {}).map(([label, { by, method }]) => ({
    label,
    description: `Entered by ${by}: ${method}`,
  }));
  return writeReport(
    folder,
    {
      title: isFixed ? "The standard benchmark" : `Draw ${board.draw} of the standard benchmark`,
      answer: leaderboardAnswer(board).sentence,
      opening: OPENING,
      sources: {
        datasets: [],
        strategies: board.standings.map(({ strategy }) => strategy),
        described: [...ranHere, ...entrants],
        seeds: [],
      },
      terms: TERMS,
      next: howToEnter(board),
      nextTitle: "How to enter",
      sections: [
        { id: "standings", title: "Standings", chart: untimedChart(board), tables: standingsTables(board) },
        gapTimeSection(board),
        tracksSection(board),
        {
          id: "instances",
          title: isFixed ? "Best known placements" : "The best placements found here",
          text: !isFixed
            ? undefined
            : "Each value links to its placement, which has a cloud's number for each user. The check command scores it afresh.",
          tables: [recordsTable(board, isFixed ? copyOf : undefined)],
        },
        {
          id: "means",
          title: "Every strategy on every instance",
          details: meansTables(board),
          tidyData: tidyTable(meansOverview(board, board.instances)),
        },
        ...(networks.length > 0
          ? [
              {
                id: "credits",
                title: "Credit for the real networks",
                short: "Credits",
                text: networks.map((name) => `${name}: ${REAL_NETWORKS[name].credit}`),
              },
            ]
          : []),
      ],
      attachments: Object.fromEntries(solutions),
    },
    options,
  );
}
