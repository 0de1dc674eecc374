// A submission is a folder: NETWORK/TRACK.txt has a cloud's number for each user, and submission.json may say more.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { inPieces } from "../../data/output/output-file.js";
import { readJson, refuseLaterFormat } from "../../data/text/read-json.js";
import { InputError } from "../../errors.js";
import { INSTANCES } from "./instances.js";

export const SUBMISSION_FILE = "submission.json";
const FORMAT = 1;

export interface SubmissionNotes {
  /** Who found the placements, and how. */
  readonly by?: string;
  readonly method?: string;
  /** The normalized total that is claimed for each instance. */
  readonly claims?: Readonly<Record<string, number>>;
}

export const solutionFile = (instance: string): string => `${instance}.txt`;

export const solutionText = (masters: Uint8Array): Iterable<string> =>
  inPieces("", masters.length, (user) => `${masters[user]}\n`);

export const notesText = (notes: SubmissionNotes): string =>
  `${JSON.stringify({ format: FORMAT, ...notes }, undefined, 2)}\n`;

export async function readNotes(folder: string): Promise<SubmissionNotes> {
  const file = join(folder, SUBMISSION_FILE);
  if (!existsSync(file)) return {};
  const cure = 'It may have "format": 1, the texts "by" and "method", and "claims" with a number for any instance.';
  const { value } = await readJson(file, { mostMegabytes: 1, cure });
  refuseLaterFormat(value, FORMAT, file);
  const { z } = await import("zod");
  const claims = z.partialRecord(z.enum(INSTANCES.map(({ name }) => name)), z.number());
  const schema = z.strictObject({ format: z.literal(FORMAT), by: z.string(), method: z.string(), claims }).partial();
  const { data, error } = schema.safeParse(value);
  if (data) return data as SubmissionNotes;
  const [{ path, message }] = error.issues;
  throw new InputError(`${[...path, message].join(": ")}.`, { file, cure });
}
