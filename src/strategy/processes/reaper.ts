import { type ChildProcess, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { compiledFile } from "../../package-info.js";

export const REAPER_SCRIPT: string = compiledFile("src/strategy/processes/reaper-main.js");
const SHELL = "/bin/sh";
/** Keeps what it is told until its input ends, and only then starts the program, which few runs ever need. */
const WAIT = `trap '' INT TERM HUP; told=; while read -r line; do told="$told$line\n"; done; printf %s "$told" | "$@"`;

/** Starts the process that removes `folder`, and kills the child that it is told of, once this one is gone. */
export function startReaper(folder: string): ChildProcess {
  const reaper = [process.execPath, REAPER_SCRIPT, folder];
  const hasShell = process.platform !== "win32" && existsSync(SHELL);
  const [command, ...args] = hasShell ? [SHELL, "-c", WAIT, "sh", ...reaper] : reaper;
  // Windows would end it with its parent unless it were detached. It then has no console, and needs none.
  return spawn(command, args, { stdio: ["pipe", "ignore", "ignore"], detached: true, windowsHide: true });
}
