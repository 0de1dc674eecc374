import { fileURLToPath } from "node:url";
import { compiledFile } from "../../package-info.js";

const LONGEST_STACK = 8000;
/** Where the harness is that calls a strategy, in a thread and in a process. */
const CALLERS = [compiledFile("src/run/"), compiledFile("process/")];

/** The frames of an error, without those of Node and of the harness. */
export function framesOf({ stack = "" }: Error): string[] {
  return String(stack)
    .split("\n")
    .filter((line) => /^\s+at /.test(line))
    .map((line) => line.replace(/file:\/\/\/.*?(?=:\d+:\d+\)?$)/, (url) => fileURLToPath(url)))
    .filter((line) => !/\bnode:|[/\\]jiti[/\\]/.test(line) && !CALLERS.some((folder) => line.includes(folder)))
    .map((line) => line.replace(/(\.[cm]?ts:\d+):\d+(\)?)$/, "$1$2"));
}

/**
 * An error's stack and those of its causes, without the harness that called the strategy. Compiling TypeScript keeps
 * the lines but not the columns, which are left out.
 */
export function stackOf(error: Error): string {
  const chain = new Set<Error>();
  for (let link: unknown = error; link instanceof Error && !chain.has(link); link = link.cause) chain.add(link);
  const stacks = [...chain].map((link) =>
    [`${link.name}: ${link.message.slice(0, 500)}`, ...framesOf(link)].join("\n"),
  );
  return stacks.join("\nCaused by ").slice(0, LONGEST_STACK);
}
