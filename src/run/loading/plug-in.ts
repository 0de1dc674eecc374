// Loads a user's file. Only a child process imports this module.
import { accessSync, constants, existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createJiti, type Jiti } from "jiti";
import { makeFolder } from "../../data/output/make-folder.js";
import { InputError } from "../../errors.js";
import { once } from "../../once.js";
import { compiledFile } from "../../package-info.js";
import type { AnyStrategy } from "../../strategy/define.js";
import * as strategyModule from "../../strategy/index.js";
import { importedFiles, isFile, PROGRAM } from "../store/code-digest.js";

/** Compiling takes longer than many runs, so it must be done once even where the home folder cannot be written. */
function cacheFolder(): string | true {
  const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "cosplay-bench", "compiled");
  try {
    makeFolder(folder);
    accessSync(folder, constants.W_OK);
    return folder;
  } catch {
    // This has jiti choose a temporary folder.
    return true;
  }
}

const loaderFor = once((path: string): Jiti => {
  const options = {
    // The plug-in gets this very package, wherever either of them is installed.
    virtualModules: { "cosplay-bench/strategy": strategyModule },
    alias: { "cosplay-bench": compiledFile("src/index.js") },
    fsCache: cacheFolder(),
    // Interop goes through a Proxy, which would slow every imported call in a hot loop.
    interopDefault: false,
  };
  try {
    return createJiti(path, { ...options, tsconfigPaths: true });
  } catch {
    // A tsconfig.json that cannot be read is no reason to refuse a plug-in that needs nothing of it.
    return createJiti(path, options);
  }
});

function loadError(error: unknown, path: string): InputError {
  const { message, stack = "" } = error instanceof Error ? error : new Error(String(error));
  const parsed = /^(.*?)\s*\n\s*(.+):(\d+):\d+\s*$/s.exec(message);
  const line = parsed?.[3] ?? /^:(\d+)/.exec(stack.split(path)[1] ?? "")?.[1];
  const cause = (parsed?.[1] ?? message).split("\n")[0].replace(/\.?\s*$/, ".");
  const file = relative(".", parsed?.[2] ?? path);
  return new InputError(`The strategy cannot be loaded: ${cause}`, { file, line: line ? Number(line) : undefined });
}

export async function loadPlugIn(path: string): Promise<AnyStrategy> {
  try {
    let found = Object(await loaderFor(path).import(path));
    // A module compiled to CommonJS wraps its default export once more.
    for (let depth = 0; depth < 2 && found.default; depth++) found = found.default;
    return found;
  } catch (error) {
    throw loadError(error, path);
  }
}

/** An installed package counts by its package.json, which holds its version. */
function manifestOf(file: string): string | undefined {
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    const manifest = join(folder, "package.json");
    if (existsSync(manifest) && readFileSync(manifest, "utf8").includes('"version"')) return manifest;
  }
  return undefined;
}

function resolveImport(jiti: Jiti, specifier: string, importer: string): string | undefined {
  if (/^(node:|cosplay-bench($|\/))/.test(specifier)) return undefined;
  const beside = resolve(dirname(importer), specifier);
  if (isFile(beside)) return beside;
  const url = jiti.esmResolve(specifier, { parentURL: pathToFileURL(importer).href, try: true });
  const file = url?.startsWith("file:") ? fileURLToPath(url) : undefined;
  if (file === undefined || !isFile(file)) return undefined;
  return realpathSync(file).split(sep).includes("node_modules") ? manifestOf(file) : file;
}

/** The programs that a file names in quotes, and the modules beside it that a Python file imports. */
function namedPrograms(file: string): string[] {
  if (file.endsWith(".py")) {
    const lines = readFileSync(file, "utf8").matchAll(/^[ \t]*(?:from|import)[ \t]+([\w., \t]+)/gm);
    return [...lines]
      .map(([, list]) => list.split(/[,\s]+/))
      .flatMap((words) => words.flatMap((word) => [word, `${words[0]}.${word}`]))
      .flatMap((name) => [".py", "/__init__.py"].map((end) => join(dirname(file), name.replaceAll(".", "/") + end)))
      .filter(isFile);
  }
  if (!/\.[cm]?[jt]s$/.test(file)) return [];
  return [...readFileSync(file, "utf8").matchAll(/["'`]([^"'`\r\n]{1,250})(?=["'`])/g)]
    .flatMap(([, text]) => [resolve(dirname(file), text), resolve(text)])
    .filter((path) => isFile(path) && (PROGRAM.test(path) || (statSync(path).mode & 0o111) !== 0));
}

/** The file and all the local code that it uses. It includes the data files that they name in imports and URLs. */
export function plugInFiles(path: string): string[] {
  for (let files = [path]; ; ) {
    const imported = importedFiles(files, (specifier, importer) => resolveImport(loaderFor(path), specifier, importer));
    const all = [...new Set([...imported, ...imported.flatMap(namedPrograms).map((file) => realpathSync(file))])];
    if (all.length === imported.length) return all;
    files = all;
  }
}
