// Prints Markdown tables of generator families beside real networks. Needs a build. See docs/method/synthetic-data.md.
import { basename, resolve } from "node:path";
import { parseArgs } from "node:util";
import { FAMILY_NAMES } from "../dist/src/data/generators/families.js";
import { compare, loadDataset } from "../dist/src/index.js";
import { measureStructure } from "./network-structure.js";

const USAGE = `node scripts/compare-families.js FAMILY[=DATASET]… [--strategy SPEC]… [--users COUNT]…
  FAMILY is one of ${FAMILY_NAMES.join(", ")}, and DATASET the real network to set beside it.
  --strategy   gives a second table, of each strategy's total over cosplay's
  --users      the size of the generated networks (default 3000)
  --graphs     how many to generate of each family and size, with seeds 1, 2, … (default 5)
  --repeats    how many seeds each strategy gets on each network (default 3)
  --jobs       how many runs go on at once (default: the number of cores)`;
const FURTHEST_HIT = 0.08;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    strategy: { type: "string", multiple: true, default: [] },
    users: { type: "string", multiple: true, default: ["3000"] },
    graphs: { type: "string", default: "5" },
    repeats: { type: "string", default: "3" },
    jobs: { type: "string" },
  },
});
const pairs = positionals.map((pair) => pair.split(/=(.*)/s, 2));
const counts = [...flags.users, flags.graphs, flags.repeats, flags.jobs ?? "1"];
const isKnown = ([family]) => FAMILY_NAMES.includes(family);
if (pairs.length === 0 || !pairs.every(isKnown) || !counts.every((count) => /^[1-9]\d*$/.test(count))) {
  console.error(`Usage: ${USAGE}`);
  process.exit(2);
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const shown = (value) => value.toFixed(2).replace("-0.00", "0.00");
const shortName = (spec) => basename(spec).replace(/\.[cm]?[jt]s\b/, "");

async function meanTotal(dataset, strategy) {
  const options = { repeats: Number(flags.repeats), jobs: flags.jobs && Number(flags.jobs) };
  const [{ cost, meetsQos }] = (await compare({ dataset, strategies: [strategy], ...options })).summary;
  if (!meetsQos) throw new Error(`${strategy} failed or missed the requirement on ${dataset.name}.`);
  return cost.total.mean;
}

async function measure(source) {
  console.error(source);
  const dataset = await loadDataset(source);
  const ratios = {};
  const standard = flags.strategy.length > 0 && (await meanTotal(dataset, "cosplay"));
  for (const strategy of flags.strategy) ratios[strategy] = (await meanTotal(dataset, strategy)) / standard;
  return { structure: measureStructure(dataset), ratios };
}

/** Each has a heading and its networks' measures. A family's also has the real column that it imitates. */
const columns = [];
for (const [family, folder] of pairs) {
  const real = folder && { heading: basename(resolve(folder)), networks: [await measure(resolve(folder))] };
  if (real) columns.push(real);
  for (const users of flags.users) {
    const networks = [];
    for (let seed = 1; seed <= Number(flags.graphs); seed++) {
      networks.push(await measure(`${family}:users=${users},seed=${seed}`));
    }
    columns.push({ heading: `${family}, ${Number(users).toLocaleString("en-US")} (synthetic)`, networks, real });
  }
}

function printTable(corner, rows) {
  const lines = [[corner, ...columns.map(({ heading }) => heading)], ["---", ...columns.map(() => "--:")], ...rows];
  console.log(`${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`);
}

function ratioCell({ networks, real }, strategy) {
  const ratios = networks.map((network) => network.ratios[strategy]);
  const isMiss = real && Math.abs(mean(ratios) - real.networks[0].ratios[strategy]) > FURTHEST_HIT;
  const range = ratios.length > 1 ? ` (${Math.min(...ratios).toFixed(2)}–${Math.max(...ratios).toFixed(2)})` : "";
  return `${isMiss ? `**${mean(ratios).toFixed(2)}**` : mean(ratios).toFixed(2)}${range}`;
}

printTable(
  "measure",
  Object.keys(columns[0].networks[0].structure).map((name) => [
    name,
    ...columns.map(({ networks }) => shown(mean(networks.map(({ structure }) => structure[name])))),
  ]),
);
if (flags.strategy.length > 0) {
  printTable(
    "total over cosplay's",
    flags.strategy.map((strategy) => [shortName(strategy), ...columns.map((column) => ratioCell(column, strategy))]),
  );
  console.log(`In brackets: least and greatest. In bold: more than ${FURTHEST_HIT} from the real network.`);
}
