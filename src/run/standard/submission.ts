// A submission is a folder: NETWORK/TRACK.txt has a cloud's number for each user, and submission.json may say more.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { inPieces } from "../../data/output/output-file.js";
import { readJson, refuseLaterFormat } from "../../data/text/read-json.js";
import { InputError } from "../../errors.js";
import type { ResolvedStrategy } from "../loading/resolved-strategy.js";
import type { Options } from "../loading/strategy-spec.js";
import { INSTANCES } from "./instances.js";
import type { Measure } from "./records.js";

export const SUBMISSION_FILE = "submission.json";
/** It holds the strategy's source, whose files may have any name. */
export const CODE_FOLDER = "code";
const FORMAT = 1;

/** What `leaderboard` notes of the strategy that it ran. Each measure is by instance. */
export interface SubmittedStrategy extends Readonly<Record<Measure, Readonly<Record<string, number | null>>>> {
  readonly label: string;
  readonly options: Options;
  /** Of its code. */
  readonly digest: string;
  /** Its source within the folder, the entry first. A built-in strategy has none. */
  readonly files: readonly string[];
  readonly version: string;
  readonly seeds: readonly number[];
  readonly timeout?: number;
  /** By instance, the `solutionDigest` of each placement as it was written. */
  readonly placements?: Readonly<Record<string, string>>;
}

/** A plug-in's covers its own files alone, so that it stays the same in later releases. */
export const codeDigestOf = ({ source, digest }: ResolvedStrategy): string =>
  source.kind === "file" ? source.programsDigest : digest;

/** These files are removed and run, so none may lie outside the folder. */
const isCodePath = (path: string): boolean => path.startsWith(`${CODE_FOLDER}/`) && !path.split(/[/\\]/).includes("..");

export interface SubmissionNotes {
  /** Who found the placements, and how. */
  readonly by?: string;
  readonly method?: string;
  /** The normalized total that is claimed for each instance. */
  readonly claims?: Readonly<Record<string, number>>;
  readonly strategy?: SubmittedStrategy;
}

export const solutionFile = (instance: string): string => `${instance}.txt`;

export const solutionText = (masters: Uint8Array): Iterable<string> =>
  inPieces("", masters.length, (user) => `${masters[user]}\n`);

/** Of the numbers alone, so that other line endings are no edit. */
export const solutionDigest = (text: string): string =>
  createHash("sha256").update(text.trim().replace(/\s+/g, " ")).digest("hex").slice(0, 16);

export const notesText = (notes: SubmissionNotes): string =>
  `${JSON.stringify({ format: FORMAT, ...notes }, undefined, 2)}\n`;

export async function readNotes(folder: string): Promise<SubmissionNotes> {
  const file = join(folder, SUBMISSION_FILE);
  if (!existsSync(file)) return {};
  const cure =
    'It may have "format": 1, the texts "by" and "method", "claims" with a number for any instance, and "strategy" as leaderboard wrote it.';
  const { value } = await readJson(file, { mostMegabytes: 1, cure });
  refuseLaterFormat(value, FORMAT, file);
  const { z } = await import("zod");
  const instance = z.enum(INSTANCES.map(({ name }) => name));
  const measure = z.partialRecord(instance, z.number().nullable());
  const strategy = z.strictObject({
    label: z.string(),
    options: z.record(z.string(), z.union([z.number(), z.boolean(), z.string()])),
    digest: z.string(),
    files: z.array(z.string().refine(isCodePath, `Each must lie in ${CODE_FOLDER}/`)),
    version: z.string(),
    seeds: z.array(z.int()),
    timeout: z.number().positive().optional(),
    placements: z.partialRecord(instance, z.string()).optional(),
    means: measure,
    times: measure,
    repaired: measure,
  });
  const claims = z.partialRecord(instance, z.number());
  const schema = z
    .strictObject({ format: z.literal(FORMAT), by: z.string(), method: z.string(), claims, strategy })
    .partial();
  const { data, error } = schema.safeParse(value);
  if (data) return data as SubmissionNotes;
  const [{ path, message }] = error.issues;
  throw new InputError(`${[...path, message].join(": ")}.`, { file, cure });
}
