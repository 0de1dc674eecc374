import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import { digestOf } from "../../data/digest.js";
import { compiledFile } from "../../package-info.js";

/** Gives the file that a specifier means, or undefined for one that is not to be followed. */
export type ImportResolver = (specifier: string, importer: string) => string | undefined;

const SCRIPT = /^\.[cm]?[jt]sx?$/;
export const PROGRAM = /\.(py|r|jl|rb|pl|sh|jar|wasm|exe|[cm]?[jt]sx?)$/i;
// A scan rather than a parse: a match inside a comment costs a needless rerun at worst.
const IMPORT = /(?:\bfrom|\b(?:import|require)\s*\(?|\bnew\s+URL\s*\()\s*(["'`])([^"'`\r\n]+)\1/g;

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The entries and every file that they import, directly or not, in an order that does not depend on their folder. */
export function importedFiles(entries: readonly string[], resolveImport: ImportResolver): string[] {
  const files = new Set(entries.map((entry) => realpathSync(entry)));
  for (const file of files) {
    if (!SCRIPT.test(extname(file))) continue;
    for (const [, , specifier] of readFileSync(file, "utf8").matchAll(IMPORT)) {
      const found = resolveImport(specifier, file);
      if (found !== undefined && isFile(found)) files.add(realpathSync(found));
    }
  }
  return [...files];
}

function filesDigest(files: readonly string[]): string {
  return digestOf(...files.map((file) => (isFile(file) ? readFileSync(file) : null)));
}

/** Leaves out data files, which a strategy may itself be writing. They count among the inputs of a run. */
export function programsDigest(files: readonly string[]): string {
  return filesDigest(files.filter((file) => PROGRAM.test(file)));
}

/** The list of the built-in strategies, which imports them all. */
export const ALL_BASELINES = "src/run/loading/baselines.js";

const resolveOwnImport: ImportResolver = (specifier, importer) => {
  // Each has a digest of its own, so that editing one leaves the others' stored runs valid.
  if (specifier.endsWith("/loading/baselines.js")) return undefined;
  if (specifier === "cosplay-bench/strategy") return compiledFile("src/strategy/index.js");
  return specifier.startsWith(".") ? resolve(dirname(importer), specifier) : undefined;
};

const ownDigests = new Map<string, string>();

/** A digest of compiled modules of this package, with all that they import from it. */
export function ownCodeDigest(...modules: string[]): string {
  const name = modules.join();
  const digest = ownDigests.get(name) ?? filesDigest(importedFiles(modules.map(compiledFile), resolveOwnImport));
  ownDigests.set(name, digest);
  return digest;
}

/** A baseline whose file is not named after it (`a-b` may be `a/b.js`) is covered by the code of all of them. */
export function baselineDigest(name: string): string {
  const entry = [name, `${name}/index`, name.replace("-", "/")]
    .map((stem) => `baselines/${stem}.js`)
    .find((path) => existsSync(compiledFile(path)));
  if (entry !== undefined) return ownCodeDigest(entry);
  const all = readdirSync(compiledFile("baselines"), { recursive: true, encoding: "utf8" });
  const modules = all.filter((path) => path.endsWith(".js")).map((path) => `baselines/${path}`);
  return digestOf(name, ownCodeDigest(...modules.sort()));
}
