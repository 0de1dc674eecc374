// What an author may choose about a report's figures and tables. None of it changes a number.
import { InputError } from "../../errors.js";
import { columnsOf, type Table } from "../../report/tables/table.js";
import type { DatasetSummary, RunRecord } from "../../run/store/record.js";
import { parseSweep } from "../../run/sweep.js";
import type { Ranges } from "./definitions/figure.js";
import { thinned } from "./definitions/ranges.js";

export interface PresentationOptions {
  /** What to call strategies, other series and datasets, as in `{ cosplay: "Ours" }`. CSV and JSON keep their names. */
  readonly names?: Readonly<Record<string, string>>;
  /** The values that figures give a setting, as in "min-slaves=0..4", or the span of the y axis, as in "y=0.3..1". */
  readonly ranges?: readonly string[];
  /** The comparison's columns, by the headings of its full table. @default one total, QoS, slaves and time */
  readonly columns?: readonly string[];
  /** Also draws the lines of total cost divided by this strategy's. */
  readonly relativeTo?: string;
}

export interface Presentation extends Omit<PresentationOptions, "names" | "ranges"> {
  readonly names: ReadonlyMap<string, string>;
  readonly ranges: Partial<Ranges>;
  readonly span?: readonly [least: number, most: number];
}

const RANGED = ["minSlaves", "qosFirst", "preferredClouds", "maxMasters", "readRatio"];

function spanOf(text: string): [number, number] {
  const ends = text
    .slice(text.indexOf("=") + 1)
    .split("..")
    .map((end) => Number(end.trim() || Number.NaN));
  if (ends.length === 2 && ends[0] < ends[1] && ends.every(Number.isFinite)) return [ends[0], ends[1]];
  throw new InputError(`"${text}" is no span.`, { cure: "Give y=LOW..HIGH, such as y=0.3..1." });
}

function valuesOf(text: string): Partial<Ranges> {
  const sweep = parseSweep(text);
  if (sweep.kind === "option" || !RANGED.includes(sweep.setting)) {
    throw new InputError(`No figure varies ${sweep.name}.`, {
      cure: `Give min-slaves, qos-first, preferred-clouds, max-masters or read-ratio, or draw it with: npx cosplay-bench compare --sweep ${text} --out out/sweep`,
    });
  }
  const values = sweep.values.map(Number).sort((one, other) => one - other);
  return { [sweep.setting]: values, ...(sweep.setting === "minSlaves" && { fewMinSlaves: thinned(values) }) };
}

/** `labels` are the strategies that there are. Call it before the runs, so that a mistake shows early. */
export function presentationOf(
  { names = {}, ranges = [], columns, relativeTo }: PresentationOptions,
  labels: readonly string[],
  datasets: readonly string[],
): Presentation {
  const known = [...new Set([...labels, ...datasets])];
  const stranger = Object.keys(names).find((name) => !known.includes(name) && !/^[pR] = \d+$/.test(name));
  if (stranger !== undefined)
    throw new InputError(`There is no "${stranger}" to name.`, { cure: `Name one of ${known.join(", ")}.` });
  const shown = [...new Set(labels)].map((label) => (Object.hasOwn(names, label) ? names[label] : label));
  const twice = shown.find((name, at) => shown.indexOf(name) !== at);
  if (twice !== undefined)
    throw new InputError(`Two strategies would be called "${twice}".`, { cure: "Give each its own name." });
  if (relativeTo !== undefined && !labels.includes(relativeTo)) {
    throw new InputError(`Figures cannot be relative to ${relativeTo}, which is not among the strategies.`, {
      cure: `Give one of ${[...new Set(labels)].join(", ")}.`,
    });
  }
  const isSpan = (text: string): boolean => /^\s*y\s*=/.test(text);
  const values = ranges.filter((text) => !isSpan(text)).map(valuesOf);
  return {
    names: new Map(Object.entries(names)),
    ranges: Object.assign({}, ...values),
    span: ranges.filter(isSpan).map(spanOf).at(-1),
    columns: columns && headingsOf(columns),
    relativeTo,
  };
}

export function namedDataset(dataset: DatasetSummary, { names }: Presentation): DatasetSummary {
  return { ...dataset, name: names.get(dataset.name) ?? dataset.name };
}

export function namedRuns(runs: readonly RunRecord[], look: Presentation): RunRecord[] {
  return runs.map((run) => {
    const label = look.names.get(run.strategy.label) ?? run.strategy.label;
    return { ...run, dataset: namedDataset(run.dataset, look), strategy: { ...run.strategy, label } };
  });
}

const COLUMNS = [
  "storage",
  "traffic",
  "redistr.",
  "total",
  "all charged",
  "QoS",
  "capacity",
  "on first",
  "fullest",
  "slaves/user",
  "seconds",
  "above optimal",
];

/** "redistribution", "slaves" and "all-charged" find their columns too. */
function headingsOf(wanted: readonly string[]): string[] {
  const plain = (text: string): string =>
    text
      .toLowerCase()
      .replace(/[^a-z]/g, "")
      .slice(0, 6);
  return wanted
    .filter((name) => name !== "strategy")
    .map((name) => {
      const heading = COLUMNS.find((one) => plain(one) === plain(name));
      if (heading !== undefined) return heading;
      throw new InputError(`There is no column "${name}".`, { cure: `Choose from ${COLUMNS.join(", ")}.` });
    });
}

/** The first column and those of the others that the table has. Where all pay alike, "all charged" is the total. */
export function withColumns(table: Table, headings: readonly string[]): Table {
  const columns = columnsOf(table);
  const find = (heading: string): number => columns.findIndex((column) => column.heading === heading);
  const found = headings.map((heading) =>
    heading === "all charged" && find(heading) < 0 ? find("total") : find(heading),
  );
  const kept = [...new Set([0, ...found.filter((at) => at >= 0)])];
  return { ...table, columns: kept.map((at) => columns[at]), rows: table.rows.map((row) => kept.map((at) => row[at])) };
}
