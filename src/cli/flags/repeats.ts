// Commander keeps the last value of a flag that is given again. This says so, for every flag of every command.
import { isDeepStrictEqual } from "node:util";
import type { Command, Option } from "commander";
import { InputError } from "../../errors.js";
import { groupBy } from "../../group-by.js";

interface Use {
  readonly option: Option;
  /** Absent for a flag that was given no value. */
  readonly text?: string;
  /** What the flag held after this use. */
  readonly value: unknown;
}

/** Scripts append overrides, so a warning is the rule. Here the result would be taken for one of both values. */
const REFUSED: Readonly<Record<string, string>> = {
  dataset: "Give one. compare, figures, validate and bench take --dataset repeatedly.",
};

function written({ option, text }: Use): string {
  const value = text === undefined ? [] : [/^[\w.,:=+%/@-]+$/.test(text) ? text : JSON.stringify(text)];
  return [option.long ?? option.short, ...value].join(" ");
}

/** A parser that accumulates heeds what the flag holds already, so it cannot come back to the earlier value. */
function isLost({ option, text, value }: Use, kept: unknown): boolean {
  if (isDeepStrictEqual(value, kept)) return false;
  if (text === undefined || option.parseArg === undefined) return !option.variadic;
  return isDeepStrictEqual(option.parseArg(text, kept), value);
}

/** Options for another program, as in `--sbatch=--time=5`, override each other and our own flag of that name. */
function overriddenElsewhere(uses: readonly Use[]): string[] {
  const passed = uses.flatMap((use) => {
    const [, name, value] = (Array.isArray(use.value) && /^(--[\w-]+)=(.*)$/s.exec(use.text ?? "")) || [];
    return name === undefined ? [] : [{ use, name, value }];
  });
  return [...groupBy(passed, ({ name }) => name)].flatMap(([name, group]) => {
    const own = uses.findLast(({ option }) => option.long === name);
    const kept = group[group.length - 1];
    const lost = [...(own ? [{ use: own, value: own.text }] : []), ...group].filter((one) => one.value !== kept.value);
    return lost.length === 0
      ? []
      : [
          ignoring(
            lost.map(({ use }) => use),
            kept.use,
          ),
        ];
  });
}

function ignoring(lost: readonly Use[], kept: Use): string {
  const names = [...new Set(lost.map(written))];
  const hint = Array.isArray(kept.value) && !kept.text?.startsWith("--") ? " A list is one value, with commas." : "";
  return `${names.join(" and ")} ${names.length > 1 ? "are" : "is"} ignored, since ${written(kept)} overrides ${names.length > 1 ? "them" : "it"}.${hint}`;
}

function review(command: Command, uses: readonly Use[]): string[] {
  const warnings = [...groupBy(uses, ({ option }) => option.attributeName())].flatMap(([name, group]) => {
    const kept = group[group.length - 1];
    const lost = group.filter((use) => isLost(use, kept.value));
    if (lost.length === 0) return [];
    if (!Object.hasOwn(REFUSED, name)) return [ignoring(lost, kept)];
    const given = [...new Set([...lost, kept].map(written))].join(" and ");
    throw new InputError(`${command.name()} takes one ${kept.option.long}, but got ${given}.`, { cure: REFUSED[name] });
  });
  return [...warnings, ...overriddenElsewhere(uses)];
}

/** Call it once all flags and subcommands are defined. */
export function watchRepeatedFlags(
  command: Command,
  warn: (message: string) => void = (message) => console.error(`warning: ${message}`),
): void {
  const uses: Use[] = [];
  for (const option of command.options) {
    // Commander's own listener came first, and has set the value.
    command.on(`option:${option.name()}`, (text?: string | null) => {
      uses.push({ option, text: text ?? undefined, value: command.getOptionValue(option.attributeName()) });
    });
  }
  command.hook("preAction", () => {
    for (const warning of review(command, uses)) warn(warning);
  });
  for (const subcommand of command.commands) watchRepeatedFlags(subcommand, warn);
}
