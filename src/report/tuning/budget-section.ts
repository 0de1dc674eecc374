import type { TopLevelSpec } from "vega-lite";
import type { BoundRecord, RunRecord } from "../../run/store/record.js";
import type { Headline } from "../answer.js";
import { type LinePoint, lineChart } from "../charts/lines.js";
import { GUIDE_STYLE, type SeriesStyle } from "../charts/style.js";
import type { Section } from "../page/content.js";
import { stylesOf } from "../presentation.js";
import { cheapestSentence, contenderOf, leadersRepair } from "../runs/cheapest.js";
import { describeRuns, markedLabel, requirementName } from "../runs/describe.js";
import { failureNotes, formatFloor } from "../runs/estimate.js";
import { leadTables, repairTables } from "../runs/evidence.js";
import { termsNotes } from "../runs/fairness.js";
import { hasOwnPlan } from "../runs/reads.js";
import { RunIndex, succeeded } from "../runs/run-index.js";
import { markBest } from "../tables/best.js";
import type { Cell, Table } from "../tables/table.js";
import { pointAt, type Standing, standingAt } from "./budget-result.js";
import { type CostScale, coldNotes, costCell, costNotes } from "./costs.js";
import { withLogX } from "./x-axis.js";

export interface BudgetView {
  readonly budget: readonly number[];
  readonly runs: readonly RunRecord[];
  readonly bound?: BoundRecord;
  readonly scale: CostScale;
}

const EARLIEST_SECONDS = 0.001;
const SAMPLE_GROWTH = 1.1;

function floorOf({ bound, scale }: BudgetView): number | undefined {
  // A bound on the plan is no floor under another bill.
  if (bound === undefined || hasOwnPlan(bound)) return undefined;
  return scale.field === "cost" ? bound.lowerBound : bound.normalized;
}

function oneRunNote({ budget }: BudgetView): string {
  return `Times up to ${budget.at(-1)} s are read off one run: a strategy that plans by its deadline may do better under a shorter one.`;
}

export function budgetHeadline({ budget, runs, scale }: BudgetView): Headline {
  const [groups, seconds] = [new RunIndex(runs).groups(), budget[budget.length - 1]];
  const contenders = groups.flatMap((group) => {
    const { cost, feasible } = standingAt(group, seconds);
    return cost && feasible ? [contenderOf(group, (run) => pointAt(run, seconds)?.[scale.field])] : [];
  });
  contenders.sort((one, other) => one.mean - other.mean);
  const requirement = requirementName(runs, "and");
  const lead = cheapestSentence(contenders, groups.length, requirement);
  return {
    sentence: [`After ${seconds} s: ${lead}`, ...leadersRepair(runs, contenders)].join(" "),
    evidence: [...leadTables(contenders, requirement), ...repairTables(runs)],
  };
}

export function budgetTable(view: BudgetView): Table {
  const { budget, runs, scale } = view;
  const groups = new RunIndex(runs).groups();
  const standings = groups.map((group) => budget.map((seconds) => standingAt(group, seconds)));
  const cell = (standing: Standing, group: readonly RunRecord[]): Cell => {
    const cost = standing[scale.field];
    if (cost) return costCell(cost, standing.feasible);
    if (!group.every(succeeded)) return { text: "failed", tone: "failed" };
    return standing.answered === 0 ? "none yet" : `only ${standing.answered} of ${group.length}`;
  };
  const columns = budget.map((_, time) =>
    markBest(
      groups.map((group, at) => cell(standings[at][time], group)),
      standings.map((own) => (own[time].feasible ? own[time][scale.field]?.mean : undefined)),
    ),
  );
  const floor = floorOf(view);
  const someMiss = standings.flat().some(({ cost, feasible }) => cost && !feasible);
  return {
    title: ["Cost at equal time", ...describeRuns(runs)].join("; "),
    columns: ["strategy", ...budget.map((seconds) => `${seconds} s`)],
    rows: groups.map((group, at) => [markedLabel(group[0].strategy, false), ...columns.map((column) => column[at])]),
    notes: [
      costNotes(runs, scale, someMiss).join(" "),
      runs.some((run) => succeeded(run) && run.repairSeconds) && "A placement counts once its repair has ended.",
      ...coldNotes(runs),
      ...termsNotes(runs),
      ...(budget.length > 1 ? [oneRunNote(view)] : []),
      ...(floor === undefined
        ? []
        : [`No placement that meets the requirement costs less than ${formatFloor(floor)}.`]),
      ...(runs.some((run) => run.reused) ? ["Some runs were timed earlier; --no-cache times them anew."] : []),
      ...failureNotes(runs),
    ],
  };
}

function budgetChart(view: BudgetView): TopLevelSpec {
  const { budget, runs, scale } = view;
  const groups = new RunIndex(runs).groups();
  const last = budget[budget.length - 1];
  const firsts = runs.filter(succeeded).flatMap((run) => run.trace?.[0].seconds ?? []);
  const first = Math.min(
    last / 10,
    firsts.reduce((least, time) => Math.min(least, Math.max(time, EARLIEST_SECONDS)), last),
  );
  const times = [];
  for (let time = first; time < last; time *= SAMPLE_GROWTH) times.push(time);
  const xs = [...times, last];
  const points = groups.flatMap((group, series) =>
    xs.flatMap((x): LinePoint[] => {
      const standing = standingAt(group, x);
      const y = standing[scale.field]?.mean;
      return y === undefined ? [] : [{ series, x, y, hollow: !standing.feasible }];
    }),
  );
  const floor = floorOf(view);
  const floors = floor === undefined ? [] : [first, last].map((x) => ({ series: groups.length, x, y: floor }));
  const styles = stylesOf(runs);
  const notes = [
    ...costNotes(
      runs.filter((run) => run.seed === runs[0].seed),
      scale,
      false,
    ),
    `A line starts at the first placement${groups.some((group) => group.length > 1) ? " of its slowest seed, and is the mean over seeds" : ""}.`,
    ...(points.some((point) => point.hollow) ? ["A hollow marker misses the requirement."] : []),
    oneRunNote(view),
    ...failureNotes(runs),
  ];
  const chart = lineChart({
    heading: { title: "Cost against time", subtitle: describeRuns(runs), notes },
    series: [
      ...groups.map(([{ strategy }]) => ({
        label: markedLabel(strategy, false),
        style: styles.get(strategy.label) as SeriesStyle,
      })),
      ...(floor === undefined ? [] : [{ label: "lower bound", style: GUIDE_STYLE }]),
    ],
    panels: [{ points: [...points, ...floors, ...(points.length === 0 ? [{ series: 0, x: last }] : [])] }],
    x: { title: "seconds" },
    y: { title: scale.title },
  });
  return withLogX(chart, first, last);
}

export function budgetSection(id: string, view: BudgetView): Section {
  return { id, title: "Cost against time", chart: budgetChart(view), tables: [budgetTable(view)] };
}
