import { dirname, resolve } from "node:path";
import { asCommand } from "../../data/output/spare-inputs.js";
import type { NetworkSource } from "../../data/reading/read-options.js";
import { InputError } from "../../errors.js";
import { distinctBy } from "../../group-by.js";
import { type SweepInParts, sweepInParts } from "../../releases/experiment-sweeps.js";
import { type OverviewResults, overviewResults } from "../../report/overview/view.js";
import type { Described } from "../../report/page/sources.js";
import { checkPresentation } from "../../report/presentation.js";
import { type TuningResults, tuningResults } from "../../report/tuning/tuning.js";
import type { ExecuteOptions, ProbeOptions } from "../../run/execute-options.js";
import { type Cell, executeGrid, prepareGrid } from "../../run/grid.js";
import { probesOf, settleProbes } from "../../run/probes.js";
import { type Shard, shardOfGrid, shardOfList } from "../../run/shard.js";
import type { SlurmOptions } from "../../run/slurm/commands.js";
import type { StoreContents } from "../../run/store/store.js";
import { parseSweep, parseSweeps } from "../../run/sweep.js";
import type { ExplainOptions } from "../explain/explain.js";
import type { Explanation } from "../explain/explanation.js";
import type { TimelineResult } from "../timeline/result.js";
import { expandExperiment, expandTimelines } from "./expand.js";
import { checkExperiment, readExperiment } from "./read-experiment.js";
import type { Experiment } from "./schema.js";
import { sweepCells } from "./sweep-cells.js";

export interface ExperimentOptions extends Omit<ExecuteOptions, "onPlacement" | "keepGoing">, ProbeOptions {
  /** Puts every grid on equal terms, whatever its settings say. @default false */
  readonly fair?: boolean;
  /** Where real networks come from. */
  readonly reading?: NetworkSource;
  /** Laid over the experiment's own choices of names, columns and the like. */
  readonly figures?: Experiment["figures"];
  /** Runs only this part of the grid. */
  readonly shard?: Shard;
  /** Submits what the store lacks as a Slurm job array, and waits for it. */
  readonly slurm?: SlurmOptions;
  /** Where and how the pages of the experiment's `explain` are written. @default none is written */
  readonly explainPages?: Pick<ExplainOptions, "out" | "style">;
  /** The same for the pages of its timelines. */
  readonly timelinePages?: Pick<ExplainOptions, "out" | "style">;
}

export interface ExperimentResult extends StoreContents, TuningResults, OverviewResults, SweepInParts {
  /** The sweep along which the charts run, as it is written. Absent, like `budget`, for a shard, which lacks some of the runs. */
  readonly sweepText?: string;
  readonly budget?: readonly number[];
  readonly explanations?: readonly Explanation[];
  /** One for each dataset and setting of the grids that have `timeline`. */
  readonly timelines?: readonly TimelineResult[];
  readonly title?: string;
  /** The style that the experiment asks of its report. */
  readonly style?: Experiment["style"];
  readonly figures?: Experiment["figures"];
  /** What the strategies say of themselves, for a report. */
  readonly described?: readonly Described[];
  /** How many bounds were asked for and did not come back from a cluster. */
  readonly missingBounds: number;
}

/** What is only for runs of one placement is refused beside a timeline, so that nothing asked for is passed over. */
function refuseBesideTimelines(asked: Record<string, unknown>, file?: string): void {
  const name = Object.keys(asked).find((one) => asked[one] !== undefined && asked[one] !== false);
  if (name === undefined) return;
  const cure =
    name === "slurm" ? "Split it with --shard instead." : "Leave it out, or give the timelines a file of their own.";
  throw new InputError(`An experiment with a timeline cannot use "${name}".`, { file, cure });
}

