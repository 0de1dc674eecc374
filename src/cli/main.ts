#!/usr/bin/env node
import { fileErrorCause } from "../data/output/file-errors.js";
import { runProgram } from "./program.js";

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may close the pipe early.
  if (error.code === "EPIPE" || process.exitCode === 2) return;
  console.error(`error: The output cannot be written: ${fileErrorCause(error)}`);
  process.exitCode = 2;
});

await runProgram(process.argv.slice(2));
