import { basename, resolve } from "node:path";
import { Argument, type Command } from "commander";
import { headline } from "../commands/dataset/describe.js";
import { datasetInfo } from "../commands/dataset/info.js";
import { type FetchOptions, fetchDataset, SNAP_ADDRESS, SNAP_CREDIT, SNAP_DATASETS } from "../data/checkins/fetch.js";
import { type ImportResult, importCheckIns } from "../data/checkins/import.js";
import { REGION_NAMES } from "../data/checkins/region.js";
import { exportDataset } from "../data/datasets/export.js";
import { requireVacant } from "../data/output/output-file.js";
import { CHECK_IN_READING } from "../data/reading/read-options.js";
import { formatNumber, plainLine, plural } from "../report/text.js";
import { addCloudsOption, addReadingOptions, loadOptionsFrom } from "./flags/dataset.js";
import { parseNumber, parsePositive } from "./flags/values.js";
import { downloadDisplay } from "./terminal/download-display.js";

interface ImportFlags extends Omit<FetchOptions, "warn" | "onProgress"> {
  readonly out: string;
  readonly force?: boolean;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

function addImportOptions(command: Command): Command {
  addCloudsOption(command)
    .option(
      "--region <region>",
      `keep users whose home is in ${REGION_NAMES.join(", ")} or south,west,north,east`,
      "world",
    )
    .option("--all-components", "keep every user, not only the largest connected component")
    .option("--traffic-share <share>", "a user's traffic cost over her storage cost (default: 0.1)", parseNumber)
    .option("--checkin-megabytes <size>", "what one check-in is taken to write (default: 1)", parsePositive)
    .option("--force", "replace the dataset in that folder")
    .option("--json", "print JSON");
  return addReadingOptions(command, CHECK_IN_READING);
}

async function importInto(
  flags: ImportFlags,
  source: string,
  read: (options: FetchOptions) => Promise<ImportResult>,
): Promise<void> {
  const { out, force, json } = flags;
  if (!force) await requireVacant(out);
  const options = { ...flags, ...loadOptionsFrom(flags), name: basename(resolve(out)) };
  const { dataset, checkIns, droppedUsers } = await read(options);
  await exportDataset(dataset, out, { format: "folder", force, source });
  const info = datasetInfo(dataset);
  for (const warning of info.warnings) options.warn?.(warning);
  if (json) {
    console.log(JSON.stringify({ path: out, dataset: info, checkIns, droppedUsers }, undefined, 2));
    return;
  }
  const { atOrigin, outOfRange, emptyFields, unreadable } = checkIns.skipped;
  const list = (counts: Record<string, number>): string =>
    Object.entries(counts)
      .map(([why, count]) => `${formatNumber(count)} ${why}`)
      .join(", ");
  const skipped = list({
    "at (0, 0)": atOrigin,
    "out of range": outOfRange,
    "with empty fields": emptyFields,
    ...(unreadable > 0 && { unreadable }),
  });
  const dropped = list({
    "with no check-in": droppedUsers.withoutCheckIns,
    "outside the region": droppedUsers.outsideRegion,
    "outside the largest component": droppedUsers.outsideLargestComponent,
  });
  console.log(`Read ${plural(checkIns.read, "check-in")}. Skipped: ${skipped}.`);
  console.log(`Users dropped: ${dropped}.`);
  console.log(
    `${headline(info)}, ${plural(checkIns.kept, "check-in")} over ${plural(info.activity?.months ?? 0, "month")}`,
  );
  console.log(`Wrote ${plainLine(out)}. Source: ${plainLine(source)}.`);
}

export function defineImport(command: Command): void {
  command
    .description("build a dataset folder from friendships and check-ins")
    .argument("<edges>", "friendships, in any graph format")
    .argument("<checkins>", "rows of user, time, latitude and longitude, as in SNAP's files")
    .requiredOption("--out <dir>", "the folder to write");
  addImportOptions(command).action((edges: string, checkIns: string, flags: ImportFlags) =>
    importInto(flags, `${basename(edges)} and ${basename(checkIns)}`, (options) =>
      importCheckIns(edges, checkIns, options),
    ),
  );
}

export function defineFetch(command: Command): void {
  command
    .description("download one of SNAP's check-in datasets and import it")
    .addArgument(new Argument("<name>").choices(SNAP_DATASETS))
    .option("--out <dir>", "the folder to write (default: the dataset's name)")
    .option("--mirror <url>", "the address of a folder with SNAP's files", SNAP_ADDRESS)
    .option("--cache-dir <dir>", "where downloads are kept (default: ~/.cache/cosplay-bench)")
    .option("--refresh", "download the files even if they are in the cache")
    .option("--timeout <seconds>", "give up after this long without a byte (default: 60)", parsePositive)
    .option("--quiet", "print no progress");
  addImportOptions(command).action(async (name: (typeof SNAP_DATASETS)[number], flags: ImportFlags) => {
    const display = flags.quiet ? undefined : downloadDisplay();
    await importInto({ ...flags, out: flags.out ?? name }, `${name}, by ${SNAP_CREDIT}`, (options) =>
      fetchDataset(name, { ...options, onProgress: display?.onProgress }).finally(display?.stop),
    );
  });
}
