import { ratioOfMeans } from "../../analysis/ratio-test.js";
import { mean } from "../../analysis/statistics.js";
import { pow } from "../../model/numbers/portable-math.js";
import { isFeasible } from "../../model/requirements/feasibility.js";
import type { Heading, LegendEntry } from "../../report/charts/frame.js";
import { logDomain, type PlotPanel, type PlotPoint, plotChart } from "../../report/charts/plot.js";
import { emphasized, GUIDE_STYLE, type SeriesStyle, strategyStyles } from "../../report/charts/style.js";
import type { Section } from "../../report/page/content.js";
import { datasetName, requirementName } from "../../report/runs/describe.js";
import { marksNotes } from "../../report/runs/estimate.js";
import { hasOwnPlan } from "../../report/runs/reads.js";
import { problemKey } from "../../report/runs/run-index.js";
import { plural, shorten } from "../../report/text.js";
import { normalizedTotal } from "./contest.js";
import { markedLabels } from "./tables.js";
import type { Contest } from "./validation.js";

const LONGEST_LABEL = 40;
const MARKS_PER_LINE = 3;

/** For each strategy, its totals over the least on the same problem and seed, in rising order. */
export function profileRatios({ standings, runs }: Pick<Contest, "standings" | "runs">): number[][] {
  const [{ runs: count }] = standings;
  const totals = runs.map((run) =>
    run.status === "ok" && isFeasible(run) ? normalizedTotal(run) : Number.POSITIVE_INFINITY,
  );
  const own = standings.map((_, place) => totals.slice(place * count, (place + 1) * count));
  const least = own[0].map((_, at) => Math.min(...own.map((one) => one[at])));
  return own.map((one) =>
    one
      .flatMap((total, at) => (Number.isFinite(total) ? ratioOfMeans([[total, least[at]]]) : []))
      .sort((a, b) => a - b),
  );
}

function legendOf(contest: Contest): LegendEntry[] {
  const styles = strategyStyles(contest.standings.map(({ strategy }) => strategy));
  const labels = markedLabels(contest);
  return contest.standings.map(({ strategy, failed, runs }, index) => ({
    label: shorten(labels[index], LONGEST_LABEL) + (failed > 0 ? ` (${failed} of ${runs} failed)` : ""),
    style: index === 0 ? emphasized(styles.get(strategy) as SeriesStyle) : (styles.get(strategy) as SeriesStyle),
  }));
}

function headingOf(title: string, contest: Contest, notes: readonly string[]): Heading {
  const datasets = [...new Map(contest.problems.map(({ dataset }) => [dataset.digest, dataset])).values()];
  const synthetic = datasets.filter((dataset) => dataset.synthetic).length;
  const counted = plural(datasets.length, "dataset") + (synthetic > 0 ? ` (${synthetic} synthetic)` : "");
  const names = datasets.length <= 2 ? datasets.map((one) => datasetName(one, LONGEST_LABEL)).join(" and ") : counted;
  const subtitle = [`${names}; ${plural(contest.standings[0].runs, "run")} each; equal terms`];
  return { title, subtitle, notes: [...notes, ...marksNotes(contest.runs)] };
}

function profilePanel(ratios: readonly number[][], count: number, widest: number): PlotPanel {
  const lines = ratios.flatMap((own, series) => {
    const steps = own.flatMap((x, step) => [step, step + 1].map((solved) => ({ series, x, y: solved / count })));
    return [
      { series, x: 1, y: own.filter((ratio) => ratio === 1).length / count },
      ...steps.filter(({ x }) => x > 1),
      { series, x: widest, y: own.length / count },
    ];
  });
  // Each series has its markers at places of its own, so lines that lie on each other can still be told apart.
  const marks = ratios.flatMap((own, series) =>
    Array.from({ length: MARKS_PER_LINE }, (_, mark) => {
      const x = pow(widest, (mark + (series + 0.5) / ratios.length) / MARKS_PER_LINE);
      return { series, x, y: own.filter((ratio) => ratio <= x).length / count };
    }),
  );
  return { lines, marks };
}

export function profileSection(contest: Contest): Section {
  const [{ runs: count }] = contest.standings;
  const ratios = profileRatios(contest);
  const widest = 1.05 * Math.max(...ratios.map((own) => own.at(-1) ?? 1));
  const panel = `Runs that meet ${requirementName(contest.runs, "and")}`;
  const title = "Performance profile";
  const note = `Higher and further left is better. A run that fails never counts.`;
  return {
    id: "profile",
    title,
    text: "For each factor, the share of runs in which a strategy costs at most that many times the least that any strategy reached on the same problem and seed.",
    chart: plotChart({
      heading: headingOf(title, contest, [note]),
      series: legendOf(contest),
      panels: [profilePanel(ratios, count, widest)],
      x: { title: "Cost as a multiple of the best", domain: [1, widest], log: true },
      y: { title: "Share of runs", domain: [0, 1], format: ".0%" },
    }),
    data: {
      columns: ["panel", "strategy", "ratio_to_best", "share_of_runs"],
      rows: ratios.flatMap((own, place) =>
        own.map((ratio, step) => [panel, contest.standings[place].strategy, ratio, (step + 1) / count]),
      ),
    },
  };
}

export function costTimeSection(contest: Contest): Section {
  const { standings, bounds } = contest;
  const marks = standings.flatMap((standing, series): PlotPoint[] => {
    const y = standing.costWithRedistribution;
    const hollow = standing.meetingQos < standing.runs;
    return y === undefined || standing.secondsWithRepair === undefined
      ? []
      : [{ series, x: standing.secondsWithRepair, y, hollow }];
  });
  const times = logDomain(marks.map(({ x }) => x));
  const floors = new Map(
    bounds.map((one) => [problemKey(one), Math.max(0, one.lowerBound) / (one.dataset.standardCost.total || 1)]),
  );
  const floor =
    bounds.length > 0 && !bounds.some(hasOwnPlan)
      ? [mean(contest.runs.map((run) => floors.get(problemKey(run)) ?? 0))]
      : [];
  const title = "Cost against time";
  const note =
    "Mean costs, and geometric means of times. Lower and further left is better. A hollow marker failed in some run.";
  return {
    id: "cost-time",
    title,
    text: "These times come from runs side by side, so they are rough. The bench command measures time with care.",
    chart: plotChart({
      heading: headingOf(title, contest, [note]),
      series: [...legendOf(contest), ...floor.map(() => ({ label: "proven lower bound", style: GUIDE_STYLE }))],
      panels: [{ marks, lines: floor.flatMap((y) => times.map((x) => ({ series: standings.length, x, y }))) }],
      x: { title: "Seconds per run", domain: times, log: true },
      y: { title: "Total cost, normalized", domain: [0, 1.1 * Math.max(1, ...marks.map(({ y }) => y))] },
    }),
    data: {
      columns: ["strategy", "seconds", "normalized_total", "always_meets_qos"],
      rows: [
        ...marks.map(({ series, x, y, hollow }) => [standings[series].strategy, x, y, String(!hollow)]),
        ...floor.map((y) => ["lower bound", undefined, y]),
      ],
    },
  };
}
