import { isAbsolute } from "node:path";
import type { Command } from "commander";
import { scaffoldStrategy } from "../commands/new/scaffold.js";
import { list } from "../report/text.js";

export function define(command: Command): void {
  command
    .argument("<name>", "writes NAME.ts; end it in .js, .mjs or .py for another language")
    .action(async (name: string) => {
      const files = await scaffoldStrategy(name);
      const path = isAbsolute(files[0]) || files[0].startsWith("..") ? files[0] : `./${files[0]}`;
      const shown = /^[\p{L}\p{N}./_-]+$/u.test(path) ? path : JSON.stringify(path);
      console.log(`Wrote ${list(files)}. Next:

  npx cosplay-bench compare --strategies cosplay,${shown}
  npx cosplay-bench validate ${shown}`);
    });
}
