import { isAbsolute } from "node:path";
import type { Command } from "commander";
import { scaffoldStrategy } from "../commands/new/scaffold.js";
import { list } from "../report/text.js";

export function define(command: Command): void {
  command
    .argument("<name>", "writes NAME.ts; end it in .js, .mjs or .py for another language")
    .option("--online", "one that hears each change of the network, instead of placing all users at once")
    .action(async (name: string, { online }: { online?: boolean }) => {
      const files = await scaffoldStrategy(name, { online });
      const path = isAbsolute(files[0]) || files[0].startsWith("..") ? files[0] : `./${files[0]}`;
      const shown = /^[\p{L}\p{N}./_-]+$/u.test(path) ? path : JSON.stringify(path);
      const next = online
        ? [
            `timeline --dataset national --history synthetic --fair --strategies cosplay,${shown}`,
            `leaderboard --over-time ${shown}`,
          ]
        : [`compare --strategies cosplay,${shown}`, `validate ${shown}`];
      console.log(`Wrote ${list(files)}. Next:\n\n${next.map((line) => `  npx cosplay-bench ${line}`).join("\n")}`);
    });
}
