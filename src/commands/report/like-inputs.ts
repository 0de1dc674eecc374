// Runs are seeds of one strategy only if they agree on whatever they both read.
import { type NamedInput, portableInputs } from "../../report/runs/named-inputs.js";
import type { RunRecord } from "../../run/store/record.js";

/** These belong to a machine or a shell, so a difference does not mean that one run is out of date. */
const isAmbient = ({ kind }: NamedInput): boolean => kind === "program" || kind === "variable";

interface Variant {
  readonly suffix: string;
  readonly states: Map<string, string>;
}

const clash = (inputs: readonly NamedInput[], states: ReadonlyMap<string, string>): NamedInput | undefined =>
  inputs.find(({ id, state }) => (states.get(id) ?? state) !== state);

export const relabelled = (run: RunRecord, suffix: string): RunRecord =>
  suffix === "" ? run : { ...run, strategy: { ...run.strategy, label: `${run.strategy.label} (${suffix})` } };

/**
 * Takes one strategy's runs on one dataset, oldest first. Those that read an earlier version of a file are left out,
 * and those made with another program or variable get a label of their own.
 */
export function withLikeInputs(runs: readonly RunRecord[]): { runs: RunRecord[]; differing: string[] } {
  const files = new Map<string, string>();
  const variants: Variant[] = [];
  const differing = new Set<string>();
  const kept = runs.toReversed().flatMap((run) => {
    const inputs = portableInputs(run.inputs);
    const edited = clash(inputs, files);
    if (edited) {
      differing.add(edited.name);
      return [];
    }
    let variant = variants.find(({ states }) => !clash(inputs, states));
    if (variant === undefined) {
      const other = variants[0] && clash(inputs, variants[0].states);
      const number = variants.length > 1 ? ` ${variants.length}` : "";
      variant = { suffix: other ? `other ${other.name}${number}` : "", states: new Map() };
      variants.push(variant);
    }
    for (const input of inputs) (isAmbient(input) ? variant.states : files).set(input.id, input.state);
    return relabelled(run, variant.suffix);
  });
  return { runs: kept.reverse(), differing: [...differing] };
}
