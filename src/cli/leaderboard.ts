import type { Command } from "commander";
import { type LeaderboardOptions, leaderboard } from "../commands/leaderboard/leaderboard.js";
import { leaderboardAnswer } from "../commands/leaderboard/tables.js";
import { plainLine } from "../report/text.js";
import { addMirrorOption } from "./flags/dataset.js";
import { type FlagsOf, withExecution } from "./flags/execution.js";
import { addRunOptions } from "./flags/shared.js";
import { addStyleOption } from "./flags/style.js";
import { parseCount, parseInteger } from "./flags/values.js";
import { printAnswer, printJson } from "./terminal/print-answer.js";

const PAGE_FOLDER = "out/leaderboard";

const collectNames = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(",").map((name) => name.trim()),
];

export function define(command: Command): void {
  command
    .argument("[strategy]", "a newcomer to run and to rank: a file or a built-in name, with any :option=value")
    .option("--only <list>", "instances, networks or tracks, such as yelp-us/even,national,paper", collectNames)
    .option("--large", "also run the newcomer on the two instances of twitter-like-full")
    .option(
      "--out <folder>",
      `write the newcomer's placements there as a submission, with the page (default: only the page, in ${PAGE_FOLDER})`,
    )
    .option("--no-page", "only print")
    .option("--repeats <n>", "the newcomer's seeds for each instance (default: 5, as in the records)", parseCount)
    .option("--seed <S>", "its first seed (default: 1)", parseInteger);
  addRunOptions(addStyleOption(addMirrorOption(command))).action(
    async (strategy: string | undefined, flags: FlagsOf<LeaderboardOptions & { page: boolean }>) => {
      const out = flags.out ?? (flags.page ? PAGE_FOLDER : undefined);
      // The standings alone run nothing, so they need no store.
      const cache = flags.cache && strategy !== undefined;
      const board = await withExecution(
        { ...flags, strategy, out, cache, submission: flags.out !== undefined },
        leaderboard,
      );
      if (flags.json) printJson(board);
      else printAnswer(leaderboardAnswer(board, flags.out), flags, board.files?.[0]);
      if (!board.newcomer?.failedRuns) return;
      for (const remark of board.newcomer.remarks) console.error(plainLine(remark));
      process.exitCode = 1;
    },
  );
}
