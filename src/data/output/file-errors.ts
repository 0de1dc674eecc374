import { InputError } from "../../errors.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder.",
  ENOTDIR: "part of its path is a file, not a folder.",
  EEXIST: "a file is in the way.",
  ENOTEMPTY: "a folder is in the way.",
  EISDIR: "it is a folder.",
  EACCES: "permission is denied.",
  EPERM: "permission is denied.",
  EROFS: "the file system is read-only.",
  ENOSPC: "the disk is full. Free some space, or write elsewhere.",
  EDQUOT: "the disk quota is used up. Free some space, or write elsewhere.",
  EFBIG: "the file is larger than the system allows.",
  ENAMETOOLONG: "its name is too long.",
  ELOOP: "its symbolic links form a loop.",
  EIO: "the device reported an error.",
  ERR_INVALID_ARG_VALUE: "that is not a valid path.",
};

function codeOf(error: unknown): string {
  return (Object(error) as NodeJS.ErrnoException).code ?? "";
}

/** Why the system refused, as the end of a sentence. */
export function fileErrorCause(error: unknown): string {
  return CAUSES[codeOf(error)] ?? `${(error as Error).message}.`;
}

/** The system's refusals as InputErrors. Any other error is returned as it is. */
export function explainFileError(error: unknown, file: string, action: "read" | "written"): unknown {
  const code = codeOf(error);
  const cause = CAUSES[code];
  if (cause === undefined) return error;
  const forbidden = action === "written" && ["EACCES", "EPERM", "EROFS"].includes(code);
  const cure = forbidden ? "Give a path that you can write to, or work in another folder." : undefined;
  return new InputError(`It cannot be ${action}: ${cause}`, { file, cure });
}
