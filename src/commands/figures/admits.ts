import { InputError } from "../../errors.js";
import type { Network } from "../../model/dataset.js";
import { keyOf } from "../../model/setting-table.js";
import type { Settings } from "../../model/settings.js";
import { checkSettings } from "../../search/create-problem.js";

/** Tells whether any placement on this network meets some settings, and remembers it: that may take a solver. */
export function admitterOf(network: Network): (settings: Settings) => boolean {
  const known = new Map<string, boolean>();
  const check = (settings: Settings): boolean => {
    try {
      checkSettings(network, settings);
      return true;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  return (settings) => {
    const key = keyOf(settings, ({ ignoredAs }) => ignoredAs !== undefined && ignoredAs !== "qos");
    if (!known.has(key)) known.set(key, check(settings));
    return known.get(key) as boolean;
  };
}
