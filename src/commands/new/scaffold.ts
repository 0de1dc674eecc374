import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { writeOutputFiles } from "../../data/output/output-file.js";
import { InputError } from "../../errors.js";
import { packageRoot } from "../../package-info.js";
import { BASELINES } from "../../run/loading/baselines.js";

const EXTENSION = /\.(ts|js|mjs|py)$/;
const SCORER = "placement_score.py";
const NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}._-]*$/u;

/**
 * Writes a working strategy, copied from the examples, and returns its files with the one to run first.
 * `target` is a name or a path. Its extension picks the language, TypeScript by default.
 */
export async function scaffoldStrategy(
  target: string,
  { online = false }: { online?: boolean } = {},
): Promise<string[]> {
  const extension = EXTENSION.exec(target)?.[1] ?? "ts";
  const name = basename(target).replace(EXTENSION, "");
  if (!NAME.test(name)) {
    throw new InputError(`"${name}" cannot name a strategy.`, { cure: "Use letters, digits, - and _, as in my-idea." });
  }
  if (basename(target) === SCORER)
    throw new InputError(`${SCORER} is the name of the scorer.`, { cure: "Choose another." });
  if (Object.hasOwn(BASELINES, name)) {
    throw new InputError(`${name} is a built-in strategy.`, { cure: `Choose another name, such as my-${name}.` });
  }

  const example = (extension === "py" ? "join-friends" : "best-move") + (online ? "-online" : "");
  const pairs = extension === "py" ? ["mjs", "py"].map((end) => [end, end]) : [["ts", extension]];
  const files = pairs.map(([from, to]) => {
    const text = readFileSync(join(packageRoot, "examples", `${example}.${from}`), "utf8");
    return {
      path: join(dirname(target), `${name}.${to}`),
      text: text.replaceAll(`${example}.${from}`, `${example}.${to}`).replaceAll(example, name),
    };
  });
  const taken = files.find(({ path }) => existsSync(path));
  if (taken) throw new InputError("This file exists already.", { file: taken.path, cure: "Choose another name." });
  // Several Python strategies in one folder share the scorer.
  const scorer = join(dirname(target), SCORER);
  if (extension === "py" && !online && !existsSync(scorer))
    files.push({ path: scorer, text: readFileSync(join(packageRoot, "examples", SCORER), "utf8") });
  await writeOutputFiles(files.map(({ path, text }) => [path, text]));
  return files.map(({ path }) => path);
}
