import { readFileSync } from "node:fs";
import { REAL_NETWORKS } from "../../data/networks/catalogue.js";
import { tidyTable } from "../../report/overview/tables.js";
import { PROBLEM } from "../../report/page/front.js";
import type { StyleOptions } from "../../report/page/style.js";
import { writeReport } from "../../report/page/write-report.js";
import { EQUAL_TERMS } from "../../report/runs/fairness.js";
import { solutionFile } from "../../run/standard/submission.js";
import { leaderboardAnswer } from "./answer.js";
import { gapTimeSection } from "./chart.js";
import type { Leaderboard } from "./result.js";
import { meansOverview, meansTables, recordsTable, standingsTables } from "./tables.js";

const OPENING = `${PROBLEM} An instance is a network with a track, which sets that requirement. ${EQUAL_TERMS}`;

/** Deeper than a submission's files, so that the two are never taken for each other. */
const copyOf = (instance: string): string => `best-known/${solutionFile(instance)}`;

/** Writes the page with the solutions that it links to. Returns the paths, the page's first. */
export async function writeLeaderboard(folder: string, board: Leaderboard, options: StyleOptions): Promise<string[]> {
  const networks = [...new Set(board.instances.filter(({ real }) => real).map(({ network }) => network))];
  const isFixed = board.draw === undefined;
  const solutions = (isFixed ? board.instances : []).map(({ name, solution }) => [
    copyOf(name),
    readFileSync(solution),
  ]);
  return writeReport(
    folder,
    {
      title: isFixed ? "The standard benchmark" : `Draw ${board.draw} of the standard benchmark`,
      answer: leaderboardAnswer(board).sentence,
      opening: OPENING,
      sources: { datasets: [], strategies: board.standings.map(({ strategy }) => strategy), seeds: [] },
      sections: [
        { id: "standings", title: "Standings", tables: standingsTables(board) },
        gapTimeSection(board),
        {
          id: "instances",
          title: isFixed ? "Best known placements" : "The best placements found here",
          text: !isFixed
            ? undefined
            : "Each value links to its placement, which has a cloud's number for each user. The check command scores it afresh.",
          tables: [recordsTable(board, isFixed ? copyOf : undefined)],
          facts: networks.map((name) => [`Credit for ${name}`, REAL_NETWORKS[name].credit]),
        },
        {
          id: "means",
          title: "Every strategy on every instance",
          details: meansTables(board),
          tidyData: tidyTable(meansOverview(board, board.instances)),
        },
      ],
      attachments: Object.fromEntries(solutions),
    },
    options,
  );
}
