// Reads back what `bench --save` wrote.
import { readJson, refuseLaterFormat } from "../../data/text/read-json.js";
import { InputError } from "../../errors.js";
import type { ProcessTimes, Sample } from "./measure.js";

export const BENCH_FORMAT = 1;
const cure = "Give a file that `npx cosplay-bench bench --save` wrote.";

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

export async function readSavedBenchmark(file: string): Promise<SavedBenchmark> {
  const { value: content } = await readJson(file, { mostMegabytes: 100, cure });
  refuseLaterFormat(content, BENCH_FORMAT, file);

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
