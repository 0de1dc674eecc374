import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { executeRuns } from "../../src/run/execute-runs.js";
import { scratchFolder } from "./cli.js";
import { smallDataset, writePlugIn } from "./runs.js";

export const dataset = smallDataset();
const TOP = `import { readFileSync } from "node:fs";
const here = (name) => import.meta.dirname + "/" + name;`;

export function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text, { mode: 0o755 });
  }
  return folder;
}
export const plugIn = (folder, body, fields = "") =>
  writePlugIn(folder, "mine.mjs", `${body}; return problem.start;`, { top: TOP, fields });
export const run = async (strategy, options) => (await executeRuns([{ dataset, strategy, seed: 1 }], options))[0];
