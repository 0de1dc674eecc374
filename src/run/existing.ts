// Today's placement, from a file or as it is given.
import { readPlacement } from "../data/placement-file.js";
import type { LoadOptions } from "../data/read-options.js";
import { InputError } from "../errors.js";
import type { Dataset } from "../model/dataset.js";
import { type ExistingPlacement, poseProblem } from "../model/problem.js";

export interface ExistingOptions {
  /** Today's placement, or its file. @default greedy's */
  readonly existing?: ExistingPlacement | string;
  /** Today's R, for a placement that lists only masters. @default the R that is asked for */
  readonly existingMinSlaves?: number;
}

export async function loadExisting(
  dataset: Dataset,
  { existing, existingMinSlaves }: ExistingOptions,
  reading: LoadOptions,
  minSlaves: number = 0,
): Promise<ExistingPlacement | undefined> {
  const placement = typeof existing === "string" ? await readPlacement(existing, dataset, reading) : existing;
  if (existingMinSlaves !== undefined) {
    if (placement && !placement.held) return poseProblem(dataset, { minSlaves: existingMinSlaves }, placement).existing;
    throw new InputError("--existing-min-slaves is for an --existing placement that lists only masters.", {
      cure: "Leave it out.",
    });
  }
  if (typeof existing === "string" && !placement?.held && minSlaves > 0) {
    reading.warn?.(
      `The existing placement lists only masters, so it is taken to have ${minSlaves} slave(s) per user already. If that is a new requirement, give today's with --existing-min-slaves.`,
    );
  }
  return placement;
}
