#!/usr/bin/env node
import { fileErrorCause } from "../data/output/file-errors.js";
import { runProgram } from "./program.js";

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may close the pipe early.
  if (error.code === "EPIPE" || process.exitCode === 2) return;
  console.error(`error: The output cannot be written: ${fileErrorCause(error)}`);
  process.exitCode = 2;
});

if (process.platform === "win32") {
  const { restoreCommas } = await import("./flags/lost-commas.js");
  // In place, since reports quote the command.
  process.argv.push(...restoreCommas(process.argv.splice(2), (message) => console.error(`warning: ${message}`)));
}
await runProgram(process.argv.slice(2));
