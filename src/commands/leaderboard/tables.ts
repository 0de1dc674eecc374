// The standings and the records, as tables.

import { groupBy } from "../../group-by.js";
import {
  meanGainOf,
  meansOver,
  type Overview,
  type OverviewEntry,
  type OverviewRow,
} from "../../report/overview/overview.js";
import { totalsTable } from "../../report/overview/tables.js";
import { FAILED_CELL } from "../../report/runs/cells.js";
import { describeShare, percent } from "../../report/runs/describe.js";
import { formatFloor } from "../../report/runs/estimate.js";
import { termsName } from "../../report/runs/fairness.js";
import { markBest } from "../../report/tables/best.js";
import { type Cell, type ColumnOf, type Table, tabulate } from "../../report/tables/table.js";
import { formatNumber, list, plural } from "../../report/text.js";
import { coldNote } from "../../report/tuning/costs.js";
import { STANDARD_SEEDS, shippedRecords, YARDSTICK } from "../../run/standard/records.js";
import { rankedAmong } from "./board.js";
import type { Leaderboard, Ranking } from "./result.js";
import type { InstanceResult, Place } from "./standings.js";
import { noiseFactor, SHORTEST_TIME } from "./times.js";

const MOST_NAMED = 3;
const UNBEATEN = "◆";
const KINDS_NOTE = " Under a capacity a cloud may hold only so many masters, and with reads a remote read has a cost.";

const gapCell = (value: number | null): Cell => (value === null ? FAILED_CELL : { text: percent(value), value });

export const instanceName = ({ name, real, network }: InstanceResult): string =>
  name + (!real ? " (synthetic)" : network === "facebook-posts" ? " (synthetic homes)" : "");

export const isNewcomer = ({ newcomers = [] }: Leaderboard, label: string): boolean =>
  newcomers.some(({ strategy }) => strategy === label);

/** What gaps are measured from. */
export const bestName = ({ draw }: Leaderboard): string => (draw === undefined ? "best known" : "best found here");

/** Two digits, since noise takes the rest. */
export const formatTime = (time: number): string =>
  time < SHORTEST_TIME ? `under ${SHORTEST_TIME}` : time.toLocaleString("en-US", { maximumSignificantDigits: 2 });

export function describeInstances(instances: readonly InstanceResult[], { draw }: Leaderboard): string {
  const kind = instances.every(({ large }) => large) ? "large instance" : "standard instance";
  const synthetic = instances.filter(({ real }) => !real).length;
  const madeUp = synthetic === 0 ? "" : synthetic === instances.length ? " (synthetic)" : ` (${synthetic} synthetic)`;
  return `${draw === undefined ? "" : `draw ${draw} of `}${plural(instances.length, kind)}${madeUp}`;
}

export function timeCell({ time, unbeaten }: Pick<Place, "time" | "unbeaten">): Cell {
  if (time === null) return undefined;
  return { text: `${unbeaten ? `${UNBEATEN}\u00a0` : ""}${formatTime(time).replace("under ", "<")}`, value: time };
}

export const repairAndTimeNote = (count: number): string =>
  `Repaired is the share of its masters that had to be moved to meet the requirement. Time includes that, and is a multiple of ${YARDSTICK}'s; a factor under ${formatNumber(noiseFactor(count), 1)} may be noise. ${UNBEATEN} No other strategy is both cheaper and surely faster.`;

function coldLabels({ newcomers = [], standings }: Leaderboard): string[] {
  const { entrants = {} } = shippedRecords();
  const recorded = standings.filter(({ strategy }) => entrants[strategy]?.cold);
  return [...newcomers.filter(({ cold }) => cold), ...recorded].map(({ strategy }) => strategy);
}

/** Says whose recorded figures rest on fewer seeds than the others'. */
export function seedsNotes(
  instances: readonly Pick<InstanceResult, "seeds">[],
  standings: readonly Pick<Place, "strategy">[],
  noun: string = "instances",
): string[] {
  const fewest = (strategy: string): number =>
    Math.min(...instances.map(({ seeds }) => seeds?.[strategy] ?? STANDARD_SEEDS));
  const short = standings.map(({ strategy }) => strategy).filter((strategy) => fewest(strategy) < STANDARD_SEEDS);
  return [...groupBy(short, fewest)].map(
    ([count, labels]) =>
      `${labels.length > MOST_NAMED ? `Each of ${labels.length} strategies` : list(labels)} ran with only ${plural(count, "seed")} on some or all of these ${noun}.`,
  );
}

function standingsTable(
  { standings, groups }: Ranking,
  instances: readonly InstanceResult[],
  board: Leaderboard,
): Table {
  const gaps = (read: (place: Place) => number | null): ((_: Place, row: number) => Cell) => {
    const cells = markBest(
      standings.map(read).map(gapCell),
      standings.map((place) => read(place) ?? undefined),
    );
    return (_, row) => cells[row];
  };
  const hasMadeUpHomes = instances.some(({ network }) => network === "facebook-posts");
  const cold = coldLabels(board);
  return {
    title: `Mean gap of ${standings.length} strategies to the ${bestName(board)}, on ${describeInstances(instances, board)}`,
    ...tabulate(standings, [
      {
        heading: "strategy",
        cell: ({ strategy }) => ({ text: strategy, tone: isNewcomer(board, strategy) ? "good" : undefined }),
      },
      { heading: "rank", cell: ({ rank }) => rank },
      ...groups.map(
        ({ real, kind }, at): ColumnOf<Place> => ({
          heading: `${real ? "real" : "synthetic"}: ${kind}`,
          cell: gaps((place) => place.gaps[at]),
        }),
      ),
      { heading: groups.length > 0 ? "all" : "gap", role: "total", cell: gaps((place) => place.meanGap) },
      { heading: "time", role: "key", cell: timeCell },
      {
        heading: "repaired",
        role: "key",
        cell: ({ repaired }) =>
          repaired === null ? undefined : { text: repaired ? describeShare(repaired) : "none", value: repaired },
      },
    ]),
    notes: [
      `A gap is how much more a strategy costs than the ${bestName(board)}, in the mean over its seeds.${groups.length > 0 ? KINDS_NOTE : ""}${hasMadeUpHomes ? " The real facebook-posts has synthetic homes." : ""}`,
      repairAndTimeNote(instances.length),
      ...(board.newcomers ?? []).flatMap(({ remarks }) => remarks),
      ...seedsNotes(instances, standings),
      cold.length > 0 && coldNote(cold),
    ],
  };
}

