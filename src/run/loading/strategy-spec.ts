import { InputError } from "../../errors.js";
import type { OptionSpec, OptionSpecs, OptionValue } from "../../strategy/contract.js";

export type Options = Readonly<Record<string, OptionValue>>;

export interface StrategySpec {
  /** A built-in name or a path. */
  readonly target: string;
  readonly given: ReadonlyMap<string, string>;
}

export const PLUG_IN_FILE = /\.[cm]?[jt]s$/i;
const ASSIGNMENT = /^\s*[A-Za-z_][\w-]*\s*=/;
const BEFORE_ASSIGNMENT = /[:,](?=\s*[A-Za-z_][\w-]*\s*=)/;

/** In `a:x=1,y=2,b` a comma ends a strategy unless another option follows it. */
export function splitStrategyList(list: string): string[] {
  const specs: string[] = [];
  for (const item of list.split(",").filter((text) => text.trim() !== "")) {
    if (ASSIGNMENT.test(item) && specs.at(-1)?.includes("=")) specs[specs.length - 1] += `,${item.trim()}`;
    else specs.push(item.trim());
  }
  return specs;
}

/** Reads `name`, `name:x=1,y=2` or `name:x=1:y=2`. */
export function parseStrategySpec(spec: string): StrategySpec {
  const [target, ...assignments] = spec.split(BEFORE_ASSIGNMENT).map((part) => part.trim());
  const given = new Map<string, string>();
  for (const assignment of assignments) {
    const name = assignment.slice(0, assignment.indexOf("=")).trim();
    if (given.has(name)) throw new InputError(`"${spec}" sets the option ${name} twice.`, { cure: "Set it once." });
    given.set(name, assignment.slice(assignment.indexOf("=") + 1).trim());
  }
  return { target, given };
}

/** The values that an option takes, in words. */
export function describeOptionType(spec: OptionSpec): string {
  if (spec.type === "choice") return `one of ${spec.choices.join(", ")}`;
  if (spec.type === "boolean") return "true or false";
  if (spec.type === "string") return "text";
  const kind = spec.type === "integer" ? "a whole number" : "a number";
  if (spec.min === undefined) return spec.max === undefined ? kind : `${kind} up to ${spec.max}`;
  return spec.max === undefined ? `${kind} from ${spec.min}` : `${kind} from ${spec.min} to ${spec.max}`;
}

export function fitsOption(spec: OptionSpec, value: unknown): value is OptionValue {
  if (spec.type === "choice") return spec.choices.includes(value as string);
  if (spec.type === "boolean" || spec.type === "string") return typeof value === spec.type;
  if (typeof value !== "number" || Number.isNaN(value)) return false;
  if (spec.type === "integer" && !Number.isInteger(value)) return false;
  return value >= (spec.min ?? -Infinity) && value <= (spec.max ?? Infinity);
}

function readValue(spec: OptionSpec, text: string): unknown {
  if (spec.type === "string" || spec.type === "choice") return text;
  if (spec.type === "boolean") return /^(true|false)$/i.test(text) ? text.toLowerCase() === "true" : undefined;
  return text !== "" && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** Every option with its value, which is the `earlier` one or the default where none is given. */
export function resolveOptions(
  strategy: string,
  specs: OptionSpecs,
  given: ReadonlyMap<string, string>,
  earlier: Options = {},
): Options {
  const options = {
    ...Object.fromEntries(Object.entries(specs).map(([name, spec]) => [name, spec.default])),
    ...earlier,
  };
  for (const [name, text] of given) {
    if (!Object.hasOwn(specs, name)) {
      const known = Object.keys(specs).join(", ");
      const cure = known === "" ? "It takes none." : `Its options are: ${known}.`;
      throw new InputError(`The strategy ${strategy} has no option "${name}".`, { cure });
    }
    const value = readValue(specs[name], text);
    if (!fitsOption(specs[name], value)) {
      const cure = `Give ${describeOptionType(specs[name])}.`;
      throw new InputError(`The option ${name} of ${strategy} cannot be "${text}".`, { cure });
    }
    options[name] = value;
  }
  return options;
}

/** The name, followed by the options that differ from their defaults. */
export function strategyLabel(name: string, specs: OptionSpecs, options: Options): string {
  const changed = Object.entries(options).filter(([option, value]) => value !== specs[option].default);
  return changed.length === 0 ? name : `${name}:${changed.map(([option, value]) => `${option}=${value}`).join(",")}`;
}
