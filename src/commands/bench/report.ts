import type { TopLevelSpec } from "vega-lite";
import { pow } from "../../model/numbers/portable-math.js";
import { meets } from "../../model/requirements/feasibility.js";
import { barChart } from "../../report/charts/bars.js";
import { logDomain, plotChart } from "../../report/charts/plot.js";
import { type SeriesStyle, strategyStyles } from "../../report/charts/style.js";
import type { Section } from "../../report/page/content.js";
import { PROBLEM } from "../../report/page/front.js";
import type { Described } from "../../report/page/sources.js";
import type { StyleOptions } from "../../report/page/style.js";
import { writeReport } from "../../report/page/write-report.js";
import { describeDataset } from "../../report/runs/describe.js";
import type { Table } from "../../report/tables/table.js";
import { plural, shorten } from "../../report/text.js";
import { benchAnswer, raceOf } from "./answer.js";
import type { Benchmark } from "./benchmark.js";
import { medianWithRepair, type Timing } from "./measure.js";
import { describeExponent, showsGrowth } from "./scaling.js";
import { changeTable, describeMethod, formatSeconds, scalingData, scalingTable, timingTables } from "./tables.js";

function samplesTable({ measurements }: Benchmark): Table {
  const [about, sampled] = [
    ["dataset", "synthetic", "users", "edges", "strategy", "status"],
    ["seed", "seconds", "cost", "meets_qos", "total", "repair_seconds", "meets_capacity"],
  ];
  return {
    columns: [...about, ...sampled],
    rows: measurements.flatMap((measurement) => {
      const { dataset, strategy, status } = measurement;
      const row = [dataset.name, String(dataset.synthetic), dataset.users, dataset.edges, strategy, status];
      if (status === "failed") return [row];
      return measurement.samples.map((one) => [
        ...row,
        one.seed,
        one.seconds,
        one.cost,
        `${meets(one, "QoS")}`,
        one.total,
        one.repairSeconds,
        `${meets(one, "capacity")}`,
      ]);
    }),
  };
}

function scalingSection({ measurements, scaling, machine }: Benchmark): Section {
  const labels = [...new Set(measurements.map(({ strategy }) => strategy))];
  const styles = strategyStyles(labels);
  const marks = measurements.filter(showsGrowth).map(({ strategy, dataset, seconds }) => ({
    series: labels.indexOf(strategy),
    x: dataset.edges,
    y: seconds.median,
  }));
  const lines = scaling.flatMap(({ strategy, exponent, factor }) =>
    marks
      .filter(({ series }) => labels[series] === strategy)
      .map((at) => ({ ...at, y: factor * pow(at.x, exponent.mean) })),
  );
  const series = labels.map((label) => {
    const fit = scaling.find(({ strategy }) => strategy === label);
    const missing = measurements.filter((one) => one.strategy === label && !showsGrowth(one));
    const failed = missing.filter(({ status }) => status === "failed").length;
    const remarks = [
      fit && (describeExponent(fit) ?? "growth unclear"),
      failed > 0 && `failed at ${plural(failed, "size")}`,
      missing.length > failed && `${plural(missing.length - failed, "size")} left out`,
    ];
    return {
      label: [shorten(label, 40), remarks.filter(Boolean).join("; ")].filter(Boolean).join(": "),
      style: styles.get(label) as SeriesStyle,
    };
  });
  const datasets = new Map(measurements.map(({ dataset }) => [dataset.digest, dataset.synthetic]));
  const synthetic = [...datasets.values()].filter(Boolean).length;
  const title = "Time against size";
  const subtitle = [plural(datasets.size, "dataset") + (synthetic > 0 ? ` (${synthetic} synthetic)` : ""), machine];
  return {
    id: "scaling",
    title,
    chart: plotChart({
      heading: {
        title,
        subtitle,
        notes: ["Markers are medians. Lines are fitted, and the legend has each exponent with its 95% interval."],
      },
      series,
      panels: [{ marks, lines: lines.sort((one, other) => one.x - other.x) }],
      x: { title: "Edges", domain: logDomain(marks.map(({ x }) => x)), log: true },
      y: { title: "Seconds", domain: logDomain([...marks, ...lines].map(({ y }) => y)), log: true },
    }),
    tables: [scalingTable(scaling)],
    data: scalingData(scaling),
  };
}

function raceChart(timed: readonly Timing[]): TopLevelSpec | undefined {
  if (timed.length === 0) return undefined;
  const styles = strategyStyles(timed.map(({ strategy }) => strategy));
  const bars = timed.map(medianWithRepair).map((value, row) => ({ row, value, label: formatSeconds(value) }));
  return barChart({
    heading: { title: "Time of each strategy", subtitle: [describeDataset(timed[0].dataset, 40)] },
    rows: timed.map(({ strategy }) => ({ label: shorten(strategy, 32), style: styles.get(strategy) as SeriesStyle })),
    panels: [{ title: "median, with any repair", bars }],
    axisTitle: "Seconds",
  });
}

/** Returns the paths of the files, the page's first. */
export function writeBenchReport(
  folder: string,
  benchmark: Benchmark,
  options?: StyleOptions,
  described?: readonly Described[],
): Promise<string[]> {
  const { changes, scaling, version, measurements } = benchmark;
  const { sentence: answer, evidence } = benchAnswer(benchmark);
  return writeReport(
    folder,
    {
      title: "Speed of placement strategies",
      opening: PROBLEM,
      answer,
      evidence,
      next: [
        ...(scaling.length > 0
          ? []
          : [{ text: "To see how the time grows with the network, run again with --sizes 4000,16000,64000." }]),
        {
          text: "To catch a slowdown, keep these times with --save FILE, and after a change run again with --compare FILE.",
        },
        {
          text: "To compare costs at equal time:",
          command: "compare --strategies STRATEGY,OTHER --budget 0.1,1 --out FOLDER",
        },
      ],
      text: describeMethod(benchmark),
      facts: [["Version", version]],
      sections: [
        ...(changes ? [{ id: "changes", title: "Changes", tables: [changeTable(changes)] }] : []),
        ...(scaling.length > 0 ? [scalingSection(benchmark)] : []),
        {
          id: "timings",
          title: "Timings",
          chart: scaling.length > 0 ? undefined : raceChart(raceOf(benchmark)),
          tables: timingTables(benchmark),
          data: samplesTable(benchmark),
        },
      ],
      sources: {
        datasets: measurements.map((one) => one.dataset),
        strategies: measurements.map((one) => one.strategy),
        described,
        seeds: measurements.flatMap((one) => (one.status === "ok" ? one.samples.map(({ seed }) => seed) : [])),
      },
    },
    options,
  );
}
