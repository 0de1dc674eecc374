// Try it:   npx cosplay-bench compare --strategies cosplay,./join-friends.mjs
// Judge it: npx cosplay-bench validate ./join-friends.mjs
import { defineStrategy, runCommand } from "cosplay-bench/strategy";

const script = new URL("./join-friends.py", import.meta.url);

export default defineStrategy({
  name: "join-friends",
  description: "Moves each master to the cloud of most of her friends, where that saves money. Written in Python.",
  improvesExisting: true,
  respectsQos: true,
  respectsCapacity: true,
  // A run keeps nothing for the next: no variable outside place() changes, and nothing depends on when this file was
  // loaded. One process can then serve many runs, which is much faster. If that stops being true, delete this line.
  stateless: true,
  options: {
    passes: { type: "integer", min: 1, default: 3, description: "How many times each user is visited." },
    lead: { type: "integer", min: 1, default: 1, description: "How many more friends the other cloud must have." },
  },
  // "python3" also finds `py` or `python`, as on Windows. List other files that the script reads in `inputs: […]`.
  place: (context) => runCommand(context, { command: (folder) => ["python3", script, folder] }),
});
