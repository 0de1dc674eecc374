import { createOutputFolder } from "../../data/output/output-file.js";
import { asCommand } from "../../data/output/spare-inputs.js";
import { InputError } from "../../errors.js";
import { version } from "../../package-info.js";
import { checkStyle, type StyleOptions } from "../../report/page/style.js";
import { REPAIR_ALONE } from "../../report/runs/repair.js";
import { succeeded } from "../../report/runs/run-index.js";
import { plural } from "../../report/text.js";
import { resolveList, resolveNamed } from "../../run/all-strategies.js";
import { executeBounds } from "../../run/execute-bounds.js";
import type { ExecuteOptions } from "../../run/execute-options.js";
import { executeRuns } from "../../run/execute-runs.js";
import { DEFAULT_STRATEGIES } from "../../run/loading/baselines.js";
import type { ResolvedStrategy, StrategyInput } from "../../run/loading/resolved-strategy.js";
import { resolveStrategy } from "../../run/resolve-strategy.js";
import { checkConformance } from "./conformance/checks.js";
import type { Entrant } from "./contest.js";
import { buildGrid, type Grid, type GridOptions } from "./contest-grid.js";
import { measureReference } from "./reference.js";
import { judgeContest } from "./standings.js";
import type { Validation } from "./validation.js";

export const DEFAULT_MARGIN = 0.01;

export interface ValidateOptions extends StyleOptions, GridOptions, ExecuteOptions {
  /** The baselines. @default the paper's six and `central`, less the strategy itself */
  readonly against?: readonly StrategyInput[];
  /** The share by which it must be shown to be cheaper on every family. @default 0.01 */
  readonly margin?: number;
  /** Whether to prove a lower bound on each problem too. @default false */
  readonly bound?: boolean;
  /** Whether to measure the distance from `priced` and from the bound. @default true */
  readonly reference?: boolean;
  /** A folder for the report. @default none is written */
  readonly out?: string;
}

/** The candidate first. */
async function resolveField(
  listed: StrategyInput[],
  grid: Grid,
  options: ValidateOptions,
): Promise<ResolvedStrategy[]> {
  const datasets = grid.problems.map(({ dataset }) => dataset);
  const [candidate, ...named] = await resolveList(listed, datasets, options);
  const baselines = new Map(named.map((baseline) => [baseline.label, baseline]));
  if (options.against === undefined) baselines.delete(candidate.label);
  if (baselines.size > 0) return [candidate, ...baselines.values()];
  throw new InputError("There is no baseline to compare with.", { cure: "Name one in --against." });
}

async function runEntrants(
  strategies: readonly ResolvedStrategy[],
  instances: Grid["instances"],
  options: ExecuteOptions,
): Promise<Entrant[]> {
  const requests = instances.flatMap((instance) => strategies.map((strategy) => ({ ...instance, strategy })));
  const records = await executeRuns(requests, options);
  return strategies.map(({ label, ignores }, place) => ({
    label,
    ignoresSeed: ignores.includes("seed"),
    runs: records.filter((_, index) => index % strategies.length === place),
  }));
}

/** The runs of the repair alone, where the candidate needed the repair. */
async function repairAlone(
  [candidate, ...baselines]: readonly Entrant[],
  grid: Grid,
  options: ExecuteOptions,
): Promise<Entrant | undefined> {
  if (!candidate.runs.some((run) => succeeded(run) && run.repaired)) return undefined;
  const listed = baselines.find(({ label }) => label === REPAIR_ALONE);
  return (
    listed ??
    (
      await runEntrants([await resolveStrategy(REPAIR_ALONE)], grid.instances, { ...options, onPlacement: undefined })
    )[0]
  );
}

async function assess(field: readonly ResolvedStrategy[], grid: Grid, options: ValidateOptions): Promise<Validation> {
  const [{ label }] = field;
  const conformance = await checkConformance(field[0], {
    ...options,
    usedUnder: grid.problems.map(({ settings = {} }) => settings),
  });
  const subject = { version, strategy: label };
  const failed = conformance.filter(({ status }) => status === "failed").length;
  if (failed > 0) {
    const summary = `${label} fails ${plural(failed, "conformance check")}, so no contest was held.`;
    return { ...subject, verdict: "failed", summary, conformance };
  }
  const entrants = await runEntrants(field, grid.instances, options);
  const central = await repairAlone(entrants, grid, options);
  const bounds = options.bound ? await executeBounds(grid.problems, options) : [];
  const { contest, ...verdict } = judgeContest(entrants, bounds, options.margin ?? DEFAULT_MARGIN, central);
  const { runs } = entrants[0];
  const measured = options.reference !== false && runs.every(succeeded);
  const reference = measured ? await measureReference(runs, grid.sample, options) : undefined;
  return { ...subject, ...verdict, conformance, contest, reference };
}

/** Checks a strategy's conformance, runs it against baselines on equal terms, and says whether it is better. */
export const validate = asCommand(
  async (strategy: StrategyInput, options: ValidateOptions = {}): Promise<Validation> => {
    checkStyle(options);
    const { margin = DEFAULT_MARGIN } = options;
    if (!(margin >= 0 && margin < 1)) {
      throw new InputError(`The margin is ${margin}.`, {
        cure: "Give a share from 0 to under 1, such as 0.02 for 2%.",
      });
    }
    const candidate = await resolveStrategy(strategy, options);
    const against = await resolveNamed(options.against ?? [...DEFAULT_STRATEGIES, REPAIR_ALONE], options);
    const grid = await buildGrid(options);
    const field = await resolveField([candidate, ...against], grid, options);
    if (options.out === undefined) return assess(field, grid, options);

    // A folder that cannot be made should show before the runs, not after them.
    await createOutputFolder(options.out);
    const validation = await assess(field, grid, options);
    const { writeValidationReport } = await import("./report.js");
    return { ...validation, files: await writeValidationReport(options.out, validation, options) };
  },
);
