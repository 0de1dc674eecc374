// A submission over time is a store of one strategy's replays, with its code. Its claims are those records alone.
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../../errors.js";
import type { ExecuteOptions } from "../../../run/execute-options.js";
import type { ResolvedStrategy } from "../../../run/loading/resolved-strategy.js";
import { REPLAYS_FOLDER, writeReplay } from "../../../run/replay/replay-record.js";
import { Store } from "../../../run/store/store.js";
import { type OpenSubmission, openSubmissions, writeSubmission } from "../submit.js";
import type { HistoryEntry } from "./board.js";

const REPLACED = [REPLAYS_FOLDER, "placements"];

const isFilled = (folder: string): boolean => existsSync(folder) && readdirSync(folder).length > 0;

/** Call it before the runs. Only an earlier submission over time is ever replaced. */
export async function openReplaySubmissions(
  out: string,
  entrants: readonly ResolvedStrategy[],
  { store }: ExecuteOptions,
): Promise<OpenSubmission[]> {
  const opened = await openSubmissions(out, entrants);
  for (const { folder, earlier } of opened) {
    const isStore =
      (store !== undefined && resolve(store) === resolve(folder)) ||
      ["records", "unfinished", ...(earlier.strategy ? [] : REPLACED)].some((name) => isFilled(join(folder, name)));
    if (!isStore && Object.keys(earlier.claims ?? {}).length === 0) continue;
    const cause = `This is ${isStore ? "a store of runs" : "a submission of placements"}, and one over time needs a folder of its own.`;
    throw new InputError(cause, { file: folder, cure: "Give --out another folder." });
  }
  return opened;
}

/** Returns the paths that it wrote, without the lists of moves. */
export async function writeReplaySubmission(
  submission: OpenSubmission,
  { strategy, played }: HistoryEntry,
  seeds: readonly number[],
  options: ExecuteOptions,
): Promise<string[]> {
  const runs = seeds.map((seed) => ({ seed }));
  const written = await writeSubmission(submission, { strategy, played: [{ runs }], measures: [] }, [], options);
  for (const name of REPLACED) rmSync(join(submission.folder, name), { recursive: true, force: true });
  const store = new Store(submission.folder);
  for (const replay of played.flatMap((one) => one?.stored ?? [])) written.push(await writeReplay(store, replay));
  return written;
}
