// The standings over time, as tables.
import { FAILED_CELL } from "../../../report/runs/cells.js";
import { describeShare } from "../../../report/runs/describe.js";
import { markBest } from "../../../report/tables/best.js";
import { type Cell, type ColumnOf, type Table, tabulate } from "../../../report/tables/table.js";
import { formatNumber } from "../../../report/text.js";
import { repairAndTimeNote, seedsNotes, timeCell } from "../tables.js";
import type { HistoryPlace, HistoryRanking, HistoryResult, OverTimeLeaderboard } from "./result.js";

type Board = OverTimeLeaderboard;

const UNMEASURED_CELL: Cell = { text: "not measured", tone: "warning" };
const GREEDY_NOTE = "Greedy puts each newcomer on her first cloud that has room, never moves her, and is not repaired.";
const COLD_NOTE = "An online strategy is timed without a warm-up, and so is a plug-in that does not declare stateless.";

export const formatBill = (bill: number): string => formatNumber(bill, 3);

export const historyName = ({ name, synthetic }: HistoryResult): string =>
  `${name} (${synthetic ? "synthetic" : "synthetic homes"})`;

export const isNewcomer = ({ newcomers = [] }: Board, label: string): boolean =>
  newcomers.some(({ strategy }) => strategy === label);

export function describeHistories(histories: readonly HistoryResult[], { draw }: Board): string {
  if (histories.length === 1) return historyName(histories[0]);
  const synthetic = histories.filter((one) => one.synthetic).length;
  const madeUp =
    synthetic === 0 ? "synthetic homes" : synthetic === histories.length ? "synthetic" : `${synthetic} synthetic`;
  return `${draw === undefined ? "" : `draw ${draw} of `}${histories.length} standard histories (${madeUp})`;
}

export function recordedSeedsNotes(
  board: Board,
  histories: readonly HistoryResult[],
  standings: readonly HistoryPlace[],
): string[] {
  const recorded = standings.filter(({ strategy }) => board.draw === undefined && !isNewcomer(board, strategy));
  return seedsNotes(histories, recorded, "histories");
}

function billCells(bills: readonly (number | null)[], hasFailed: (row: number) => boolean): Cell[] {
  const cells = bills.map((value, row): Cell => {
    if (value !== null) return { text: formatBill(value), value };
    return hasFailed(row) ? FAILED_CELL : UNMEASURED_CELL;
  });
  return markBest(
    cells,
    bills.map((bill) => bill ?? undefined),
  );
}

const shareCell = (share: number | null): Cell =>
  share === null ? undefined : { text: share ? describeShare(share) : "none", value: share };

function standingsTable(
  { standings, groups }: HistoryRanking,
  histories: readonly HistoryResult[],
  board: Board,
): Table {
  const bills = (read: (place: HistoryPlace) => number | null): ((_: HistoryPlace, row: number) => Cell) => {
    const cells = billCells(standings.map(read), (row) => standings[row].failed.length > 0);
    return (_, row) => cells[row];
  };
  const groupColumns = groups.map(
    ({ synthetic }, at): ColumnOf<HistoryPlace> => ({
      heading: synthetic ? "synthetic" : "observed",
      cell: bills((place) => place.bills[at]),
    }),
  );
  return {
    title: `Mean bill of ${standings.length} strategies over greedy's, on ${describeHistories(histories, board)}`,
    ...tabulate(standings, [
      {
        heading: "strategy",
        cell: ({ strategy }) => ({ text: strategy, tone: isNewcomer(board, strategy) ? "good" : undefined }),
      },
      { heading: "rank", cell: ({ rank }) => rank },
      ...(groups.length > 1 ? groupColumns : []),
      { heading: "bill", role: "total", cell: bills((place) => place.meanBill) },
      { heading: "time", role: "key", cell: timeCell },
      { heading: "repaired", role: "key", cell: ({ repaired }) => shareCell(repaired) },
      { heading: "missed", cell: ({ missed }) => shareCell(missed) },
    ]),
    notes: [
      `A bill is a strategy's whole cost divided by greedy's, in the mean over its seeds and then over the histories. ${GREEDY_NOTE}`,
      groups.length > 1 && "The observed histories are a real log of posts, whose users have synthetic homes.",
      "Missed is the share of the time in which arrivals and departures left the requirement unmet.",
      `${repairAndTimeNote(histories.length)} ${COLD_NOTE}`,
      ...(board.newcomers ?? []).flatMap(({ remarks }) => remarks),
      ...recordedSeedsNotes(board, histories, standings),
    ],
  };
}

/** The board's own ranking, and then that under a read cost if it is apart. */
export function historyStandingsTables(board: Board): Table[] {
  const withReads = board.histories.filter(({ reads }) => reads);
  return [
    standingsTable(board, board.histories, board),
    ...(board.reads ? [standingsTable(board.reads, withReads, board)] : []),
  ];
}

export function billsTable({ histories, standings, reads }: Board): Table {
  const strategies = [...new Set([...standings, ...(reads?.standings ?? [])].map(({ strategy }) => strategy))];
  const rowOf = (history: HistoryResult): Cell[] => {
    const isListed = (at: number): boolean => Object.hasOwn(history.means, strategies[at]);
    const cells = billCells(
      strategies.map((strategy, at) => (isListed(at) ? history.means[strategy] : null)),
      isListed,
    );
    const name = { text: historyName(history), value: history.name };
    return [name, history.greedy, ...cells.map((cell, at) => (isListed(at) ? cell : undefined))];
  };
  return {
    title: "Each strategy's bill over greedy's on each history, in the mean over its seeds",
    columns: [
      "history",
      { heading: "greedy's own", digits: 2, meaning: "the bill that the others are divided by" },
      ...strategies,
    ],
    rows: histories.map(rowOf),
    notes: ["A dash is a history on which that strategy did not run."],
  };
}
