import { InputError } from "../../errors.js";
import { formatCount } from "../reading/wording.js";
import type { Blob } from "./blob.js";

const MIB = 2 ** 20;
/** Real tables shrink far less than a hundredfold. */
const LIMITS = { ratio: 100, anyRatioBytes: 32 * MIB, files: 10_000 } as const;

/** Refuses an archive that unpacks to too much. One within another has the outer one's limit. */
export class Budget {
  readonly limit: number;

  constructor(
    readonly file: string,
    { limit, size = 0 }: Blob,
  ) {
    this.limit = limit ?? Math.max(LIMITS.anyRatioBytes, LIMITS.ratio * size);
  }

  require(bytes: number, files: number = 0): void {
    if (bytes > this.limit) throw this.over(`${formatCount(Math.floor(this.limit / MIB))} MiB`);
    if (files > LIMITS.files) throw this.over(`${formatCount(LIMITS.files)} files`);
  }

  async *metered(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let bytes = 0;
    for await (const chunk of chunks) {
      bytes += chunk.length;
      this.require(bytes);
      yield chunk;
    }
  }

  private over(limit: string): InputError {
    const cure = "Unpack it yourself, and name what is inside.";
    return new InputError(`This unpacks to more than ${limit}, which is the limit for it.`, { file: this.file, cure });
  }
}
