// A large Parquet file is decoded in a process of its own, whose memory is then gone before the graph is built.
// That of a thread would stay with the allocator.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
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
  const child = spawn(process.execPath, [entry, JSON.stringify(job)], { stdio: ["ignore", "pipe", "pipe"] });
  const ending = Promise.all([once(child, "close"), text(child.stderr)]);
  ending.catch(() => {});
  try {
    yield* child.stdout;
    const [[status, signal], said] = await ending;
    if (status === REFUSED) throw Object.assign(new InputError(said), { file: job.path });
    if (status !== 0) throw new Error(signal === "SIGKILL" ? "out of memory" : `Decoding ${job.path} failed: ${said}`);
  } finally {
    child.kill();
  }
}
