import { type Command, Option } from "commander";
import { REPORT_STYLES, type StyleOptions } from "../../report/page/style.js";

export type StyleFlags = Pick<StyleOptions, "style">;

export function addStyleOption(command: Command): Command {
  const help = "paper: bare charts a column wide, with LaTeX captions and BibTeX (default: screen)";
  return command.addOption(new Option("--style <style>", help).choices(REPORT_STYLES));
}

/** For a POSIX shell. Reports are passed around, so a password in an address is left out. */
export function commandLine(args: readonly string[]): string {
  const quoted = args
    .map((arg) => arg.replace(/(\w:\/\/)[^/\s]*@/g, "$1"))
    .map((arg) => (/^[\w.,:=+%/@-]+$/.test(arg) ? arg : `'${arg.replaceAll("'", "'\\''")}'`));
  return ["npx cosplay-bench", ...quoted].join(" ");
}

/** What `writeReport` takes. */
export function styleFromOptions({ style }: StyleFlags): StyleOptions {
  return { style, command: commandLine(process.argv.slice(2)) };
}
