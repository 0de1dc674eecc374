// No command writes over a file that it read. Readers note each file here, and writers ask before they replace one.
import { AsyncLocalStorage } from "node:async_hooks";
import { realpathSync, statSync } from "node:fs";
import { InputError } from "../../errors.js";

const inputs = new AsyncLocalStorage<Set<string>>();

/** The same for every path that leads to one file. Absent for a pipe, a device, or a file that is not there. */
function identityOf(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? realpathSync.native(path) : undefined;
  } catch {
    return undefined;
  }
}

/** Makes each call of a function one command. A command that another calls belongs to that one. */
export function asCommand<Work extends (...given: never[]) => unknown>(work: Work): Work {
  return ((...given) => inputs.run(inputs.getStore() ?? new Set(), work, ...given)) as Work;
}

/** For the few files that a user asks to have read and then brought up to date, such as a saved benchmark. */
export const updating = <Result>(work: () => Result): Result => inputs.run(new Set(), work);

export function noteInput(path: string): void {
  const identity = identityOf(path);
  if (identity !== undefined) inputs.getStore()?.add(identity);
}

export function refuseIfInput(path: string): void {
  if (!inputs.getStore()?.has(identityOf(path) ?? "")) return;
  throw new InputError("This command read this file, and so does not write over it.", {
    file: path,
    cure: "Write to another folder, or give a copy as the input.",
  });
}