/** Without the kinds of track, so that it fits a terminal. */
export const briefStandings = (board: Leaderboard): Table =>
  standingsTable({ ...board, groups: [] }, rankedAmong(board.instances), board);

/** The board's own ranking, and then that on the large instances if it has one. */
export function standingsTables(board: Leaderboard): Table[] {
  const large = board.instances.filter((instance) => instance.large);
  return [
    standingsTable(board, rankedAmong(board.instances), board),
    ...(board.large ? [standingsTable(board.large, large, board)] : []),
  ];
}

/** `linkTo` gives the address of an instance's best known placement. */
export function recordsTable(board: Leaderboard, linkTo?: (instance: string) => string): Table {
  const { instances, newcomers = [], draw } = board;
  const total = (value?: number | null): Cell =>
    value == null ? FAILED_CELL : { text: formatNumber(value, 4), value };
  return {
    title: "Each instance, in totals divided by greedy's at R = 0 with no limit",
    notes: ["Greedy itself can cost more than 1 on a harder track, so compare a total with greedy's in its row."],
    ...tabulate(instances, [
      { heading: "instance", cell: (one) => ({ text: instanceName(one), value: one.name }) },
      {
        heading: bestName(board),
        role: "total",
        cell: ({ name, bestKnown: value }) => ({ text: formatNumber(value, 4), value, link: linkTo?.(name) }),
      },
      instances.some(({ means }) => means.greedy != null) && {
        heading: "greedy",
        meaning: "its mean total on this instance, with any repair",
        cell: ({ means }) => (means.greedy == null ? undefined : total(means.greedy)),
      },
      draw === undefined && {
        heading: "bound",
        meaning: "no placement costs less",
        cell: ({ bound }) => ({ text: formatFloor(bound), value: bound }),
      },
      draw === undefined && {
        heading: "open",
        meaning: "how far the best known may be above the optimum; optimal is proven to within 0.01%",
        cell: ({ optimal, bestKnown, bound }) => ({
          text: optimal ? "optimal" : percent(Math.ceil(1e4 * (bestKnown / bound - 1)) / 1e4, 2),
          value: bestKnown / bound - 1,
        }),
      },
      ...newcomers.flatMap(({ strategy, best }): ColumnOf<InstanceResult>[] => [
        { heading: `${strategy}: mean`, cell: ({ means }) => total(means[strategy]) },
        { heading: newcomers.length > 1 ? `${strategy}: best` : "its best", cell: ({ name }) => total(best[name]) },
      ]),
      (linkTo || draw !== undefined) && {
        heading: "found by",
        align: "left",
        cell: ({ by, method }) => `${by}: ${method}`,
      },
    ]),
  };
}

/** The records as any other comparison's datasets × strategies. */
export function meansOverview(
  board: Leaderboard,
  instances = rankedAmong(board.instances),
  { standings }: Ranking = board,
): Overview {
  const gainOf = board.newcomer?.strategy;
  const runsOf = (strategy: string, { seeds = {} }: InstanceResult): number =>
    (board.draw !== undefined || isNewcomer(board, strategy) ? board.seeds?.length : undefined) ??
    seeds[strategy] ??
    STANDARD_SEEDS;
  const rows = instances.map((instance): OverviewRow => {
    const entries = standings.map(({ strategy }): OverviewEntry => {
      if (!Object.hasOwn(instance.means, strategy)) return { strategy, runs: 0, failed: 0, feasible: false };
      const mean = instance.means[strategy];
      return {
        strategy,
        runs: runsOf(strategy, instance),
        failed: Number(mean == null),
        feasible: mean != null,
        total: mean == null ? undefined : { mean },
      };
    });
    const meanOf = ({ total }: OverviewEntry): number => total?.mean ?? Number.POSITIVE_INFINITY;
    const own = entries.find(({ strategy }) => strategy === gainOf);
    const [other] = entries.filter((entry) => entry !== own).sort((one, two) => meanOf(one) - meanOf(two));
    const gain = own?.total && other.total && { over: other.strategy, mean: 1 - meanOf(own) / meanOf(other) };
    const title = instanceName(instance);
    return { dataset: instance.name, title, synthetic: title !== instance.name, draws: 1, setting: "", entries, gain };
  });
  const strategies = standings.map(({ strategy }) => strategy);
  return { strategies, setting: termsName(true), gainOf, rows, means: meansOver(rows), meanGain: meanGainOf(rows) };
}

export const meansTable = (...given: Parameters<typeof meansOverview>): Table =>
  totalsTable(meansOverview(...given), { context: "means over the seeds" });

/** For the ranked instances, and then for the large ones if they are apart. */
export function meansTables(board: Leaderboard): Table[] {
  const large = board.instances.filter((instance) => instance.large);
  return [meansTable(board), ...(board.large ? [meansTable(board, large, board.large)] : [])];
}
