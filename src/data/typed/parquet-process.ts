// A large Parquet file is decoded in a process of its own, whose memory is then gone before the graph is built.
// That of a thread would stay with the allocator.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { PATIENCE, TOO_LATE, within } from "../../child-limits.js";
import { InputError } from "../../errors.js";
import { compiledUrl } from "../../package-info.js";

export interface ParquetJob {
  readonly path: string;
  readonly size: number;
  readonly order?: readonly number[];
}

/** Its exit status when it has printed a refusal. */
export const REFUSED = 2;

export async function* textInProcess(job: ParquetJob): AsyncGenerator<Buffer> {
  const entry = compiledUrl(new URL("./parquet-main.js", import.meta.url));
  const child = spawn(process.execPath, [entry, JSON.stringify(job)], {
    stdio: ["ignore", "pipe", "pipe"],
    windowsHide: true,
  });
  const ending = Promise.all([once(child, "close"), text(child.stderr)]);
  ending.catch(() => {});
  const heard = async <Value>(next: Promise<Value>): Promise<Value> => {
    const value = await within(PATIENCE.work, next);
    if (value !== TOO_LATE) return value;
    throw new InputError(`Decoding it made no progress in ${PATIENCE.work} s.`, {
      file: job.path,
      cure: "Copy it to a local disk, or write it again with smaller row groups.",
    });
  };
  try {
    const pieces = child.stdout[Symbol.asyncIterator]();
    for (let next = await heard(pieces.next()); !next.done; next = await heard(pieces.next())) yield next.value;
    const [[status, signal], said] = await heard(ending);
    if (status === REFUSED) throw Object.assign(new InputError(said), { file: job.path });
    if (status !== 0) throw new Error(signal === "SIGKILL" ? "out of memory" : `Decoding ${job.path} failed: ${said}`);
  } finally {
    child.kill("SIGKILL");
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
    child.unref();
  }
}
