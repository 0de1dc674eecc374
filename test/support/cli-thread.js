// Runs command lines in one thread, so that the program is loaded once for all the tests.
import { workerData } from "node:worker_threads";
import { runProgram } from "../../dist/src/cli/program.js";

const { port, done } = workerData;
let printed;
for (const name of ["stdout", "stderr"]) {
  process[name].write = (text, ...rest) => {
    printed[name] += text;
    rest.find((argument) => typeof argument === "function")?.();
    return true;
  };
}

port.on("message", async (args) => {
  printed = { stdout: "", stderr: "" };
  process.argv = [process.execPath, "cosplay-bench", ...args];
  process.exitCode = 0;
  await runProgram(args).catch((error) => {
    console.error(error);
    process.exitCode = 1;
  });
  port.postMessage({ status: process.exitCode, ...printed });
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
});
