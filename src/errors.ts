export interface InputErrorDetails {
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
  /** What the user can do about it, as a sentence. */
  readonly cure?: string;
}

/** Bad usage or input. The command line prints its message without a stack trace and exits with status 2. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly file?: string;
  readonly line?: number;

  constructor(cause: string, { file, line, cure }: InputErrorDetails = {}) {
    const place = file === undefined ? "" : `${file}${line === undefined ? "" : `, line ${line}`}: `;
    super(`${place}${cause}${cure === undefined ? "" : ` ${cure}`}`);
    this.file = file;
    this.line = line;
  }
}

/** Whether a check passes. Only a refusal of the input counts as failing it. */
export function isAccepted(check: () => unknown): boolean {
  try {
    check();
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