/** Runs the experiment in a file, or one given as an object, whose paths then count from the working folder. */
export const runExperiment = asCommand(
  async (
    source: string | Experiment,
    { fair, shard, slurm, explainPages, timelinePages, figures: chosen = {}, ...given }: ExperimentOptions = {},
  ): Promise<ExperimentResult> => {
    const file = typeof source === "string" ? source : undefined;
    const experiment = file === undefined ? checkExperiment(source) : await readExperiment(file, given.warn);
    const folder = dirname(file ?? ".");
    const options = settleProbes({
      ...given,
      timeout: given.timeout ?? experiment.timeout,
      budget: given.budget ?? experiment.budget,
      renumber: given.renumber ?? experiment.renumber,
      profile: given.profile ?? (experiment.profile && resolve(folder, experiment.profile)),
      warmUp: experiment.sweep !== undefined,
      reuse: given.reuse ?? experiment.reuse ?? (shard || slurm ? true : undefined),
      boundEffort: given.boundEffort ?? experiment.boundEffort,
    });
    const { inspect, profile, budget } = probesOf(options);
    if (slurm && (profile || inspect !== undefined)) {
      throw new InputError("Runs on a cluster cannot be inspected or profiled.", { cure: "Leave --slurm out." });
    }
    const sweeps = parseSweeps(experiment.sweep);
    const sweep = sweeps.at(0);
    const onTerms = <One extends Pick<Cell, "point">>(cell: One): One =>
      fair ? { ...cell, point: { ...cell.point, fair } } : cell;
    const cells = expandExperiment(experiment, folder).map(onTerms);
    const histories = expandTimelines(experiment, folder).map(onTerms);
    if (cells.length + histories.length === 0)
      throw new InputError("The experiment has no runs.", { file, cure: "List a strategy." });
    const figures =
      Object.keys(chosen).length > 0
        ? { ...experiment.figures, ...chosen, names: { ...experiment.figures?.names, ...chosen.names } }
        : experiment.figures;
    if (histories.length > 0)
      refuseBesideTimelines({ slurm, sweep, budget, profile, inspect, figures, explain: experiment.explain }, file);
    const played = shard ? shardOfList(histories, shard) : histories;
    const playing = { ...options, out: undefined, ...timelinePages, style: timelinePages?.style ?? experiment.style };
    const replays = histories.length > 0 ? await import("./timelines.js") : undefined;
    await replays?.checkTimelines(played, playing);

    let swept = cells;
    for (const one of sweeps) swept = await sweepCells(swept, one, options);
    const whole = await prepareGrid(swept, { ...options, sharded: shard !== undefined });
    const labels = whole.runs.map(({ strategy }) => strategy.label);
    if (Object.keys(chosen).length > 0)
      checkPresentation(
        figures ?? {},
        labels,
        whole.runs.map(({ dataset }) => dataset),
      );
    const grid = shard ? shardOfGrid(whole, shard) : whole;
    const { runs, bounds } = slurm
      ? await (await import("../../run/slurm/execute-on-slurm.js")).executeOnSlurm(grid, slurm, options)
      : await executeGrid(grid, options);
    const asked = shard ? {} : { ...(sweep && { sweep }), ...(budget && { budget }) };
    const missingBounds = grid.bounds.length - bounds.length;
    const explanations =
      experiment.explain && !shard
        ? await (await import("./explanations.js")).explainCells(experiment.explain, swept, folder, {
            ...options,
            ...explainPages,
            style: explainPages?.style ?? experiment.style,
          })
        : undefined;
    const timelines = await replays?.playTimelines(played, playing);
    return {
      ...(explanations && { explanations }),
      ...(timelines && { timelines }),
      title: experiment.title,
      ...(experiment.style && { style: experiment.style }),
      ...(figures && { figures }),
      runs,
      bounds,
      described: distinctBy(
        whole.runs.map(({ strategy: { label, name, description, optionSpecs } }) => ({
          label,
          name,
          description,
          optionSpecs,
        })),
        ({ label }) => label,
      ),
      missingBounds,
      ...(asked.budget && { budget }),
      sweepText: asked.sweep && [experiment.sweep ?? []].flat().find((text) => parseSweep(text).name === sweep?.name),
      ...sweepInParts(asked.sweep),
      ...tuningResults({ runs, bounds, ...asked }),
      ...(!shard && overviewResults({ runs, bounds }, figures ?? {})),
    };
  },
);
