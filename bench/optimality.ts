// How good `priced` and the lower bound are, and what they cost beside gpmetis. Each run is a command on two cores.
import { basename, resolve } from "node:path";
import { formatSeconds } from "../src/commands/bench/tables.js";
import type { Cell } from "../src/report/tables/table.js";
import { type Measured, measure, measureBound, tableOf, timeRow, totalRow } from "./commands.js";
import { megabytes, type Suite, standInSource, TARGET_COLUMNS, type Target, targetRow } from "./suite.js";

/** By the dataset's name and f: the best known total, and the most time as a multiple of gpmetis's. */
const BEST_KNOWN: Readonly<Record<string, Readonly<Record<number, readonly [total: number, time: number]>>>> = {
  "gowalla-us": { 0.2: [0.3423, 13.5], 0.5: [0.3815, 14], 0.8: [0.5138, 11.5] },
  "brightkite-us": { 0.2: [0.4662, 15], 0.5: [0.5748, 15], 0.8: [0.7341, 14.5] },
  "brightkite-world": { 0.5: [0.5479, 15] },
};
/** Mt-KaHyPar's totals, with every part within 3% of an even share. */
const BEST_PARTITIONS: Readonly<Record<string, number>> = {
  "gowalla-us": 0.573,
  "brightkite-us": 0.713,
  "twitter-like": 0.491,
};

function partitionRows(source: string, name: string, repeats: number): Cell[][] {
  const [standard, thorough] = ["multilevel", "multilevel:effort=thorough"].map((one) => measure(source, one, repeats));
  const what = "multilevel:effort=thorough";
  return [
    totalRow(what, thorough, { most: BEST_PARTITIONS[name] }),
    timeRow(what, thorough, standard, { most: 4, unit: "× the default" }),
  ];
}

export const optimality: Suite = async ({ dataset, repeats }) =>
  (dataset.length > 0 ? dataset : ["twitter-like"]).map((source) => {
    const name = basename(resolve(source));
    const gpmetis = measure(source, "gpmetis", repeats);
    const known = BEST_KNOWN[name] ?? { 0.5: [] };
    const rows = Object.entries(known).flatMap(([qosFirst, [best, time]]) => {
      const flags = ["--qos-first", qosFirst];
      const [priced, bound] = [measure(source, "priced", repeats, flags), measureBound(source, flags)];
      return [
        totalRow(`priced, f = ${qosFirst}`, priced, { most: best && Number((best * 1.002).toFixed(4)) }),
        timeRow(`priced, f = ${qosFirst}`, priced, gpmetis, { most: time }),
        totalRow(`the bound, f = ${qosFirst}`, bound, {}),
        timeRow(`the bound, f = ${qosFirst}`, bound, gpmetis, {}),
      ];
    });
    return tableOf(name, [...rows, ...partitionRows(source, name, repeats)], repeats);
  });

function standInRows(what: string, run: Measured, gpmetis: Measured, total: Target): Cell[][] {
  return [
    totalRow(what, run, total),
    timeRow(what, run, gpmetis, { most: 4 }),
    targetRow(`${what}, peak memory`, megabytes(run.peakBytes), run.peakBytes / 2 ** 30, { most: 1, unit: "GB" }),
  ];
}

function growthRows(what: string, small: Measured, large: Measured): Cell[][] {
  const memory = `${megabytes(large.peakBytes)} against ${megabytes(small.peakBytes)}`;
  return [
    timeRow(`${what} at ten times the size`, large, small, { most: 15, unit: "×" }),
    targetRow(`${what} at ten times the size, memory`, memory, large.peakBytes / small.peakBytes, {
      most: 10,
      unit: "×",
    }),
  ];
}

/** The targets are for the paper's size. The smaller graphs keep their proportion to it. */
export const gap: Suite = async ({ users, repeats }) => {
  const full = standInSource(users);
  const [middle, tenth] = [50_000 / 321_505, 0.1].map(
    (share) => `twitter-like:users=${Math.round(share * (users ?? 321_505))}`,
  );
  const gpmetis = measure(full, "gpmetis", repeats);
  const [priced, bound] = [measure(full, "priced", repeats), measureBound(full)];
  const [cosplay, quick] = ["cosplay", "priced:effort=quick"].map((one) => measure(middle, one, repeats));
  const rows = [
    ...standInRows("priced", priced, gpmetis, { most: 0.274 }),
    ...standInRows("the bound", bound, gpmetis, { least: 0.2625 }),
    ...growthRows("priced", measure(tenth, "priced", repeats), priced),
    ...growthRows("the bound", measureBound(tenth), bound),
  ];
  const middleRows = [
    totalRow("priced", measure(middle, "priced", repeats), { most: 0.257 }),
    totalRow("priced:effort=quick", quick, { most: 0.275 }),
    timeRow("priced:effort=quick", quick, cosplay, { most: 5, unit: "× cosplay" }),
  ];
  return [tableOf(`${full} (synthetic)`, rows, repeats), tableOf(`${middle} (synthetic)`, middleRows, repeats)];
};

export const proof: Suite = async ({ dataset, users }) =>
  (dataset.length > 0 ? dataset : [standInSource(users)]).map((source) => {
    const [priced, bound] = [measure(source, "priced", 1), measureBound(source, ["--bound-effort", "thorough"])];
    const measured = `${priced.total.toFixed(4)} over ${bound.total.toFixed(4)}, proven in ${formatSeconds(bound.seconds)}`;
    const above = 100 * (priced.total / bound.total - 1);
    const rows = [targetRow("priced above the optimum, at most", measured, above, { most: 2, unit: "%" })];
    return {
      title: source.startsWith("twitter-like") ? `${source} (synthetic)` : basename(resolve(source)),
      columns: TARGET_COLUMNS,
      rows,
    };
  });
