import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { numberedIds } from "../../src/model/dataset.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { range } from "./naive.js";
import { integerBelow, networkOf } from "./problems.js";

export function smallDataset({ users = 60, clouds = 4, seed = 1 } = {}) {
  const random = createRandom("dataset", seed);
  const pairs = range(4 * users).map(() => integerBelow(random, users));
  const network = networkOf(random, users, clouds, pairs, { cost: () => 1 + integerBelow(random, 9) });
  return { ...network, name: "small", ids: numberedIds(users) };
}

/** Writes a plug-in whose place() has the given body, and returns its path. */
export function writePlugIn(folder, file, body, { top = "", fields = "" } = {}) {
  const path = join(folder, file);
  writeFileSync(
    path,
    `import { defineStrategy, runCommand } from "cosplay-bench/strategy";
${top}
export default defineStrategy({
  name: ${JSON.stringify(file.split(".")[0])}, improvesExisting: true, respectsQos: true, ${fields}
  async place(context) { const { problem, options, random } = context; ${body} },
});
`,
  );
  return path;
}

/** All that must be the same whenever and wherever a run happens. */
export const numbersOf = ({ seconds, repairSeconds, reused, finished, ...numbers }) => numbers;

/** A killed process whose parent is gone may stay listed until the system collects it. */
export function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
