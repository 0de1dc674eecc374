// The inputs that a strategy lists, and the programs that it runs. What else it reads cannot be known, and is not guessed.

import { relative, sep } from "node:path";
import { listenForCommands } from "../../strategy/external/command-listener.js";
import type { RunInputs } from "../store/record.js";
import { stateOf, UNKNOWABLE } from "./input-state.js";

const withSlashes = (path: string): string => path.replaceAll(sep, "/");

/** Paths count from the working folder and have forward slashes, so that a project can be moved with its store. */
export const portablePath = (path: string): string => withSlashes(relative(".", path)) || ".";

/** Calls a strategy, and adds to its result what the inputs were like before it read them. */
export async function notingInputs<T>(
  listed: readonly string[],
  call: () => Promise<T>,
): Promise<T & { readonly inputs?: RunInputs }> {
  const states: Record<string, string> = {};
  const note = (id: string): void => {
    states[id] ??= stateOf(id);
  };
  for (const path of listed) note(`tree ${portablePath(path)}`);
  listenForCommands(({ program, inputs }) => {
    if (program !== process.execPath) note(`program ${withSlashes(program)}`);
    for (const path of inputs) note(`tree ${portablePath(path)}`);
  });
  const result = await call().finally(() => listenForCommands(undefined));
  const ids = Object.keys(states);
  const incidental = ids.filter((id) => stateOf(id) !== states[id]);
  return { ...result, ...(ids.length > 0 && { inputs: { states, incidental } }) };
}

/** Compares records with the files as they are. It looks at each file once, so make a new one after waiting. */
export class InputChecker {
  private readonly states = new Map<string, string>();

  /** `folder` is where the plug-in is now. A copy of it elsewhere lists the files beside itself. */
  hasChanged({ states, folder: then }: RunInputs, folder?: string): boolean {
    if (folder !== undefined && then !== portablePath(folder)) return true;
    return Object.entries(states).some(([id, state]) => state === UNKNOWABLE || this.stateNow(id) !== state);
  }

  private stateNow(id: string): string | undefined {
    if (!this.states.has(id)) this.states.set(id, stateOf(id));
    return this.states.get(id);
  }
}
