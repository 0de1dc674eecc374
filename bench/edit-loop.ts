// What a researcher waits for, against earlier releases on the same machine.
import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { median } from "../src/analysis/statistics.js";
import { formatSeconds } from "../src/commands/bench/tables.js";
import { packageRoot } from "../src/package-info.js";
import type { Cell } from "../src/report/tables/table.js";
import { releasedFile, type Suite, TARGET_COLUMNS, targetRow } from "./suite.js";
import { CLI, inScratchFolder } from "./timing.js";
import { ratioRow, use } from "./use-command.js";

/** A round lasts a second or two, and a shared machine changes its speed as often. */
const COPY_ROUNDS = 21;
const TEMPLATE = "my-idea.ts";

/** Validates the template once, so that the baselines' runs are stored. Each call of the result edits it, and times another. */
async function editor(cli: string, folder: string): Promise<(declares: boolean) => Promise<number>> {
  await use(cli, folder, "new", TEMPLATE);
  const text = readFileSync(join(folder, TEMPLATE), "utf8");
  await use(cli, folder, "validate", `./${TEMPLATE}`);
  return async (declares) => {
    writeFileSync(join(folder, TEMPLATE), declares ? text : text.replace("stateless: true,", ""));
    appendFileSync(join(folder, TEMPLATE), `// Edited at ${Date.now()}.\n`);
    return (await use(cli, folder, "validate", `./${TEMPLATE}`)).seconds;
  };
}

export const editLoop: Suite = async ({ release, olderRelease, repeats }) => {
  const [last, older] = [release, olderRelease].map((folder) => releasedFile(folder, "cli/main.js"));
  const rows = await inScratchFolder(async (folder) => {
    const now = await editor(CLI, folder);
    const against = (cli: string, declares: boolean, what: string, most: number): Promise<Cell[]> =>
      inScratchFolder(async (theirs) => {
        const then = await editor(cli, theirs);
        return ratioRow(what, [() => now(declares), () => then(declares)], repeats, most);
      });
    return [
      await against(last, true, "validate after an edit of the template", 1.1),
      await against(older, false, "the same without stateless, against the older release", 0.6),
    ];
  });
  return [{ columns: TARGET_COLUMNS, rows }];
};

/** cosplay's own source, loaded as a plug-in, against the built-in one. */
async function copyRow(folder: string): Promise<Cell[]> {
  cpSync(join(packageRoot, "baselines/cosplay"), join(folder, "copy"), { recursive: true });
  const wrapper = 'import cosplay from "./index.ts"; export default { ...cosplay, stateless: true };';
  writeFileSync(join(folder, "copy/stateless.ts"), wrapper);
  const flags = ["--dataset", "national", "--budget", "2", "--repeats", "40", "--jobs", "1", "--no-cache", "--json"];
  const rounds: number[][] = [];
  for (let round = 0; round < COPY_ROUNDS; round++) {
    const { output } = await use(CLI, folder, "compare", "--strategies", "cosplay,./copy/stateless.ts", ...flags);
    const runs: { strategy: string; seconds: number }[] = JSON.parse(output).runs;
    rounds.push(
      [true, false].map((isOwn) =>
        median(runs.filter(({ strategy }) => (strategy === "cosplay") === isOwn).map(({ seconds }) => seconds)),
      ),
    );
  }
  const [own, copy] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  const measured = `${formatSeconds(copy)} against ${formatSeconds(own)}`;
  const ratio = median(rounds.map(([own, copy]) => copy / own));
  return targetRow("a copy of cosplay over cosplay, under --budget", measured, ratio, { most: 1.15, unit: "×" });
}

export const warmth: Suite = async () => [{ columns: TARGET_COLUMNS, rows: [await inScratchFolder(copyRow)] }];

/** A whole command in a new folder, in this version and in the release. */
function againstRelease(what: string, most: number | undefined, ...args: string[]): Suite {
  return async ({ release, repeats }) => {
    const timed = (cli: string) => (): Promise<number> =>
      inScratchFolder(async (folder) => {
        await use(cli, folder, "new", TEMPLATE);
        return (await use(cli, folder, ...args)).seconds;
      });
    const row = await ratioRow(what, [CLI, releasedFile(release, "cli/main.js")].map(timed), repeats, most);
    return [{ columns: TARGET_COLUMNS, rows: [row] }];
  };
}

export const start: Suite = againstRelease("npm start", undefined, "figures", "--bound", "main", "--both-terms");
export const ranking: Suite = againstRelease("the leaderboard of the template", 1.5, "leaderboard", `./${TEMPLATE}`);
export const months: Suite = againstRelease(
  "the monthly timeline of twitter-like-full (synthetic)",
  1.1,
  "timeline",
  "--dataset",
  "twitter-like-full",
);
