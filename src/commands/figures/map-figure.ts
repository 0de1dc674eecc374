// The one figure that needs more than records: where users live, and where their masters are.

import type { Dataset } from "../../model/dataset.js";
import { mastersPerCloud } from "../../model/requirements/capacity.js";
import { INK } from "../../report/charts/style.js";
import { mapChart } from "../../report/map/map-chart.js";
import type { Section } from "../../report/page/content.js";
import { describeRuns, markedLabel, percent } from "../../report/runs/describe.js";
import { estimate, failureNotes, marksNotes, missesQos } from "../../report/runs/estimate.js";
import { RunIndex, succeeded } from "../../report/runs/run-index.js";
import type { Cell } from "../../report/tables/table.js";
import type { RunRecord } from "../../run/store/record.js";
import type { Styles } from "./chart.js";

export const MAP_FIGURE = 6;

/** Per cloud, the share of the masters that are on it. */
export function masterShares(masters: Uint8Array, cloudCount: number): number[] {
  return Array.from(mastersPerCloud(masters, cloudCount), (count) => count / masters.length);
}

/** `shares` has the `masterShares` of each run that succeeded, by its key. */
export function mapSection(
  { homes, clouds }: Dataset,
  runs: readonly RunRecord[],
  shares: ReadonlyMap<string, readonly number[]>,
  styles: Styles,
): Section {
  const panels = new RunIndex(runs).groups().map((group) => {
    const { strategy } = group[0];
    const means = clouds.map((_, cloud) => estimate(group, (run) => shares.get(run.key)?.[cloud]).mean ?? 0);
    return {
      strategy: strategy.label,
      title: markedLabel(strategy, missesQos(group), 26) + (group.every(succeeded) ? "" : " (failed)"),
      colour: styles.get(strategy.label)?.colour ?? INK,
      shares: group.some(succeeded) ? means : undefined,
    };
  });
  const { dataset } = runs[0];
  const title = `Fig. ${MAP_FIGURE}. Users, clouds and masters`;
  const subtitle = describeRuns(runs, { narrow: true });
  const marks = marksNotes(runs);
  const shareCell = (share?: number): Cell =>
    share === undefined ? { text: "failed", tone: "failed" } : percent(share);
  return {
    id: "fig06",
    title,
    text: "Where users live and where the clouds are, and the share of the masters that each strategy puts on each cloud.",
    chart: homes && mapChart({ title, subtitle, notes: marks }, homes, clouds, panels),
    details: [
      {
        title: ["Masters on each cloud", ...subtitle].join("; "),
        columns: ["cloud", ...panels.map((panel) => panel.title)],
        rows: clouds.map(({ name }, cloud) => [name, ...panels.map((panel) => shareCell(panel.shares?.[cloud]))]),
        notes: [...marks, ...failureNotes(runs)],
      },
    ],
    data: {
      columns: ["strategy", "cloud", "lat", "lon", "share_of_masters", "status", "dataset", "synthetic"],
      rows: panels.flatMap(({ strategy, shares: own }) =>
        clouds.map(({ name, lat, lon }, cloud) => {
          return [strategy, name, lat, lon, own?.[cloud], own ? "ok" : "failed", dataset.name, `${dataset.synthetic}`];
        }),
      ),
    },
  };
}
