// One option of a strategy, or one setting, at several values.
import { InputError } from "../errors.js";
import { type SettingName, settingEntry, spelled } from "../model/settings/setting-table.js";
import type { Choices } from "../model/settings/settings.js";
import { type ResolvedStrategy, withOptions } from "./loading/resolved-strategy.js";
import { combinations, parseSetting, settingCalled, VARIABLE } from "./variations.js";

/** Commas part a sweep's values, so none can be a list. */
const SWEPT = VARIABLE.filter((name) => !settingEntry(name).kind.isList);
const MOST_VALUES = 1000;
const NUMBER = /-?\d*\.?\d+(?:e[+-]?\d+)?/.source;
const RANGE = new RegExp(`^(${NUMBER})\\.\\.(${NUMBER})(?::(${NUMBER}))?$`, "i");
const FORMS =
  "Give STRATEGY.OPTION=VALUES or SETTING=VALUES, as in best-move.passes=1,2,5, min-slaves=0..4 or beta=0..1:0.25.";

export interface OptionSweep {
  readonly kind: "option";
  readonly name: string;
  readonly strategy: string;
  readonly option: string;
  readonly values: readonly string[];
}

export interface SettingSweep {
  readonly kind: "setting";
  readonly name: string;
  readonly setting: SettingName;
  readonly values: readonly (number | string)[];
}

export type Sweep = OptionSweep | SettingSweep;

function expand(item: string): string[] {
  const range = RANGE.exec(item);
  if (range === null) return [item];
  const [first, last, step] = [range[1], range[2], range[3] ?? "1"].map(Number);
  const count = Math.floor((last - first) / step + 1e-9) + 1;
  if (!(step > 0 && count >= (first === last ? 1 : 2) && count <= MOST_VALUES)) {
    throw new InputError(`The range ${item} cannot be swept in steps of ${step}.`, {
      cure: `Give LOW..HIGH or LOW..HIGH:STEP, such as 0.2..0.8:0.2, with at most ${MOST_VALUES} values.`,
    });
  }
  // Rounded, so that 0.1 + 0.2 is 0.3.
  return Array.from({ length: count }, (_, at) => String(Number((first + at * step).toPrecision(14))));
}

export function parseSweep(text: string): Sweep {
  const [, name, list] = /^\s*([^=]+?)\s*=(.*)$/s.exec(text) ?? [];
  const items = list?.split(",").map((item) => item.trim()) ?? [""];
  if (items.includes("")) throw new InputError(`"${text}" is not a sweep.`, { cure: FORMS });
  const values = [...new Set(items.flatMap(expand))];
  if (values.length > MOST_VALUES) {
    throw new InputError(`The sweep has ${values.length} values.`, { cure: `Give at most ${MOST_VALUES}.` });
  }
  const dot = name.lastIndexOf(".");
  if (dot >= 0) return { kind: "option", name, strategy: name.slice(0, dot), option: name.slice(dot + 1), values };

  const setting = settingCalled(name, SWEPT);
  if (setting === undefined) {
    throw new InputError(`There is no setting "${name}" to sweep.`, {
      cure: `Give one of ${SWEPT.map((one) => spelled(one)).join(", ")}, or an option as STRATEGY.OPTION.`,
    });
  }
  const parsed = values.map((value) => parseSetting(setting, value) as number | string);
  return { kind: "setting", name: spelled(setting), setting, values: [...new Set(parsed)] };
}

/** One sweep or several, which are run in every combination. The first of the result is the axis of the charts. */
export function parseSweeps(texts: string | readonly string[] = []): Sweep[] {
  const sweeps = [texts].flat().map(parseSweep);
  const twice = sweeps.find(({ name }, at) => sweeps.findIndex((one) => one.name === name) !== at);
  if (twice) throw new InputError(`${twice.name} is swept twice.`, { cure: "Give all its values in one sweep." });
  const settings = sweeps.filter(({ kind }) => kind === "setting");
  if (settings.length > 1) {
    throw new InputError("Only one setting can be swept.", { cure: "List the others' values in an experiment file." });
  }
  if (sweeps.reduce((product, { values }) => product * values.length, 1) > MOST_VALUES) {
    throw new InputError(`The sweeps make more than ${MOST_VALUES} combinations.`, { cure: "Give fewer values." });
  }
  return [...settings, ...sweeps.filter(({ kind }) => kind === "option")];
}

/** What a sweep lays over these settings, value by value. */
export function variationsOf(sweep: Sweep | undefined, given: Choices): Choices[] {
  if (sweep?.kind !== "setting") return [{}];
  if (given[sweep.setting] === undefined) return combinations([[sweep.setting, sweep.values]]);
  throw new InputError(`${sweep.name} is both set and swept.`, { cure: "Keep one of the two." });
}

export function refuseIfAbsent(sweep: OptionSweep, strategies: readonly ResolvedStrategy[]): void {
  const names = new Set(strategies.map(({ name }) => name));
  if (names.has(sweep.strategy)) return;
  throw new InputError(`The sweep varies ${sweep.strategy}, which is not among the strategies.`, {
    cure: `Name it among them. A plug-in goes by the name that it declares; those given are: ${[...names].join(", ") || "none"}.`,
  });
}

/** The strategy at each value, or as it is if the sweep is of another. */
export function variantsOf(strategy: ResolvedStrategy, sweep: OptionSweep): ResolvedStrategy[] {
  const { name, optionSpecs } = strategy;
  if (name !== sweep.strategy) return [strategy];
  const variants = sweep.values.map((text) => withOptions(strategy, { [sweep.option]: text }));
  if (strategy.options[sweep.option] === optionSpecs[sweep.option].default) return variants;
  throw new InputError(`${sweep.name} is both set and swept.`, { cure: "Keep one of the two." });
}
