// `priced` under a capacity, where the bound is too weak to check it.
import { writeFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { compare } from "../src/commands/compare/compare.js";
import { loadDataset } from "../src/data/datasets/load.js";
import { InputError } from "../src/errors.js";
import type { Cell } from "../src/report/tables/table.js";
import { measure, tableOf, timeRow, totalRow } from "./commands.js";
import { megabytes, type Suite, say, standInSource, targetRow } from "./suite.js";
import { inScratchFolder } from "./timing.js";

const EVEN = "--balance 0.03";
const QUARTER = "--max-masters 0.25";

/** By the dataset's name: the flags, and the best total known from other programs. */
const BEST_KNOWN: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  "facebook-wall": { [EVEN]: 0.6043 },
  "ego-facebook": { [`${EVEN} --qos-first 0.3`]: 0.2119 },
  "worldwide:users=8000": { [`${EVEN} --qos-first 0.3`]: 1.0924 },
  "brightkite-world": { [`${EVEN} --qos-first 0.4`]: 0.9465 },
  "twitter-like": { [EVEN]: 0.504 },
  "gowalla-us": { [QUARTER]: 0.5146, [EVEN]: 0.6811 },
  "brightkite-us": { [QUARTER]: 0.6945, [EVEN]: 0.8192 },
};

export const capacity: Suite = async ({ dataset, repeats }) =>
  ["twitter-like", "worldwide:users=8000", ...dataset].map((source) => {
    const name = basename(resolve(source));
    const gpmetis = measure(source, "gpmetis", repeats);
    const rows = Object.entries(BEST_KNOWN[name] ?? { [QUARTER]: 0, [EVEN]: 0 }).flatMap(([flags, best]) => {
      const priced = measure(source, "priced", repeats, flags.split(" "));
      const most = best ? Number((best * 1.005).toFixed(4)) : undefined;
      return [totalRow(flags, priced, { most }), timeRow(flags, priced, gpmetis, {})];
    });
    return tableOf(dataset.includes(source) ? name : `${name} (synthetic)`, rows, repeats);
  });

export const crowded: Suite = async ({ users, repeats }) => {
  const source = standInSource(users);
  const gpmetis = measure(source, "gpmetis", repeats);
  const rows = [QUARTER, EVEN].flatMap((flags) => {
    const priced = measure(source, "priced", repeats, flags.split(" "));
    const { peakBytes } = priced;
    return [
      totalRow(flags, priced, {}),
      timeRow(flags, priced, gpmetis, { most: 8 }),
      targetRow(`${flags}, peak memory`, megabytes(peakBytes), peakBytes / 2 ** 30, { most: 1.2, unit: "GB" }),
    ];
  });
  return [tableOf(`${source} (synthetic)`, rows, repeats)];
};

const FAMILIES = ["national", "hub-city", "worldwide"];
const FOUR_CLOUDS = "name,lat,lon\nwest,37,-122\nsouth,30,-97\nnorth,42,-88\neast,39,-77\n";
const PROBLEMS_PER_FAMILY = 20;
const RIVALS = ["priced", "priced:effort=quick", "central", "multilevel", "cosplay-migrate"];
const SAME = 1e-6;

/** Each rival's total over the optimum, less 1. Absent where there is no feasible placement, or no proof. */
async function gapsOn(dataset: string, clouds: string, seed: number): Promise<number[] | undefined> {
  const settings = {
    balance: [0, 0.1][seed % 2],
    qosFirst: [0.2, 0.3, 0.5][seed % 3],
    minSlaves: Number(seed % 5 === 0),
  };
  try {
    const { runs } = await compare({
      dataset: await loadDataset(dataset, { clouds }),
      timeout: 30,
      settings,
      strategies: ["exact", ...RIVALS],
      fair: true,
      cache: false,
      jobs: 1,
    });
    const [exact, ...rivals] = runs.map((run) => (run.status === "ok" ? run : undefined));
    if (!exact || exact.cutShort) return undefined;
    return rivals.map((run) => (run?.cost.total ?? Number.POSITIVE_INFINITY) / exact.cost.total - 1);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export const tight: Suite = async ({ users = 20 }) => {
  const solved: number[][] = [];
  await inScratchFolder(async (folder) => {
    const clouds = join(folder, "clouds.csv");
    await writeFile(clouds, FOUR_CLOUDS);
    for (const family of FAMILIES) {
      say(`solving ${family}`);
      for (let seed = 1; seed <= PROBLEMS_PER_FAMILY; seed++) {
        const gaps = await gapsOn(
          `${family}:users=${users},edges=${Math.round(1.5 * users)},seed=${seed}`,
          clouds,
          seed,
        );
        if (gaps) solved.push(gaps);
      }
    }
  });
  const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;
  const rows = RIVALS.map((name, at): Cell[] => {
    const gaps = solved.map((one) => one[at]);
    const mean = gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length;
    return [name, gaps.filter((gap) => gap > SAME).length, percent(mean), percent(Math.max(...gaps))];
  });
  const title = `${solved.length} synthetic problems of ${users} users that exact solved, of ${FAMILIES.length * PROBLEMS_PER_FAMILY} drawn`;
  return [{ title, columns: ["strategy", "misses", "mean above optimal", "worst"], rows }];
};
