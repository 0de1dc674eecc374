// Try it:   npx cosplay-bench timeline --dataset national --history synthetic --fair --strategies cosplay,./best-move-online.ts
// Rank it:  npx cosplay-bench leaderboard --over-time ./best-move-online.ts
import { defineStrategy } from "cosplay-bench/strategy";

export default defineStrategy({
  name: "best-move-online",
  description: "Gives both ends of a friendship that forms or ends their best allowed move.",
  improvesExisting: true,
  // It makes only the moves that service.allows.
  respectsQos: true,
  respectsCapacity: true,
  options: {
    horizon: {
      type: "number",
      min: 1,
      default: 3,
      description: "Within how many periods a move must pay for its copies.",
    },
  },

  // This runs once. Keep any state here, and return the function that hears each event just after it has happened.
  follow({ service, options, counters }) {
    counters.moves = 0;

    // The kinds are join, leave, befriend, unfriend, period and, under a read cost, read.
    return ({ kind, user, other }) => {
      for (const end of kind === "befriend" || kind === "unfriend" ? [user, other] : []) {
        let best = -1;
        let bestSaving = 0;
        for (let cloud = 0; cloud < service.cloudCount; cloud++) {
          const saving = service.saving(end, cloud, options.horizon);
          if (saving > bestSaving && service.allows(end, cloud)) {
            best = cloud;
            bestSaving = saving;
          }
        }
        if (best >= 0 && service.move(end, best)) counters.moves++;
      }
      // Under a read cost slaves are yours to choose, with service.copy and service.drop. This takes those that the
      // last period's reads would have paid for.
      if (kind === "period" && service.choosesSlaves) {
        const present = service.present();
        present?.adopt(present.problem.existing.masters);
      }
    };
  },
});
