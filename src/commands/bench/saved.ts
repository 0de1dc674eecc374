// Reads back what `bench --save` wrote.
import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import { readText } from "../../data/text/read-text.js";
import { InputError } from "../../errors.js";
import type { ProcessTimes, Sample } from "./measure.js";

export const BENCH_FORMAT = 1;
const MOST_MEGABYTES = 100;
const cure = "Give a file that `npx cosplay-bench bench --save` wrote.";

const lineCount = (text: string): number => text.split(/\r\n?|\n/).length;

export interface SavedMeasurement {
  readonly strategy: string;
  readonly dataset: { readonly digest: string };
  readonly settings: object;
  /** Absent where the strategy failed. */
  readonly samples?: readonly Sample[];
  readonly processes?: readonly ProcessTimes[];
  readonly costsVary?: boolean;
}

/** The part of a saved benchmark that a comparison needs. */
export interface SavedBenchmark {
  readonly machine: string;
  readonly measurements: readonly SavedMeasurement[];
}

async function readWhole(file: string): Promise<string> {
  const pieces: Buffer[] = [];
  let size = 0;
  const write = (bytes: Buffer): void => {
    size += bytes.length;
    if (size > MOST_MEGABYTES * (1 << 20)) throw new InputError(`It is over ${MOST_MEGABYTES} MB.`, { file, cure });
    pieces.push(Buffer.from(bytes));
  };
  const text = (): string => Buffer.concat(pieces).toString();
  await readText(file, {}, { write, end() {}, lineReached: () => lineCount(text()) });
  return text();
}

export async function readSavedBenchmark(file: string): Promise<SavedBenchmark> {
  const text = await readWhole(file);
  const faults: ParseError[] = [];
  const content: unknown = parse(text, faults, { allowTrailingComma: true });
  if (faults.length > 0) {
    const line = lineCount(text.slice(0, faults[0].offset));
    throw new InputError(`It is not valid JSON (${printParseErrorCode(faults[0].error)}).`, { file, line, cure });
  }
  const { format } = Object(content);
  if (typeof format === "number" && format > BENCH_FORMAT) {
    throw new InputError(`It has format ${format}, and this release reads up to ${BENCH_FORMAT}.`, {
      file,
      cure: "Upgrade cosplay-bench, or save it again with this release.",
    });
  }

  const { z } = await import("zod");
  const amount = z.number().nonnegative();
  const sample = z.object({
    seed: z.int(),
    seconds: amount,
    cost: amount,
    total: amount.optional(),
    meetsQos: z.boolean(),
    meetsCapacity: z.boolean().optional(),
  });
  const subject = { strategy: z.string(), dataset: z.object({ digest: z.string() }), settings: z.looseObject({}) };
  const calibration = z.object({ arithmetic: z.number().positive(), memory: z.number().positive() });
  const timing = z
    .object({
      ...subject,
      status: z.literal("ok"),
      samples: z.array(sample).min(1),
      processes: z.array(z.object({ seconds: z.array(amount), calibration })).optional(),
      costsVary: z.boolean().optional(),
    })
    .refine(({ samples, processes = [] }) => processes.every(({ seconds }) => seconds.length === samples.length), {
      error: "each process needs one time for each sample",
    });
  const measurement = z.discriminatedUnion("status", [timing, z.object({ ...subject, status: z.literal("failed") })]);
  const schema = z.object({ format: z.literal(BENCH_FORMAT), machine: z.string(), measurements: z.array(measurement) });
  const { data, error } = schema.safeParse(content);
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw new InputError(`It is not a saved benchmark (${[...path, ` ${message}`].join(":").trim()}).`, { file, cure });
}
