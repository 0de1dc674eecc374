// What a tuner pays for each value that it tries, with a plug-in that does nothing.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { InputError } from "../src/errors.js";
import type { Cell } from "../src/report/tables/table.js";
import { releasedFile, type Suite, TARGET_COLUMNS } from "./suite.js";
import { CLI, inScratchFolder } from "./timing.js";
import { ratioRow, use } from "./use-command.js";

const TRIALS = 100;
const VARIANTS = 40;
const DATA = ["--dataset", "national:users=2000"];

const idlePlugIn = (stateless: boolean): string => `export default { name: "idle", stateless: ${stateless},
  improvesExisting: true, respectsQos: true, options: { x: { type: "integer", default: 0, description: "" } },
  place: ({ problem, random }) => (random(), problem.start) };`;

/** The mean over all trials but the first, which waits for the loading. Each is sent once the one before is answered. */
async function secondsPerTrial(cwd: string): Promise<number> {
  const child = spawn(process.execPath, [CLI, "trials", "./idle.ts", ...DATA], {
    cwd,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  let started = 0;
  for (let trial = 0; trial <= TRIALS; trial++) {
    child.stdin.write(`${JSON.stringify({ options: { x: trial }, seed: trial })}\n`);
    const { status, reason } = JSON.parse((await lines.next()).value);
    if (status !== "ok") throw new InputError(`A trial failed: ${reason}`);
    started ||= performance.now();
  }
  const seconds = (performance.now() - started) / 1000 / TRIALS;
  child.stdin.end();
  await once(child, "close");
  return seconds;
}

export const tuning: Suite = async ({ release, repeats }) => {
  const released = releasedFile(release, "cli/main.js");
  const rowsFor = (stateless: boolean): Promise<Cell[][]> =>
    inScratchFolder(async (folder) => {
      writeFileSync(join(folder, "idle.ts"), idlePlugIn(stateless));
      const compare =
        (cli: string, ...flags: string[]) =>
        async (): Promise<number> =>
          (await use(cli, folder, "compare", ...DATA, "--no-cache", "--strategies", ...flags)).seconds;
      const listed = Array.from({ length: VARIANTS }, (_, x) => `./idle.ts:x=${x + 1}`).join();
      const kind = stateless ? "stateless" : "not declared stateless";
      const trial = [() => secondsPerTrial(folder), compare(released, "./idle.ts")];
      const variants = [compare(CLI, listed), compare(CLI, "./idle.ts", "--sweep", `idle.x=1..${VARIANTS}`)];
      return [
        await ratioRow(`a trial over the release's compare; ${kind}`, trial, repeats, 0.0333),
        await ratioRow(`${VARIANTS} listed variants over their sweep; ${kind}`, variants, repeats, 1.3),
      ];
    });
  return [{ columns: TARGET_COLUMNS, rows: [...(await rowsFor(true)), ...(await rowsFor(false))] }];
};
