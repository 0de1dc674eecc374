// Says, before anything is timed, what a comparison with a saved file can and cannot show.
import { firstEditionOf } from "../../data/tables/clouds.js";
import { InputError } from "../../errors.js";
import type { Timed } from "./measure.js";
import { findSaved } from "./regression.js";
import type { SavedBenchmark } from "./saved.js";
import { FEWEST_PROCESSES, isCalibrated } from "./slowdown.js";

interface Plan {
  readonly file: string;
  readonly seed: number;
  readonly repeats: number;
  readonly processes: number;
  readonly machine: string;
  readonly clouds?: string;
  warn?(message: string): void;
}

export function checkSaved(saved: SavedBenchmark, subjects: readonly Timed[], plan: Plan): void {
  const { file, seed, repeats, warn } = plan;
  const paired = subjects
    .flatMap((subject) => findSaved(saved, subject) ?? [])
    .filter(({ samples }) => samples?.some((sample) => sample.seed >= seed && sample.seed < seed + repeats));
  // A comparison of nothing would pass every time.
  if (paired.length === 0) {
    const first = firstEditionOf(plan.clouds);
    const edition = first === undefined ? "" : ` If it is older than the later regions, give --clouds ${first}.`;
    throw new InputError("It has no timing of these strategies with this data, these settings and these seeds.", {
      file,
      cure: `Use the options with which it was saved, or save it again.${edition}`,
    });
  }
  if (saved.machine !== plan.machine) {
    warn?.(`${file} is from another machine (${saved.machine}), so a slowdown must be larger to count.`);
  }
  const rough = "cannot tell a small slowdown from noise, so only a large one counts";
  if (!paired.every(isCalibrated)) {
    warn?.(`${file} has times from fewer than ${FEWEST_PROCESSES} processes. They ${rough}. Save it again.`);
  } else if (plan.processes < FEWEST_PROCESSES) warn?.(`Fewer than ${FEWEST_PROCESSES} processes ${rough}.`);
}
