// Tells damaged data from a machine that has run out of something.
import { InputError } from "../../errors.js";
import { explainFileError } from "../output/file-errors.js";
import { shown } from "../reading/wording.js";

const EXHAUSTED =
  /allocation failed|out of memory|call stack size|Invalid string length|ENOMEM|Z_MEM_ERROR|ERR_MEMORY_ALLOCATION_FAILED|ERR_BUFFER_TOO_LARGE|ERR_STRING_TOO_LONG/i;

/** Any other error is returned as it is. */
export function explainExhaustion(error: unknown, file: string): unknown {
  const { code, message } = Object(error) as NodeJS.ErrnoException;
  if (error instanceof InputError || !EXHAUSTED.test(`${code} ${message}`))
    return explainFileError(error, file, "read");
  return new InputError("Reading this ran out of memory.", {
    file,
    cure: "Allow more memory, or use a smaller dataset.",
  });
}

/** For an error of a library that was decoding `what`, such as "This zip archive". */
export function explainDecoding(error: unknown, file: string, what: string, verb: string = "unpacked"): InputError {
  const explained = explainExhaustion(error, file);
  if (explained instanceof InputError) return explained;
  const cure = /not supported|unsupported|encrypted/i.test(String((error as Error).message))
    ? "Write it again with the usual settings, or as CSV."
    : "It may be truncated or corrupt: download or copy it again.";
  return new InputError(`${what} cannot be ${verb}: ${shown(String((error as Error).message))}.`, { file, cure });
}
