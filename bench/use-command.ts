// Runs a whole command of this version or of a release, and times it.
import { spawn } from "node:child_process";
import { median } from "../src/analysis/statistics.js";
import { formatSeconds } from "../src/commands/bench/tables.js";
import { InputError } from "../src/errors.js";
import type { Cell } from "../src/report/tables/table.js";
import { say, targetRow } from "./suite.js";
import { CLI } from "./timing.js";

export interface Used {
  readonly seconds: number;
  readonly output: string;
}

export async function use(cli: string, cwd: string, ...args: string[]): Promise<Used> {
  say(`${cli === CLI ? "now" : "release"}: ${args.join(" ")}`);
  const started = performance.now();
  const child = spawn(process.execPath, [cli, ...args], { cwd, stdio: ["ignore", "pipe", "ignore"] });
  let output = "";
  child.stdout.on("data", (text) => {
    output += text;
  });
  const status = await new Promise((done) => child.on("close", done));
  if (status !== 0) throw new InputError(`"${args.join(" ")}" ended with status ${status}.`);
  const seconds = (performance.now() - started) / 1000;
  return { seconds, output };
}

/** The medians of two measurements, which take turns so that a change in the machine's load falls on both alike. */
export async function ratioRow(
  what: string,
  [own, peer]: readonly (() => Promise<number>)[],
  repeats: number,
  most?: number,
): Promise<Cell[]> {
  const [ours, theirs]: number[][] = [[], []];
  for (let round = 0; round < repeats; round++) {
    theirs.push(await peer());
    ours.push(await own());
  }
  const [now, then] = [median(ours), median(theirs)];
  return targetRow(what, `${formatSeconds(now)} against ${formatSeconds(then)}`, now / then, { most, unit: "×" });
}
