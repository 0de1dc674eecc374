// Turns a copy of the fixtures into a user's TypeScript project, with a build installed in it.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { manifestOf, outputOf, runNode } from "./package.js";

/** Node's types, and the packages that declarations import. */
const PACKAGES = ["@types", "ngraph.graph", "vega-lite", "zod"];

export function install(root, folder) {
  const modules = join(folder, "node_modules");
  mkdirSync(modules);
  symlinkSync(root, join(modules, "cosplay-bench"), "junction");
  for (const name of PACKAGES) symlinkSync(join(root, "node_modules", name), join(modules, name), "junction");
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }\n');
}

/** Without skipLibCheck, under which a broken import in a declaration is `any` and fits everything. */
export function tsc(root, folder, args) {
  const typescript = join(root, "node_modules/typescript");
  const options = "--ignoreConfig --strict --target es2023 --module nodenext --types node --pretty false".split(" ");
  return runNode([join(typescript, manifestOf(typescript).bin.tsc), ...options, ...args], folder);
}

/** Compiles program.ts with the scaffolded plug-in that it imports, and gives what it prints. */
export async function runProgram(root, folder) {
  install(root, folder);
  const { status, stdout, stderr } = await tsc(root, folder, ["--outDir", "compiled", "--rootDir", ".", "program.ts"]);
  if (status !== 0) throw new Error(`program.ts does not compile:\n${stdout}${stderr}`);
  return JSON.parse(await outputOf(["compiled/program.js"], folder));
}
