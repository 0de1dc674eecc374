// How a dataset's files were understood, and the flags that repeat it.

import { statSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { settleFolder } from "../../data/datasets/manifest.js";
import { FOLDER_READING, type LoadOptions } from "../../data/reading/read-options.js";
import type { FileReading } from "../../data/reading/reading.js";
import { NO_ROLE } from "../../data/sources/folder-files.js";
import { InputError } from "../../errors.js";
import { spelled } from "../../model/settings/setting-table.js";
import { toTerminal } from "../../report/tables/terminal.js";
import { formatNumber, plainLine } from "../../report/text.js";

export interface Reading {
  readonly files: readonly FileReading[];
  /** As dataset.json's "read" and the library take them. */
  readonly options: LoadOptions;
  /** The same as arguments of a command. */
  readonly flags: readonly string[];
}

const SHOWN = { rows: 3, columns: 6, leftOut: 10 };

export function readingOf(files: readonly FileReading[], given: LoadOptions): Reading {
  const all: Record<string, unknown> = Object.assign(
    {},
    ...Object.entries(given).map(([name, value]) => value === undefined || { [name]: value }),
    ...files.map(({ flags }) => flags),
  );
  const entries = FOLDER_READING.flatMap((name) =>
    all[name] === undefined || all[name] === false ? [] : [[name, all[name]] as const],
  );
  const flags = entries.flatMap(([name, value]) => [`--${spelled(name)}`, ...(value === true ? [] : [String(value)])]);
  return { files, options: Object.fromEntries(entries), flags };
}

const quoted = (word: string): string => (/^[\w.,=/:+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

export function printReading(source: string, { files, flags }: Reading): void {
  const nameOf = (file: string): string => plainLine(relative(source, file) || basename(file));
  for (const { file, format, parts, lines, columns = [], firstRows = [] } of files) {
    if (lines === undefined) continue;
    const others = Object.entries(lines.leftOut).map(([reason, count]) => `${formatNumber(count)} ${reason}`);
    const ignored = columns.filter(({ use }) => use === undefined).map(({ heading }) => heading);
    const facts = [
      `used ${formatNumber(lines.used)} of ${formatNumber(lines.total)} lines${others.length > 0 ? ` (${others.join(", ")})` : ""}`,
      ...(ignored.length > 0 ? [`ignored ${ignored.join(", ")}`] : []),
    ];
    console.log(
      `\n${nameOf(file)}, as ${format}${parts ? ` in ${parts.length} files` : ""}: ${plainLine(facts.join("; "))}`,
    );
    const uses = Object.keys(firstRows[0] ?? {}).slice(0, SHOWN.columns);
    const headingOf = (use: string): string => {
      const { heading = use } = columns.find((column) => column.use === use) ?? {};
      return heading === use ? use : `${use} ← ${heading}`;
    };
    const rows = firstRows.slice(0, SHOWN.rows).map((row) => uses.map((use) => row[use]));
    if (rows.length > 0) console.log(toTerminal({ columns: uses.map(headingOf), rows }));
  }
  const leftOut = files.filter((file) => file.leftOut !== undefined);
  if (leftOut.length > 0) console.log();
  for (const file of leftOut.slice(0, SHOWN.leftOut))
    console.log(`Left out ${nameOf(file.file)}: ${plainLine(file.leftOut ?? "")}.`);
  if (leftOut.length > SHOWN.leftOut) console.log(`--json lists ${leftOut.length - SHOWN.leftOut} more.`);
  if (flags.length > 0)
    console.log(
      `\nThese flags repeat this reading, and --save keeps them in a folder's dataset.json:\n  ${plainLine(flags.map(quoted).join(" "))}`,
    );
}

/** Returns the file that it wrote. */
export function saveReading(folder: string, { files, options }: Reading): Promise<string> {
  const isOwn = ({ file }: FileReading): boolean =>
    join(dirname(file), ".") === join(folder, ".").replace(/[/\\]$/, "");
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory() || !files.some((file) => isOwn(file) && file.role)) {
    throw new InputError("--save is for a dataset folder.", {
      file: folder,
      cure: "Put the graph into one, under the name edges.*.",
    });
  }
  const ignore = files.filter((file) => isOwn(file) && file.leftOut === NO_ROLE).map(({ file }) => basename(file));
  return settleFolder(folder, { read: options, ignore });
}
