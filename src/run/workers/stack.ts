import { fileURLToPath } from "node:url";
import { compiledFile } from "../../package-info.js";

const LONGEST_STACK = 8000;
const CALLER = compiledFile("src/run/");

/** A plug-in that is loaded again has a query in the URLs of its modules. */
export const withoutLoadMark = (line: string): string => line.replace(/\?cosplay-bench-load=\d+/, "");

function framesOf({ stack = "" }: Error): string[] {
  return String(stack)
    .split("\n")
    .map(withoutLoadMark)
    .filter((line) => /^\s+at /.test(line))
    .map((line) => line.replace(/file:\/\/\/.*?(?=:\d+:\d+\)?$)/, (url) => fileURLToPath(url)))
    .filter((line) => !/\bnode:|[/\\]jiti[/\\]/.test(line) && !line.includes(CALLER))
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
