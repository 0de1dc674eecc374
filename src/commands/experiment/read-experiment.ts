import { findNodeAtLocation, type Node, parseTree } from "jsonc-parser";
import type { z } from "zod";
import { lineAt, readJson, refuseLaterFormat } from "../../data/text/read-json.js";
import { InputError } from "../../errors.js";
import { EXPERIMENT_FORMAT, type Experiment, experimentSchema } from "./schema.js";

type Path = readonly PropertyKey[];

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
  refuseLaterFormat(value, EXPERIMENT_FORMAT, file);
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

export async function readExperiment(file: string, warn?: (message: string) => void): Promise<Experiment> {
  const cure = "Check its quotes, commas and brackets; docs/reference/experiments.md describes it.";
  const { value, text } = await readJson(file, { mostMegabytes: 10, cure }, { warn });
  const tree = parseTree(text) as Node;
  const repeated = repeatedKey(tree);
  if (repeated) {
    const place = { file, line: lineAt(text, repeated.offset) };
    throw new InputError(`The key "${repeated.value}" is given twice.`, { ...place, cure: "Keep one of them." });
  }
  const lineOf = (path: Path): number => {
    const node = findNodeAtLocation(tree, path as (string | number)[]);
    return node ? lineAt(text, node.offset) : lineOf(path.slice(0, -1));
  };
  return checkExperiment(value, file, lineOf);
}
