import { readFileSync, statSync } from "node:fs";
import iconv from "iconv-lite";
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import type { z } from "zod";
import { noteInput } from "../../data/spare-inputs.js";
import { InputError } from "../../errors.js";
import { EXPERIMENT_FORMAT, type Experiment, experimentSchema } from "./schema.js";

const MOST_BYTES = 10_000_000;

type Warn = (message: string) => void;
type Path = readonly PropertyKey[];

function decode(bytes: Buffer, onGuess: () => void): string {
  if (bytes[0] === 0xfe || (bytes[0] === 0 && bytes[1] !== 0)) return new TextDecoder("utf-16be").decode(bytes);
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder("utf-16le").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    onGuess();
    return iconv.decode(bytes, "windows-1252");
  }
}

function readText(file: string, warn?: Warn): string {
  const onGuess = (): void =>
    warn?.(`${file} is not UTF-8, and is read as Windows-1252. If that is wrong, save it as UTF-8.`);
  const cure = "Give the path of an experiment file; docs/reference/experiments.md describes it.";
  noteInput(file);
  try {
    if (statSync(file).size <= MOST_BYTES) return decode(readFileSync(file), onGuess);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const causes: Record<string, string> = { ENOENT: "There is no such file.", EISDIR: "This is a folder." };
    throw new InputError(causes[code ?? ""] ?? `It cannot be read (${code}).`, { file, cure });
  }
  throw new InputError(`An experiment file has at most ${MOST_BYTES / 1e6} MB.`, { file, cure });
}

/** Of the readings that a union allows, the one that got furthest says best what is wrong. */
function innermost(issue: z.core.$ZodIssue): z.core.$ZodIssue {
  if (issue.code !== "invalid_union" || issue.errors.length === 0) return issue;
  const depth = ({ path, code }: z.core.$ZodIssue): number => path.length + (code === "invalid_type" ? 0 : 0.5);
  const best = issue.errors.map(([first]) => innermost(first)).reduce((a, b) => (depth(b) > depth(a) ? b : a));
  return { ...best, path: [...issue.path, ...best.path] };
}

function describeIssue(issue: z.core.$ZodIssue): { cause: string; path: Path } {
  const path = issue.code === "unrecognized_keys" ? [...issue.path, issue.keys[0]] : issue.path;
  const name = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`)).join("");
  const what = name.replace(/^\./, "") || "The experiment";
  if (issue.code === "unrecognized_keys") return { path, cause: `${what} is not a key of an experiment.` };
  return { path, cause: `${what}: ${issue.message.replace(/^Invalid input: /, "")}.` };
}

/** Checks an experiment. `lineOf` tells where in its file a value is. */
export function checkExperiment(value: unknown, file?: string, lineOf?: (path: Path) => number): Experiment {
  const { format } = Object(value);
  if (typeof format === "number" && format > EXPERIMENT_FORMAT) {
    const cause = `This experiment has format ${format}, and this release reads format ${EXPERIMENT_FORMAT}.`;
    throw new InputError(cause, { file, cure: "Upgrade cosplay-bench." });
  }
  const { data, error } = experimentSchema.safeParse(value);
  if (data) return data;
  const { cause, path } = describeIssue(innermost(error.issues[0]));
  throw new InputError(cause, {
    file,
    line: lineOf?.(path),
    cure: "docs/reference/experiments.md lists the keys and values.",
  });
}

function repeatedKey(node: Node): Node | undefined {
  const children = node.children ?? [];
  const keys = node.type === "object" ? children.map((property) => property.children?.[0] as Node) : [];
  const seen = new Set<string>();
  const repeated = keys.find((key) => seen.size === seen.add(key.value).size);
  return repeated ?? children.map(repeatedKey).find(Boolean);
}

/** Reads JSON, with comments and trailing commas allowed as editors allow them. */
export function readExperiment(file: string, warn?: Warn): Experiment {
  const text = readText(file, warn);
  const lineAt = (offset: number): number => text.slice(0, offset).split(/\r\n?|\n/).length;
  const errors: ParseError[] = [];
  let tree: Node | undefined;
  try {
    tree = parseTree(text, errors, { allowTrailingComma: true });
  } catch {
    throw new InputError("This JSON is nested too deeply to be an experiment.", { file });
  }
  if (tree === undefined || errors.length > 0) {
    const words = printParseErrorCode(errors[0].error).replace(/(?<=.)[A-Z]/g, " $&");
    const cause = `This is not valid JSON: ${words.toLowerCase()}.`;
    throw new InputError(cause, {
      file,
      line: lineAt(errors[0].offset),
      cure: "Check its quotes, commas and brackets.",
    });
  }
  const repeated = repeatedKey(tree);
  if (repeated) {
    const place = { file, line: lineAt(repeated.offset) };
    throw new InputError(`The key "${repeated.value}" is given twice.`, { ...place, cure: "Keep one of them." });
  }
  const lineOf = (path: Path): number => {
    const node = findNodeAtLocation(tree, path as (string | number)[]);
    return node ? lineAt(node.offset) : lineOf(path.slice(0, -1));
  };
  return checkExperiment(getNodeValue(tree), file, lineOf);
}
