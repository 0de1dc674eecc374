import { requireVacant, writeOutputFolder } from "../../data/output/output-file.js";
import { asCommand } from "../../data/output/spare-inputs.js";
import { loadProblem, type ProblemOptions } from "../../run/problem-options.js";
import { checkExisting } from "../../run/request.js";
import { createProblem } from "../../search/create-problem.js";
import { problemTexts } from "../../strategy/external/problem-files.js";

export interface ExportProblemOptions extends ProblemOptions {
  /** The seed that problem.json has. @default 1 */
  readonly seed?: number;
  /** Whether to write into a folder that is not empty. @default false */
  readonly force?: boolean;
}

/** Writes the folder that an external program gets for a problem, and returns the names of its files. */
export const exportProblem = asCommand(
  async (folder: string, options: ExportProblemOptions = {}): Promise<string[]> => {
    if (!options.force) await requireVacant(folder);
    const { dataset, settings, existing, fair } = await loadProblem(options);
    if (existing) checkExisting(existing, dataset);
    const problem = createProblem(dataset, { ...settings, fair }, existing);
    const files = problemTexts({ problem, options: {}, deadline: Infinity }, options.seed ?? 1);
    await writeOutputFolder(folder, files);
    return Object.keys(files);
  },
);
