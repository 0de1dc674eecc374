import { isAccepted } from "../../../errors.js";
import { createQosRequirement } from "../../../model/requirements/qos.js";
import { resolveSettings } from "../../../model/settings/resolve-settings.js";
import { SETTINGS } from "../../../model/settings/setting-table.js";
import type { Choices } from "../../../model/settings/settings.js";
import { termsOf } from "../../../model/settings/terms.js";
import type { RunSettings } from "../../../run/store/record.js";
import type { Ranges, Scope, Variation } from "./figure.js";

const MOST_POINTS = 10;
const MOST_SERIES = 5;

export const wholeNumbers = (first: number, count: number): number[] =>
  Array.from({ length: count }, (_, index) => first + index);

/** The paper's ranges for ten clouds, stretched or cut for another number, and never longer. */
export function rangesFor(cloudCount: number): Ranges {
  // From 3% above an even share.
  const shares = [1.03, 1.5, 2, 2.5, 3.5, 5, 7.5].map((times) => Math.ceil((1000 * times) / cloudCount - 1e-9) / 1000);
  const steps = wholeNumbers(0, MOST_POINTS).map((step) => Math.round((step * (cloudCount - 1)) / (MOST_POINTS - 1)));
  // With p = 1 nobody may move.
  const fifths = wholeNumbers(1, MOST_SERIES).map((step) => Math.max(2, Math.round((step * cloudCount) / MOST_SERIES)));
  return {
    maxMasters: [...shares.filter((share) => share < 1), 1],
    minSlaves: [...new Set(steps)],
    fewMinSlaves: thinned([...new Set(steps)]),
    qosFirst: wholeNumbers(1, 9).map((tenths) => tenths / 10),
    preferredClouds: [...new Set(fifths.map((count) => Math.min(count, cloudCount)))],
  };
}

/** Few enough to be the series of one chart. */
export function thinned(values: readonly number[], most = MOST_SERIES): number[] {
  const stride = Math.ceil(values.length / most);
  return values.filter((_, index) => index % stride === 0);
}

/** What a figure lays over the user's settings. Varying f or p replaces any other lower bound, and a share any balance. */
export function variationOf(vary: Variation = {}): Choices {
  const linear = vary.qosFirst !== undefined || vary.preferredClouds !== undefined;
  return {
    ...(linear && { qosLower: undefined, latency: undefined }),
    ...(vary.maxMasters && { balance: undefined }),
    ...vary,
  };
}

/** The settings that the record of such a run has. */
export function variedSettings({ base, dataset }: Scope, vary?: Variation): RunSettings {
  const recorded = Object.entries(base).filter(([name]) => !(name in SETTINGS));
  const resolved = resolveSettings({ ...base, ...variationOf(vary) }, dataset.clouds.length);
  return { ...resolved, ...Object.fromEntries(recorded), ...termsOf(base) };
}

/** A varied lower bound can pass the user's upper bound. */
export function isPossible({ dataset, admits }: Scope, settings: RunSettings): boolean {
  if (admits) return admits(settings);
  return isAccepted(() =>
    createQosRequirement(settings.qosLower, settings.qosUpper, dataset.users, dataset.clouds.length),
  );
}
