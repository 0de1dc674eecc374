// The tables in the docs that come from the records. Each stands between two marks in its file.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { boardOf, resultOn } from "../../src/commands/leaderboard/board.js";
import { historyBoardOf, resultOnHistory } from "../../src/commands/leaderboard/over-time/board.js";
import { historyStandingsTables } from "../../src/commands/leaderboard/over-time/tables.js";
import type { Leaderboard } from "../../src/commands/leaderboard/result.js";
import { recordsTable, standingsTables } from "../../src/commands/leaderboard/tables.js";
import { writeOutputFile } from "../../src/data/output/output-file.js";
import { packageRoot } from "../../src/package-info.js";
import { layOut, type Table } from "../../src/report/tables/table.js";
import { escapeMarkdown } from "../../src/report/text.js";
import { HISTORIES } from "../../src/run/standard/histories.js";
import { readHistoryRecords } from "../../src/run/standard/history-records.js";
import { INSTANCES } from "../../src/run/standard/instances.js";
import type { Records } from "../../src/run/standard/records.js";
import { solutionFile } from "../../src/run/standard/submission.js";
import { readRecords } from "./update.js";

/** The README has room for the paper's six, and the two that beat them. */
const HEADLINE: Readonly<Record<string, string>> = {
  priced: "our own annealing",
  multilevel: "a METIS-style partitioner",
  central: "everyone on one cloud, then moved out until QoS holds",
  "cosplay-migrate": "cosplay, with migrations",
  cosplay: "the paper's role-swaps",
  spar: "moves masters as friendships arrive",
  greedy: "every master on the nearest cloud",
  random: "",
};

function markdown(table: Table): string {
  const { headings, aligns, rows } = layOut(table);
  const cells = rows.map((row) =>
    row.map(({ text, link, best }) => (link ? `[${text}](${link})` : best ? `**${text}**` : escapeMarkdown(text))),
  );
  const widths = headings.map((heading, at) => Math.max(3, heading.length, ...cells.map((row) => row[at].length)));
  const line = (texts: readonly string[]): string =>
    `| ${texts.map((text, at) => (aligns[at] === "left" ? text.padEnd(widths[at]) : text.padStart(widths[at]))).join(" | ")} |`;
  const rule = widths.map((width, at) => "-".repeat(width - 1) + (aligns[at] === "left" ? "-" : ":"));
  return [headings, rule, ...cells].map(line).join("\n");
}

function headline(board: Leaderboard): Table {
  const standings = board.standings.filter(({ strategy }) => strategy in HEADLINE);
  const [{ columns, rows }] = standingsTables({ ...board, standings });
  // The ranks count strategies that are not shown.
  const kept = <Item>(row: readonly Item[]): Item[] => row.toSpliced(1, 1);
  return {
    columns: [...kept(columns), { heading: "what it does", align: "left" }],
    rows: rows.map((row, at) => [...kept(row), HEADLINE[standings[at].strategy]]),
  };
}

/** The docs have no notes, so a column says how many seeds a row is over. */
function overTime(): Table {
  const records = readHistoryRecords();
  const board = { complete: true, ...historyBoardOf(HISTORIES.map((history) => resultOnHistory(history, records))) };
  const [{ columns, rows }] = historyStandingsTables(board);
  const fewestSeeds = (at: number): number =>
    Math.min(...board.histories.flatMap(({ seeds }) => seeds?.[board.standings[at].strategy] ?? []));
  return { columns: [...columns, "seeds"], rows: rows.map((row, at) => [...row, fewestSeeds(at)]) };
}

function tablesOf(records: Records): Record<string, Record<string, Table>> {
  const board = { complete: true, ...boardOf(INSTANCES.map((instance) => resultOn(instance, records))) };
  const [standings] = standingsTables(board);
  // The docs have greedy's means in another table.
  const withoutMeans = { ...board, instances: board.instances.map((one) => ({ ...one, means: {} })) };
  return {
    "README.md": { headline: headline(board) },
    "benchmark/README.md": {
      records: recordsTable(withoutMeans, (name) => `solutions/${solutionFile(name)}`),
      standings,
      "over-time": overTime(),
    },
  };
}

/** Each file with such tables, as it should be. */
export function regenerated(records: Records = readRecords()): [path: string, text: string][] {
  return Object.entries(tablesOf(records)).map(([file, tables]) => {
    const path = join(packageRoot, file);
    const text = Object.entries(tables).reduce(
      (now, [name, table]) => {
        const region = new RegExp(`(<!-- records: ${name} -->\n).*?(<!-- end -->)`, "s");
        if (!region.test(now)) throw new Error(`${file} has no place for the table "${name}".`);
        return now.replace(region, (_, start, end) => `${start}\n${markdown(table)}\n\n${end}`);
      },
      readFileSync(path, "utf8"),
    );
    return [path, text];
  });
}

export async function writeTables(): Promise<void> {
  for (const [path, text] of regenerated()) await writeOutputFile(path, text);
}
