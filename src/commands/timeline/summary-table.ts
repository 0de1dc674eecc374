// The table that answers a timeline: a row for each run.

import { FAILED_CELL } from "../../report/runs/cells.js";
import { describeShare } from "../../report/runs/describe.js";
import { type Cell, type ColumnOf, type Table, tabulate } from "../../report/tables/table.js";
import { formatNumber } from "../../report/text.js";
import type { TimelineRun } from "../../run/replay/result.js";
import type { TimelineResult } from "./result.js";
import { countCell, isRanked, runLabel, savingCell, shareCell, totalCell } from "./tables.js";

export const COSTS_MEANING =
  "with true costs it knows ahead what each user will write in the month, and with estimated costs it goes by earlier months";

type Measure = Exclude<ColumnOf<TimelineRun>, false | undefined | "">;

const sumOf = ({ months }: TimelineRun, count: "moves" | "copies" | "refused"): number =>
  months.reduce((sum, month) => sum + month[count], 0);

function timeCell({ secondsPerEvent }: TimelineRun): Cell {
  const microseconds = 1e6 * secondsPerEvent;
  return { text: formatNumber(microseconds, microseconds < 10 ? 2 : 0), value: microseconds };
}

export function summaryTable(result: TimelineResult): Pick<Table, "columns" | "rows"> {
  const { runs, history, readCost } = result;
  const counted = (heading: "moves" | "copies" | "refused", meaning: string): Measure => ({
    heading,
    meaning,
    cell: (run) => countCell(sumOf(run, heading)),
  });
  const measures: (Measure | false)[] = [
    { heading: "total", meaning: "the whole bill, at true costs", cell: (run) => totalCell(result, run) },
    { heading: "saving", meaning: `against ${runs[0].strategy.label}`, cell: savingCell },
    counted("moves", "masters that changed their cloud"),
    counted("copies", "replicas that were made"),
    readCost !== undefined && {
      heading: "local",
      meaning: "the share of the reads that found a replica on the reader's cloud",
      cell: (run) => shareCell(run.localReads),
    },
    {
      heading: "µs/event",
      meaning: "the strategy's time in microseconds, divided by the number of events",
      cell: (run, at) => (at === 0 ? undefined : timeCell(run)),
    },
    {
      heading: "QoS",
      meaning: `whether every ${history.unit} starts within the requirement, and no move breaks it`,
      cell: (run) => (isRanked(run) ? "met" : "missed"),
    },
    runs.some((run) => run.status === "ok" && !isRanked(run)) && {
      heading: "missed",
      meaning: "the share of the time in which the requirement was missed, be it through moves, arrivals or departures",
      cell: (run) => shareCell(run.missedShare),
    },
  ];
  return tabulate(runs, [
    {
      heading: "strategy",
      meaning: runs.some(({ costs }) => costs) ? COSTS_MEANING : undefined,
      cell: (run) => runLabel(run),
    },
    ...measures
      .filter((column) => column !== false)
      .map((column, place) => ({
        ...column,
        cell: (run: TimelineRun, at: number) =>
          run.status === "ok" ? column.cell(run, at) : place === 0 ? FAILED_CELL : undefined,
      })),
  ]);
}

/** How each strategy ran, and what it counted. */
export function workTable({ runs, history }: TimelineResult): Table {
  const ran = runs.slice(1).filter(({ status }) => status === "ok");
  const counters = ({ counters = {} }: TimelineRun): string =>
    Object.entries(counters)
      .map(([name, value]) => `${name} ${formatNumber(value)}`)
      .join(", ");
  return {
    title: "How each strategy ran",
    ...tabulate(ran, [
      { heading: "strategy", cell: (run) => runLabel(run) },
      {
        heading: "kind",
        meaning: `an online strategy hears each event, and a periodic one places all users when a ${history.unit} opens`,
        cell: ({ online }) => (online ? "online" : "periodic"),
      },
      {
        heading: "refused",
        meaning: "moves that would have missed the requirement",
        cell: (run) => countCell(sumOf(run, "refused")),
      },
      {
        heading: "missed",
        meaning: "the share of the time in which the requirement was missed",
        cell: (run) => shareCell(run.missedShare),
      },
      ran.some(({ repairs }) => repairs) && {
        heading: "repaired",
        meaning: "the mean share of its masters that the repair moved at an opening",
        cell: ({ repairedShare }) => repairedShare && { text: describeShare(repairedShare), value: repairedShare },
      },
      { heading: "seconds", cell: ({ seconds }) => ({ text: formatNumber(seconds, 2), value: seconds }) },
      { heading: "counters", align: "left", cell: counters },
    ]),
  };
}
