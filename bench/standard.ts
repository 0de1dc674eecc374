// `priced` on the standard instances, against the best known totals and against an earlier release.
import { pathToFileURL } from "node:url";
import { geometricMean, median } from "../src/analysis/statistics.js";
import { formatSeconds } from "../src/commands/bench/tables.js";
import { compare } from "../src/commands/compare/compare.js";
import type { Cell } from "../src/report/tables/table.js";
import { chooseInstances } from "../src/run/standard/instances.js";
import { poseInstances } from "../src/run/standard/play.js";
import { shippedRecords } from "../src/run/standard/records.js";
import { releasedFile, type Suite, say } from "./suite.js";

export const standard: Suite = async ({ dataset: names, release, repeats }) => {
  const released: { compare: typeof compare } = await import(pathToFileURL(releasedFile(release, "index.js")).href);
  const instances = chooseInstances(names.length > 0 ? names : undefined, false);
  const problems = await poseInstances(instances, {});
  const rows: Cell[][] = [];
  const ratios: number[] = [];
  for (const [at, { name, settings }] of instances.entries()) {
    say(name);
    const options = { dataset: problems[at].dataset, settings, fair: true, strategies: ["priced"], repeats, jobs: 1 };
    // At the same time and on one core each, so that both meet the same load.
    const results = await Promise.all([compare(options), released.compare(options)]);
    const { bestKnown } = shippedRecords().instances[name];
    const [now, then] = results.map(({ runs }) => ({
      seconds: median(runs.map(({ seconds }) => seconds)),
      total: median(runs.map((run) => (run.status === "ok" && run.normalized.total) || Number.POSITIVE_INFINITY)),
    }));
    const gaps = [now, then].map(({ total }) => `${(100 * (total / bestKnown - 1)).toFixed(2)}%`);
    const ratio = now.seconds / then.seconds;
    ratios.push(ratio);
    rows.push([name, now.total.toFixed(4), ...gaps, formatSeconds(now.seconds), ratio.toFixed(2)]);
  }
  rows.push(["geometric mean", ...Array<Cell>(4).fill(undefined), geometricMean(ratios).toFixed(2)]);
  const columns = ["instance", "total", "above the best known", "the release's", "time", "over the release's"];
  return [{ title: `priced, as medians of ${repeats} seeds`, columns, rows }];
};
