// Writes a newcomer's submission. A folder holds one strategy's work, and keeps what its author typed.
import { existsSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { type Content, writeOutputFolder } from "../../data/output/output-file.js";
import { updating } from "../../data/output/spare-inputs.js";
import { InputError } from "../../errors.js";
import { version } from "../../package-info.js";
import { list, slug } from "../../report/text.js";
import type { ExecuteOptions } from "../../run/execute-options.js";
import type { ResolvedStrategy } from "../../run/loading/resolved-strategy.js";
import { INSTANCES, type StandardInstance } from "../../run/standard/instances.js";
import type { Played } from "../../run/standard/play.js";
import { MEASURES } from "../../run/standard/records.js";
import {
  CODE_FOLDER,
  codeDigestOf,
  notesText,
  readNotes,
  SUBMISSION_FILE,
  type SubmissionNotes,
  type SubmittedStrategy,
  solutionDigest,
  solutionFile,
  solutionText,
} from "../../run/standard/submission.js";
import { isFile } from "../../run/store/code-digest.js";
import type { Entry } from "./board.js";

/** The end of a method that this file wrote, and nobody typed. */
const OUR_METHOD = /, (the best of|over time with) the seeds -?\d+ to -?\d+(, with \S+ s for each)?$/;

/** An entry over time has no placement, and so is chosen on no instance. */
interface Submitted extends Pick<Entry, "strategy" | "measures"> {
  readonly played: readonly (Pick<Played, "best"> & { readonly runs: readonly { readonly seed: number }[] })[];
}

export interface OpenSubmission {
  readonly folder: string;
  /** Of what is there already. */
  readonly earlier: SubmissionNotes;
  /** By their paths in the folder, the entry first. They are read before the runs, since the author may edit them meanwhile. */
  readonly code: ReadonlyMap<string, Uint8Array>;
  /** What the strategy uses from elsewhere, such as packages. */
  readonly leftOut: readonly string[];
}

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** A plug-in's own files are those under its folder or the working one. They keep their places among each other. */
function codeOf({ source }: ResolvedStrategy): Pick<OpenSubmission, "code" | "leftOut"> {
  if (source.kind !== "file") return { code: new Map(), leftOut: [] };
  const home = dirname(source.files[0]);
  const isOwn = (file: string): boolean =>
    [home, realpathSync(".")].some(
      (folder) => isWithin(folder, file) && !relative(folder, file).split(sep).includes("node_modules"),
    );
  const own = [...source.files.filter(isOwn), ...[join(home, "tsconfig.json")].filter(existsSync)];
  let root = home;
  while (dirname(root) !== root && !own.every((file) => isWithin(root, file))) root = dirname(root);
  return {
    code: new Map(own.map((file) => [[CODE_FOLDER, ...relative(root, file).split(sep)].join("/"), readFileSync(file)])),
    leftOut: source.files.filter((file) => !isOwn(file)),
  };
}

/** Only what an earlier leaderboard wrote can be made again, so nothing else is ever replaced or removed. */
function refuseOthersWork(
  folder: string,
  { strategy, method = "", claims = {} }: SubmissionNotes,
  code: OpenSubmission["code"],
): void {
  const isOurs = strategy !== undefined || OUR_METHOD.test(method);
  const isAsWritten = (name: string): boolean => {
    const [digest, file] = [strategy?.placements?.[name], join(folder, solutionFile(name))];
    // Earlier releases noted no digests.
    if (digest === undefined) return isOurs && name in claims;
    return isFile(file) && solutionDigest(readFileSync(file, "utf8")) === digest;
  };
  const placements = INSTANCES.filter(({ name }) => !isAsWritten(name)).map(({ name }) => solutionFile(name));
  const sources = [...code].filter(
    ([path, text]) =>
      !strategy?.files.includes(path) &&
      existsSync(join(folder, path)) &&
      !readFileSync(join(folder, path)).equals(text),
  );
  const [other] = [...placements.filter((path) => existsSync(join(folder, path))), ...sources.map(([path]) => path)];
  if (other === undefined) return;
  throw new InputError("The leaderboard did not write this file, and a submission holds one strategy's work.", {
    file: join(folder, other),
    cure: "Give --out another folder, or move the file away.",
  });
}

/** Call it before the runs. Several newcomers get a folder each. */
export async function openSubmissions(out: string, entrants: readonly ResolvedStrategy[]): Promise<OpenSubmission[]> {
  const names = entrants.map(({ label }) => `entry-${slug(label)}`);
  const opened: OpenSubmission[] = [];
  for (const [at, strategy] of entrants.entries()) {
    const name = names.indexOf(names[at]) === at ? names[at] : `${names[at]}.${at + 1}`;
    const folder = entrants.length > 1 ? join(out, name) : out;
    const [earlier, source] = [await updating(() => readNotes(folder)), codeOf(strategy)];
    refuseOthersWork(folder, earlier, source.code);
    opened.push({ folder, earlier, ...source });
  }
  return opened;
}

const identityOf = ({ label, digest, seeds, timeout, version }: Partial<SubmittedStrategy> = {}): string =>
  JSON.stringify([label, digest, seeds, timeout, version]);

/** Returns the paths that it wrote. The same strategy's earlier results on other instances stay. */
export async function writeSubmission(
  { folder, earlier, code, leftOut }: OpenSubmission,
  { strategy: entrant, played, measures }: Submitted,
  chosen: readonly StandardInstance[],
  { timeout, warn }: ExecuteOptions,
): Promise<string[]> {
  const seeds = played[0].runs.map(({ seed }) => seed);
  const { label, options } = entrant;
  const identity = { label, options, digest: codeDigestOf(entrant), files: [...code.keys()], version, seeds, timeout };
  const isSame = identityOf(identity) === identityOf(earlier.strategy);
  const merged = <Value>(
    before: Readonly<Record<string, Value>> = {},
    now: (at: number) => Value | undefined,
  ): Record<string, Value> => {
    const kept = Object.entries(isSame ? before : {}).filter(([name]) => !chosen.some((one) => one.name === name));
    const fresh = chosen.map(({ name }, at) => [name, now(at)]).filter(([, value]) => value !== undefined);
    return Object.fromEntries([...kept, ...fresh]);
  };
  const [means, times, repaired] = MEASURES.map((measure) =>
    merged(earlier.strategy?.[measure], (at) => measures[at][measure]),
  );
  const claims = merged(earlier.claims, (at) => played[at].best?.total);
  const digests = merged(earlier.strategy?.placements, (at) => {
    const { best } = played[at];
    return best && solutionDigest(best.masters.join(" "));
  });

  const isTyped = Boolean(earlier.method) && !OUR_METHOD.test(earlier.method ?? "");
  if (isTyped && earlier.strategy?.label !== label)
    warn?.(`${join(folder, SUBMISSION_FILE)} keeps the method that was typed into it. See that it describes ${label}.`);
  if (leftOut.length > 0)
    warn?.(`The submission's code lacks ${list(leftOut)}. Say in its method how to install that.`);
  const manner = chosen.length > 0 ? "the best of" : "over time with";
  const limit = timeout === undefined ? "" : `, with ${timeout} s for each`;
  const method = isTyped ? earlier.method : `${label}, ${manner} the seeds ${seeds[0]} to ${seeds.at(-1)}${limit}`;
  const notes = {
    by: earlier.by ?? "",
    method,
    claims,
    strategy: { ...identity, placements: digests, means, times, repaired },
  };

  const files: Record<string, Content> = { ...Object.fromEntries(code), [SUBMISSION_FILE]: notesText(notes) };
  for (const [at, { best }] of played.entries())
    if (best) files[solutionFile(chosen[at].name)] = solutionText(best.masters);
  await writeOutputFolder(folder, files);
  const placements = Object.keys(earlier.claims ?? {})
    .filter((name) => !(name in claims))
    .map(solutionFile);
  const sources = (earlier.strategy?.files ?? []).filter((path) => !code.has(path));
  for (const path of [...placements, ...sources]) rmSync(join(folder, path), { force: true });
  return Object.keys(files).map((path) => join(folder, path));
}
