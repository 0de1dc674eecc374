import { readFileSync } from "node:fs";
import { REAL_NETWORKS } from "../../data/networks/catalogue.js";
import type { Content } from "../../data/output/output-file.js";
import type { StyleOptions } from "../../report/page/style.js";
import { writeReport } from "../../report/page/write-report.js";
import { solutionFile } from "../../run/standard/submission.js";
import type { Leaderboard } from "./result.js";
import { leaderboardAnswer, meansTable, recordsTable, standingsTable } from "./tables.js";

const INTRODUCTION =
  "Each user's data has one master copy on some cloud, and slave copies where her friends need them. A strategy places the masters so that storing, updating and moving the copies costs little, while enough users have their master nearby. An instance is a network with a track, which sets that requirement. Every strategy plays on equal terms: an answer that misses the requirement is repaired, and all pay for moving data.";

/** Deeper than a submission's files, so that the two are never taken for each other. */
const copyOf = (instance: string): string => `best-known/${solutionFile(instance)}`;

/** Writes the page with the solutions that it links to, and any submission. Returns the paths, the page's first. */
export async function writeLeaderboard(
  folder: string,
  board: Leaderboard,
  submission: Readonly<Record<string, Content>> | undefined,
  options: StyleOptions,
): Promise<string[]> {
  const networks = [...new Set(board.instances.filter(({ real }) => real).map(({ network }) => network))];
  const solutions = board.instances.map(({ name, solution }) => [copyOf(name), readFileSync(solution)]);
  return writeReport(
    folder,
    {
      title: "The standard benchmark",
      answer: leaderboardAnswer(board, submission && folder).sentence,
      text: INTRODUCTION,
      sections: [
        { id: "standings", title: "Standings", tables: [standingsTable(board)] },
        {
          id: "instances",
          title: "Best known placements",
          text: "Each value links to its placement, which has a cloud's number for each user. The check command scores it afresh.",
          tables: [recordsTable(board, copyOf)],
          facts: networks.map((name) => [`Credit for ${name}`, REAL_NETWORKS[name].credit]),
        },
        { id: "means", title: "Every strategy on every instance", details: [meansTable(board)] },
      ],
      attachments: { ...Object.fromEntries(solutions), ...submission },
    },
    options,
  );
}
