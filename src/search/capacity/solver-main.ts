// The entry of the thread in which HiGHS solves programs for a thread that waits.
import { type MessagePort, workerData } from "node:worker_threads";
import highsModule from "highs";

export interface Solution {
  readonly status: string;
  readonly values: Readonly<Record<string, number>>;
}

const { port, answered } = workerData as { port: MessagePort; answered: Int32Array };
// The package's types describe its CommonJS build, whose loader sits under `default`. The ES module's does not.
const loading = (highsModule as unknown as typeof highsModule.default)({ printErr() {} } as object);
// A failure to load is reported with the first program.
loading.catch(() => {});

port.on("message", async ({ text, options }) => {
  let solution: Solution;
  try {
    const { Status: status, Columns: columns } = (await loading).solve(text, options);
    const values = Object.entries(columns).map(([name, column]) => [name, (column as { Primal: number }).Primal]);
    solution = { status, values: Object.fromEntries(values) };
  } catch (error) {
    solution = { status: String(error), values: {} };
  }
  port.postMessage(solution);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
});
