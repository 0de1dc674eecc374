import { REAL_NETWORKS } from "../../../data/networks/catalogue.js";
import { groupBy } from "../../../group-by.js";
import type { Section, Step } from "../../../report/page/content.js";
import { PROBLEM } from "../../../report/page/front.js";
import type { StyleOptions } from "../../../report/page/style.js";
import { writeReport } from "../../../report/page/write-report.js";
import { tabulate } from "../../../report/tables/table.js";
import { list } from "../../../report/text.js";
import { HISTORY_TRACKS } from "../../../run/standard/histories.js";
import { STANDARD_SEEDS } from "../../../run/standard/records.js";
import { costTimeChart } from "../chart.js";
import { overTimeAnswer } from "./answer.js";
import type { OverTimeLeaderboard } from "./result.js";
import { billsTable, describeHistories, historyStandingsTables, isNewcomer } from "./tables.js";

type Board = OverTimeLeaderboard;

const OPENING = `${PROBLEM} Here the network changes: a history is a list of events, in which users join and leave and friendships form and end. An online strategy hears each event and may move masters at once. A periodic one places all users when a billing period opens. Both are ranked by their whole bill, with the cost of moving, divided by greedy's.`;

const RULES = [
  "Every track is played on equal terms. A move that would miss the requirement is refused, and what arrivals and departures have broken is repaired at the next opening, at the strategy's cost.",
  "Unless a track says otherwise, a cloud may hold any number of masters, half of the masters must be on their user's favourite cloud, and each user has a replica on every friend's cloud.",
  "Each seed shuffles the users for a periodic strategy and the clouds for an online one, so that a stored answer does not fit. A strategy that fails with any seed on any history comes last.",
];

const HOW_TO_ENTER: readonly Step[] = [
  { text: "Write a strategy to start from. A periodic strategy may enter as it is.", command: "new my-idea --online" },
  {
    text: "Tune it on a draw, so that it is not fitted to the histories that judge it:",
    command: "leaderboard ./my-idea.ts --over-time --draw 1",
  },
  {
    text: `Rank it with the seeds 1 to ${STANDARD_SEEDS} on every history. That writes its code and its lists of moves into a folder:`,
    command: "leaderboard ./my-idea.ts --over-time --out submission",
  },
  {
    text: 'Put your name under "by" in submission/submission.json, and have every list billed afresh:',
    command: "check submission",
  },
  {
    text: "Open a pull request that adds the folder. A list of moves may have been made with hindsight, so no list is a record by itself. A maintainer reads the code, and runs it again.",
  },
];

function chartSections(board: Board): Section[] {
  const places = board.standings.filter(({ meanBill, time }) => meanBill !== null && time !== null);
  const marked = places.map((place) => ({
    ...place,
    cost: place.meanBill ?? 0,
    isNew: isNewcomer(board, place.strategy),
  }));
  if (marked.length === 0) return [];
  const [title, subtitle] = ["Bill against time", describeHistories(board.histories, board)];
  return [
    {
      id: "bill-time",
      title,
      chart: costTimeChart(marked, { title, subtitle, noun: "bill", axis: "Mean bill, as a share of greedy's" }),
      data: {
        columns: ["strategy", "mean_bill", "time", "unbeaten"],
        rows: marked.map(({ strategy, cost, time, unbeaten }) => [strategy, cost, time ?? undefined, String(unbeaten)]),
      },
    },
  ];
}

function tracksSection({ histories }: Board): Section {
  const table = tabulate(
    [...groupBy(histories, ({ track }) => track)],
    [
      { heading: "track", cell: ([track]) => track },
      { heading: "what happens", align: "left", cell: ([track]) => HISTORY_TRACKS[track].meaning },
      {
        heading: "networks",
        align: "left",
        cell: ([, own]) =>
          list(own.map(({ network, synthetic }) => network + (synthetic ? " (synthetic history)" : ""))),
      },
    ],
  );
  return { id: "tracks", title: "Tracks", text: RULES, tables: [table] };
}

/** Returns the paths, the page's first. */
export function writeOverTimePage(folder: string, board: Board, options: StyleOptions): Promise<string[]> {
  const networks = [...new Set(board.histories.map(({ network }) => network))].filter((name) => name in REAL_NETWORKS);
  const credits = networks.map((name) => `${name}: ${REAL_NETWORKS[name].credit}`);
  const strategies = [...board.standings, ...(board.reads?.standings ?? [])].map(({ strategy }) => strategy);
  return writeReport(
    folder,
    {
      title: `${board.draw === undefined ? "The" : `Draw ${board.draw} of the`} standard benchmark over time`,
      answer: overTimeAnswer(board).sentence,
      opening: OPENING,
      next: HOW_TO_ENTER,
      nextTitle: "How to enter",
      sources: { datasets: [], strategies: [...new Set(strategies)], seeds: [] },
      sections: [
        { id: "standings", title: "Standings", tables: historyStandingsTables(board) },
        ...chartSections(board),
        tracksSection(board),
        { id: "bills", title: "Every strategy on every history", tables: [billsTable(board)] },
        ...(credits.length > 0
          ? [{ id: "credits", title: "Credit for the real networks", short: "Credits", text: credits }]
          : []),
      ],
    },
    options,
  );
}
