// Hands a problem to another process through a file, so that the process holds one copy of it and no more.
import { closeSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { mapArrays } from "../../model/numbers/shared-memory.js";
import { scratchError } from "../../strategy/processes/supervised-child.js";
import type { Subject } from "./call-on.js";

const ARRAY_TYPES = { Uint8Array, Uint16Array, Uint32Array, Int32Array, Float32Array, Float64Array };
const LONGEST_TRANSFER = 2 ** 30;

export interface PackedProblem {
  readonly file: string;
  /** The problem with an empty array in place of each one. */
  readonly outline: Subject;
  readonly arrays: readonly { readonly type: keyof typeof ARRAY_TYPES; readonly length: number }[];
}

function* pieces(array: ArrayBufferView): Generator<Uint8Array> {
  for (let at = 0; at < array.byteLength; at += LONGEST_TRANSFER) {
    yield new Uint8Array(array.buffer, array.byteOffset + at, Math.min(LONGEST_TRANSFER, array.byteLength - at));
  }
}

export function packProblem(problem: Subject, file: string): PackedProblem {
  const arrays: PackedProblem["arrays"][number][] = [];
  try {
    const outline = mapArrays(problem, (array) => {
      arrays.push({ type: array[Symbol.toStringTag], length: array.length });
      for (const piece of pieces(array)) writeFileSync(file, piece, { flag: "a" });
      return new Uint8Array();
    });
    return { file, outline, arrays };
  } catch (error) {
    throw scratchError(error);
  }
}

export function unpackProblem({ file, outline, arrays }: PackedProblem): Subject {
  const descriptor = openSync(file, "r");
  let next = 0;
  const problem = mapArrays(outline, () => {
    const { type, length } = arrays[next++];
    const array = new ARRAY_TYPES[type](length);
    for (const piece of pieces(array)) {
      if (readSync(descriptor, piece) !== piece.length) throw new Error(`${file} is shorter than its problem`);
    }
    return array;
  });
  closeSync(descriptor);
  // A history's file holds the future, which the strategy is not to find.
  rmSync(file);
  return problem;
}
