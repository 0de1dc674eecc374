// The standings and the records, as an answer and as tables.

import type { Answer } from "../../report/answer.js";
import {
  meanGainOf,
  meansOver,
  type Overview,
  type OverviewEntry,
  type OverviewRow,
} from "../../report/overview/overview.js";
import { totalsTable } from "../../report/overview/tables.js";
import { HOW_TO_SUBMIT } from "../../report/runs/best-known.js";
import { FAILED_CELL } from "../../report/runs/cells.js";
import { percent } from "../../report/runs/describe.js";
import { formatFloor } from "../../report/runs/estimate.js";
import { termsName } from "../../report/runs/fairness.js";
import { markBest } from "../../report/tables/best.js";
import { type Cell, type ColumnOf, type Table, tabulate } from "../../report/tables/table.js";
import { formatNumber, list } from "../../report/text.js";
import { INSTANCES } from "../../run/standard/instances.js";
import type { Leaderboard } from "./result.js";
import type { InstanceResult, Place } from "./standings.js";

const MOST_NAMED = 3;

const gapCell = (value: number | null): Cell => (value === null ? FAILED_CELL : { text: percent(value), value });

export const instanceName = ({ name, real, network }: InstanceResult): string =>
  name + (!real ? " (synthetic)" : network === "facebook-posts" ? " (synthetic homes)" : "");

function someOf(names: readonly string[]): string {
  const more = names.length - MOST_NAMED;
  return list(more > 1 ? [...names.slice(0, MOST_NAMED), `${more} more`] : names);
}

function distance(gap: number): string {
  return `on average it costs ${percent(Math.abs(gap))} ${gap < 0 ? "less" : "more"} than the best known`;
}

function sentenceOf({ standings, newcomer, instances, complete }: Leaderboard): string {
  const where = instances.length === 1 ? instances[0].name : `${instances.length} instances`;
  const [first, second] = standings;
  if (newcomer === undefined) {
    const next = second?.meanGap == null ? "" : ` ${second.strategy} is next, at ${percent(second.meanGap)}.`;
    return `Over ${where}, ${first.strategy} leads: ${distance(first.meanGap ?? 0)}.${next}`;
  }
  const { rank, strategy, meanGap, failed } = standings.find((one) => one.strategy === newcomer.strategy) as Place;
  const place =
    meanGap === null
      ? `${strategy} comes last, since it failed on ${someOf(failed)}.`
      : `${strategy} ranks ${rank} of ${standings.length} on ${where}: ${distance(meanGap)}.`;
  return [
    place,
    !complete &&
      "That is no place in the benchmark, which takes the seeds 1 to 5 on every instance but the large ones.",
    newcomer.beaten.length > 0 && `It beats the best known placement on ${someOf(newcomer.beaten)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function standingsTable({ standings, groups, instances, newcomer }: Leaderboard): Table {
  const gaps = (read: (place: Place) => number | null): ((_: Place, row: number) => Cell) => {
    const cells = markBest(
      standings.map(read).map(gapCell),
      standings.map((place) => read(place) ?? undefined),
    );
    return (_, row) => cells[row];
  };
  const count = `${instances.length} of the ${INSTANCES.length} standard instances`;
  const hasMadeUpHomes = instances.some(({ network }) => network === "facebook-posts");
  return {
    title: `Mean gap to the best known total, on ${count}`,
    ...tabulate(standings, [
      {
        heading: "strategy",
        cell: ({ strategy }) => ({ text: strategy, tone: strategy === newcomer?.strategy ? "good" : undefined }),
      },
      { heading: "rank", cell: ({ rank }) => rank },
      ...groups.map(
        ({ real, kind }, at): ColumnOf<Place> => ({
          heading: `${real ? "real" : "synthetic"}: ${kind}`,
          cell: gaps((place) => place.gaps[at]),
        }),
      ),
      { heading: "all", role: "total", cell: gaps((place) => place.meanGap) },
    ]),
    notes: [
      `A gap is how much more a strategy costs than the best known placement, in the mean over its seeds. Under a capacity a cloud may hold only so many masters, and with reads a remote read has a cost.${hasMadeUpHomes ? " The real facebook-posts has synthetic homes." : ""}`,
      ...(newcomer?.remarks ?? []),
      newcomer &&
        `${newcomer.strategy} took ${formatNumber(newcomer.seconds, 1)} s here in all. The others' times are from another machine, and are not compared.`,
    ],
  };
}

/** `linkTo` gives the address of an instance's best known placement. */
export function recordsTable({ instances, newcomer }: Leaderboard, linkTo?: (instance: string) => string): Table {
  const total = (value?: number | null): Cell =>
    value == null ? FAILED_CELL : { text: formatNumber(value, 4), value };
  return {
    title: "Each instance, in totals divided by greedy's",
    ...tabulate(instances, [
      { heading: "instance", cell: (one) => ({ text: instanceName(one), value: one.name }) },
      {
        heading: "best known",
        role: "total",
        cell: ({ name, bestKnown: value }) => ({ text: formatNumber(value, 4), value, link: linkTo?.(name) }),
      },
      {
        heading: "bound",
        meaning: "no placement costs less",
        cell: ({ bound }) => ({ text: formatFloor(bound), value: bound }),
      },
      {
        heading: "open",
        meaning: "how far the best known may be above the optimum; optimal is proven to within 0.01%",
        cell: ({ optimal, bestKnown, bound }) => ({
          text: optimal ? "optimal" : percent(Math.ceil(1e4 * (bestKnown / bound - 1)) / 1e4, 2),
          value: bestKnown / bound - 1,
        }),
      },
      newcomer && { heading: `${newcomer.strategy}: mean`, cell: ({ means }) => total(means[newcomer.strategy]) },
      newcomer && { heading: "its best", cell: ({ name }) => total(newcomer.best[name]) },
      linkTo && { heading: "found by", align: "left", cell: ({ by, method }) => `${by}: ${method}` },
    ]),
  };
}

/** The records as any other comparison's datasets × strategies. */
export function meansOverview({ instances, standings, newcomer }: Leaderboard): Overview {
  const gainOf = newcomer?.strategy;
  const rows = instances.map((instance): OverviewRow => {
    const entries = standings.map(({ strategy }): OverviewEntry => {
      const mean = instance.means[strategy];
      return {
        strategy,
        runs: 1,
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

export const meansTable = (board: Leaderboard): Table =>
  totalsTable(meansOverview(board), { context: "means over the seeds" });

/** `submission` is the folder that has one. */
export function leaderboardAnswer(board: Leaderboard, submission?: string): Answer {
  const next = submission === undefined ? "To submit that, run again with --out FOLDER." : HOW_TO_SUBMIT;
  return {
    sentence: sentenceOf(board) + (board.newcomer?.beaten.length ? ` ${next}` : ""),
    table: standingsTable(board),
    details: [recordsTable(board), meansTable(board)],
  };
}
