import { portableMath, type Random } from "cosplay-bench/strategy";

// A choice this many temperatures worse than the best is as good as never drawn.
const HOPELESS = 9;
const STEPS_PER_TEMPERATURE = 128;
/** The odds against the best choice, by steps below it. Annealing spends much of its time here. */
const ODDS = Float64Array.from({ length: HOPELESS * STEPS_PER_TEMPERATURE + 1 }, (_, step) =>
  portableMath.exp(-step / STEPS_PER_TEMPERATURE),
);

/** Draws a choice with odds that rise exponentially with its worth. It overwrites `worths`. */
export function drawChoice(worths: Float64Array, temperature: number, random: Random): number {
  let best = 0;
  let most = Number.NEGATIVE_INFINITY;
  let second = Number.NEGATIVE_INFINITY;
  for (let choice = 0; choice < worths.length; choice++) {
    const worth = worths[choice];
    if (worth <= second) continue;
    if (worth <= most) {
      second = worth;
      continue;
    }
    second = most;
    most = worth;
    best = choice;
  }
  const floor = most - HOPELESS * temperature;
  if (!(second > floor)) return best;
  const scale = STEPS_PER_TEMPERATURE / temperature;
  let total = 0;
  for (let choice = 0; choice < worths.length; choice++) {
    if (worths[choice] > floor) total += ODDS[((most - worths[choice]) * scale + 0.5) | 0];
    worths[choice] = total;
  }
  const drawn = random() * total;
  for (best = 0; worths[best] <= drawn && best < worths.length - 1; ) best++;
  return best;
}
