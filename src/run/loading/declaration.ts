import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../errors.js";
import type { Ignorable, OptionSpec, OptionSpecs } from "../../strategy/contract.js";
import type { AnyStrategy } from "../../strategy/define.js";
import { describeOptionType, fitsOption } from "./strategy-spec.js";

/** All that a strategy says about itself, as plain data. */
export interface Declaration {
  readonly name: string;
  readonly description: string;
  readonly improvesExisting: boolean;
  readonly respectsQos: boolean;
  readonly respectsCapacity?: boolean;
  readonly partitions: boolean;
  readonly balanced?: boolean;
  readonly stateless?: boolean;
  /** Where it has `follow`: whether it has `place` besides. */
  readonly online?: "also" | "only";
  /** As absolute paths. */
  readonly inputs?: readonly string[];
  readonly ignores: readonly Ignorable[];
  readonly optionSpecs: OptionSpecs;
}

const IGNORABLE: readonly Ignorable[] = ["minSlaves", "beta", "qos", "existing", "seed"];
const OPTION_TYPES = ["number", "integer", "boolean", "string", "choice"];

function optionFault(name: string, spec: OptionSpec): string | undefined {
  if (!/^[A-Za-z_][\w-]*$/.test(name)) return "needs a name of letters, digits, - and _";
  if (!OPTION_TYPES.includes(spec?.type)) return `needs a type: ${OPTION_TYPES.join(", ")}`;
  if (spec.type === "choice" && !Array.isArray(spec.choices)) return "needs a list of choices";
  return fitsOption(spec, spec.default) ? undefined : `needs a default that is ${describeOptionType(spec)}`;
}

function strategyFault(strategy: AnyStrategy): string | undefined {
  if (typeof strategy !== "object" || strategy === null) return "No strategy was found.";
  const calls = [strategy.place, strategy.follow].filter((call) => call !== undefined);
  if (calls.length === 0 || calls.some((call) => typeof call !== "function"))
    return "The strategy has no place() function, nor a follow() function.";
  if (typeof strategy.name !== "string" || strategy.name.trim() === "") return "The strategy has no name.";
  if (/\p{Cc}/u.test(strategy.name)) return "The strategy's name has a control character.";
  for (const flag of ["improvesExisting", "respectsQos"] as const) {
    if (typeof strategy[flag] !== "boolean") return `The strategy must declare ${flag} as true or false.`;
  }
  if (![true, false, undefined].includes(strategy.stateless))
    return `The strategy's "stateless" must be true or false.`;
  const { ignores = [], inputs = [], options = {} } = strategy;
  if (!Array.isArray(inputs) || !inputs.every((path) => typeof path === "string" || path?.protocol === "file:")) {
    return `The strategy's "inputs" must be a list of paths or file URLs.`;
  }
  if (!Array.isArray(ignores) || !ignores.every((item) => IGNORABLE.includes(item))) {
    return `The strategy's "ignores" must be a list of some of: ${IGNORABLE.join(", ")}.`;
  }
  for (const [name, spec] of Object.entries(options ?? {})) {
    const fault = optionFault(name, spec);
    if (fault !== undefined) return `The option "${name}" ${fault}.`;
  }
  return undefined;
}

/** Checks at run time what the types promise, since nobody has compiled a plug-in. */
export function declarationOf(strategy: AnyStrategy, file?: string): Declaration {
  const fault = strategyFault(strategy);
  if (fault !== undefined) {
    const cure =
      "A strategy's file has `export default defineStrategy({ … })`; `npx cosplay-bench new NAME` writes one.";
    throw new InputError(fault, { file, cure });
  }
  return {
    name: strategy.name,
    description: String(strategy.description ?? ""),
    improvesExisting: strategy.improvesExisting,
    respectsQos: strategy.respectsQos,
    respectsCapacity: strategy.respectsCapacity === true,
    partitions: strategy.partitions === true,
    ...(strategy.balanced === true && { balanced: true }),
    ...(strategy.stateless === true && { stateless: true }),
    inputs: (strategy.inputs ?? []).map((path) => (typeof path === "string" ? resolve(path) : fileURLToPath(path))),
    ...(strategy.follow && { online: strategy.place ? "also" : "only" }),
    // What an online strategy hears, and may do, depends on the whole problem and on the seed.
    ignores: strategy.place ? [...(strategy.ignores ?? [])] : [],
    optionSpecs: strategy.options ?? {},
  };
}
