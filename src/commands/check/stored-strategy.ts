// What a record should say of its strategy.

import { once } from "../../once.js";
import { BASELINES } from "../../run/loading/baselines.js";
import { summarizeStrategy } from "../../run/loading/resolved-strategy.js";
import { resolveOptions, strategyLabel } from "../../run/loading/strategy-spec.js";
import { resolveStrategy } from "../../run/resolve-strategy.js";
import type { StrategySummary } from "../../run/store/record.js";

const builtInCalled = once(resolveStrategy);

/** Its defaults are not known, so its label may leave out any option. After them may come the file that it is from. */
function plugInLabel({ label, name, options }: StrategySummary): string {
  let made = name;
  for (const [option, value] of Object.entries(options)) {
    const opening = `${made}${made === name ? ":" : ","}${option}=`;
    if (!label.startsWith(opening)) continue;
    // JSON has null for an infinite number.
    made = opening + (value ?? /^-?Infinity/.exec(label.slice(opening.length))?.[0]);
  }
  return made + (/^ \(.+\)$/s.exec(label.slice(made.length))?.[0] ?? "");
}

/** A built-in strategy is what this release declares. Throws an InputError for an option that it does not take. */
export async function remakeStrategy(stored: StrategySummary): Promise<StrategySummary> {
  const own = Object.hasOwn(BASELINES, stored.name) ? await builtInCalled(stored.name) : undefined;
  if (own === undefined || !(stored.builtIn || stored.digest === own.digest))
    return { ...stored, builtIn: false, label: plugInLabel(stored) };
  const given = Object.entries(stored.options).map(([name, value]) => [name, String(value)] as const);
  const options = resolveOptions(own.name, own.optionSpecs, new Map(given));
  const label = strategyLabel(own.name, own.optionSpecs, options);
  // An earlier release had fewer options.
  const isThisCode = stored.digest === own.digest;
  const listed = Object.entries(options).filter(([name]) => isThisCode || Object.hasOwn(stored.options, name));
  return summarizeStrategy({ ...own, label, options: Object.fromEntries(listed), digest: stored.digest });
}
