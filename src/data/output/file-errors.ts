import { getSystemErrorMap } from "node:util";
import { InputError } from "../../errors.js";

const IN_USE = "another program, such as Excel, has it open. Close it there, and try again.";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder.",
  ENOTDIR: "part of its path is a file, not a folder.",
  EEXIST: "a file is in the way.",
  ENOTEMPTY: "a folder is in the way.",
  EISDIR: "it is a folder.",
  EACCES: "permission is denied.",
  EPERM: "permission is denied.",
  EBUSY: IN_USE,
  ETXTBSY: IN_USE,
  EROFS: "the file system is read-only.",
  ENOSPC: "the disk is full. Free some space, or write elsewhere.",
  EDQUOT: "the disk quota is used up. Free some space, or write elsewhere.",
  EFBIG: "the file is larger than the system allows.",
  ENAMETOOLONG: "its name is too long.",
  ELOOP: "its symbolic links form a loop.",
  EIO: "the device reported an error.",
  ERR_INVALID_ARG_VALUE: "that is not a valid path.",
};

/** Windows refuses to replace or remove an open file with the same code as one that is not the user's to change. */
export function mayBeInUse(error: unknown): boolean {
  const { code, syscall } = Object(error) as NodeJS.ErrnoException;
  if (process.platform !== "win32") return false;
  return code === "EBUSY" || (code === "EPERM" && ["rename", "unlink", "rmdir"].includes(syscall ?? ""));
}

/** Undefined unless the system refused something to do with a file. */
function causeOf(error: unknown): string | undefined {
  const { code = "", errno = 0, path } = Object(error) as NodeJS.ErrnoException;
  if (code === "EPERM" && mayBeInUse(error)) return `it is read-only, or ${IN_USE}`;
  if (Object.hasOwn(CAUSES, code)) return CAUSES[code];
  const [, description] = getSystemErrorMap().get(errno) ?? [];
  return path === undefined || description === undefined ? undefined : `the system says "${description}" (${code}).`;
}

/** Why the system refused, as the end of a sentence. */
export function fileErrorCause(error: unknown): string {
  return causeOf(error) ?? `${(error as Error).message}.`;
}

/** The system's refusals as InputErrors. Any other error is returned as it is. */
export function explainFileError(error: unknown, file: string, action: "read" | "written" | "used"): unknown {
  const cause = causeOf(error);
  if (cause === undefined) return error;
  const forbidden = action === "written" && [CAUSES.EACCES, CAUSES.EROFS].includes(cause);
  const cure = forbidden ? "Give a path that you can write to, or work in another folder." : undefined;
  return new InputError(`It cannot be ${action}: ${cause}`, { file, cure });
}
