// Try it:   npx cosplay-bench timeline --dataset national --history synthetic --fair --strategies cosplay,./join-friends-online.mjs
// Rank it:  npx cosplay-bench leaderboard --over-time ./join-friends-online.mjs
import { defineStrategy, followCommand } from "cosplay-bench/strategy";

const script = new URL("./join-friends-online.py", import.meta.url);

export default defineStrategy({
  name: "join-friends-online",
  description: "Moves one end of a new friendship to the other's cloud, where that saves money. Written in Python.",
  improvesExisting: true,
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
  // Leave out `hears` to be sent every kind of event. "python3" also finds `py` or `python`, as on Windows.
  follow: (context) => followCommand(context, { command: ["python3", script], hears: ["befriend", "period"] }),
});
