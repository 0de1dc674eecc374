const MAX_STEPS = 60;
const ACCURACY = 1e-9;

/**
 * The level over which the bids' excess, each up to its limit, adds up to `cost`, and how many lie between, at least one.
 * The first bid has no limit. The sum is not convex, so Newton's steps from `guess` are kept within a bracket.
 */
export function cappedLevel(
  bids: Float64Array,
  limits: Float64Array,
  cost: number,
  guess: number,
): { level: number; bidders: number } {
  let [low, high] = [bids[0] - cost, bids.reduce((most, bid) => Math.max(most, bid))];
  let level = Math.min(high, Math.max(low, guess));
  for (let attempt = 0; ; attempt++) {
    let [bidders, surplus] = [0, -cost];
    for (let at = 0; at < bids.length; at++) {
      const excess = bids[at] - level;
      if (excess >= 0 && excess <= limits[at]) bidders++;
      surplus += Math.min(limits[at], Math.max(0, excess));
    }
    if (Math.abs(surplus) <= ACCURACY * cost || attempt === MAX_STEPS) return { level, bidders: Math.max(1, bidders) };
    if (surplus < 0) [low, high] = [Math.max(low, Math.min(level, bids[0]) + surplus), level];
    else low = level;
    const newton = level + surplus / bidders;
    level = newton >= low && newton < high ? newton : (low + high) / 2;
  }
}
