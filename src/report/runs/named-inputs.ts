import { inputPathAsToday } from "../../releases/input-paths.js";
import { splitId } from "../../run/inputs/input-state.js";
import type { RunInputs } from "../../run/store/record.js";

export interface NamedInput {
  readonly kind: string;
  readonly name: string;
  readonly id: string;
  readonly state: string;
}

/** The inputs by which runs from any machine can be told apart. */
export function portableInputs(inputs?: RunInputs): NamedInput[] {
  const { states = {}, incidental = [], folder } = inputs ?? {};
  return Object.entries(states).flatMap(([id, state]) => {
    const [kind, given] = splitId(id);
    const name = inputPathAsToday(given, folder);
    return incidental.includes(id) ? [] : { kind, name, id: `${kind} ${name}`, state };
  });
}
