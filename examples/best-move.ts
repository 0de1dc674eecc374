// Try it:   npx cosplay-bench compare --strategies cosplay,./best-move.ts
// Judge it: npx cosplay-bench validate ./best-move.ts
import { defineStrategy, PlacementState, randomOrder } from "cosplay-bench/strategy";

export default defineStrategy({
  name: "best-move",
  description: "Visits users in random order, and moves each master to the cloud that saves most.",
  // It starts from the existing placement, so it pays for the replicas that it copies.
  improvesExisting: true,
  respectsQos: true,
  respectsCapacity: true,
  // A run keeps nothing for the next: no variable outside place() changes, and nothing depends on when this file was
  // loaded. One process can then serve many runs, which is much faster. If that stops being true, delete this line.
  stateless: true,
  options: {
    passes: { type: "integer", min: 1, default: 2, description: "How many times each user is visited." },
  },

  // Return one cloud per user. Slaves follow from these masters, and the harness does the scoring.
  place({ problem, random, options, deadline, progress, bestSoFar }) {
    // A placement that meets QoS, and knows what each move would save.
    const state = new PlacementState(problem);
    let moves = 0;

    for (let pass = 0; pass < options.passes && performance.now() < deadline; pass++) {
      for (const user of randomOrder(problem.userCount, random)) {
        let best = -1;
        let bestSaving = state.tolerance;
        for (let cloud = 0; cloud < problem.cloudCount; cloud++) {
          const saving = state.saving(user, cloud);
          if (saving > bestSaving && state.allows(user, cloud)) {
            best = cloud;
            bestSaving = saving;
          }
        }
        if (best < 0) continue;
        state.move(user, best);
        moves++;
      }
      // A point on its curve under --budget, and its answer if it is stopped at a time limit.
      bestSoFar?.(state.masters);
      progress((pass + 1) / options.passes);
    }
    return { masters: state.masters, counters: { moves } };
  },
});
