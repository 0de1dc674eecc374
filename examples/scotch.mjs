// Scotch as a strategy (apt install scotch).
// Try it: npx cosplay-bench compare --fair --strategies cosplay,multilevel,./scotch.mjs
import { join } from "node:path";
import { defineStrategy, partRoom, runCommand } from "cosplay-bench/strategy";

export default defineStrategy({
  name: "scotch",
  description: "Scotch's edge-cut partitioner, which must be installed.",
  improvesExisting: false,
  respectsQos: false,
  partitions: true,
  place(context) {
    // -b gives it the room that the built-in partitioners get, and -Cd makes it repeat its answer.
    // Where the clouds' capacities differ, give partRoom's `shares` to scotch_gmap as a cmpltw target.
    const gpart = ["scotch_gpart", `-b${partRoom(context.problem).imbalance}`, "-Cd", `${context.problem.cloudCount}`];
    const command = (folder) => [...gpart, join(folder, "graph.grf"), join(folder, "masters.txt")];
    return runCommand(context, { command, reads: ["graph.grf"], install: "Install Scotch: `apt install scotch`." });
  },
});
