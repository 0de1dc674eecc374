import type { Command } from "commander";
import { leaderboardAnswer } from "../commands/leaderboard/answer.js";
import { type EitherOptions, leaderboard } from "../commands/leaderboard/either-board.js";
import { DRAW_RIVALS } from "../commands/leaderboard/leaderboard.js";
import { overTimeAnswer } from "../commands/leaderboard/over-time/answer.js";
import { plainLine } from "../report/text.js";
import { HISTORY_DRAW_RIVALS } from "../run/standard/histories.js";
import { addMirrorOption } from "./flags/dataset.js";
import { type FlagsOf, withExecution } from "./flags/execution.js";
import { addRunOptions } from "./flags/shared.js";
import { addStyleOption } from "./flags/style.js";
import { parseCount, parseInteger, parseStrategies } from "./flags/values.js";
import { printAnswer, printJson } from "./terminal/print-answer.js";

const PAGE_FOLDER = "out/leaderboard";

const collectNames = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(",").map((name) => name.trim()),
];

export function define(command: Command): void {
  command
    .argument("[strategies...]", "newcomers to run and to rank: files or built-in names, with any :option=value")
    .option("--over-time", "rank on the standard histories, in which the network changes")
    .option("--only <list>", "instances, networks or tracks, such as yelp-us/even,national,paper", collectNames)
    .option("--large", "also run newcomers on the two instances of twitter-like-full, which are ranked apart")
    .option("--draw <N>", "rank on sibling N of each instance, against a few rivals that run there", parseCount)
    .option(
      "--against <list>",
      `those rivals (default: ${DRAW_RIVALS.join(",")}; over time, ${HISTORY_DRAW_RIVALS.join(",")})`,
      (text, earlier: string[] = []) => [...earlier, ...parseStrategies(text)],
    )
    .option(
      "--out <folder>",
      `write a newcomer's placements and code there as a submission, with the page (default: only the page, in ${PAGE_FOLDER})`,
    )
    .option("--no-page", "only print")
    .option("--repeats <n>", "the seeds for each instance (default: 5, as in the records)", parseCount)
    .option("--seed <S>", "the first seed (default: 1)", parseInteger);
  addRunOptions(addStyleOption(addMirrorOption(command))).action(
    async (strategies: string[], flags: FlagsOf<EitherOptions & { page: boolean }>) => {
      const out = flags.out ?? (flags.page ? `${PAGE_FOLDER}${flags.overTime ? "-over-time" : ""}` : undefined);
      // The standings alone run nothing, so they need no store.
      const cache = flags.cache && (strategies.length > 0 || flags.draw !== undefined);
      const board = await withExecution(
        { ...flags, strategies, out, cache, submission: flags.out !== undefined, overTime: flags.overTime === true },
        (options) => leaderboard(options),
      );
      if (flags.json) printJson(board);
      else printAnswer("overTime" in board ? overTimeAnswer(board) : leaderboardAnswer(board), flags, board.files?.[0]);
      for (const { remarks, failedRuns } of board.newcomers ?? []) {
        if (failedRuns === 0) continue;
        for (const remark of remarks) console.error(plainLine(remark));
        process.exitCode = 1;
      }
    },
  );
}
