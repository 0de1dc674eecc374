// The one way from options to problems, for the command line and the library alike.

import { latencyRequirement } from "../analysis/latency.js";
import { drawName } from "../data/datasets/draws.js";
import { loadDataset } from "../data/datasets/load.js";
import { readPlacement } from "../data/placements/placement-file.js";
import type { LoadOptions } from "../data/reading/read-options.js";
import { withReads } from "../data/reads/with-reads.js";
import { InputError } from "../errors.js";
import type { Dataset } from "../model/dataset.js";
import type { ExistingPlacement } from "../model/problem.js";
import { resolveSettings } from "../model/settings/resolve-settings.js";
import { choicesIn, hasUpperBound, slaveRuleOf } from "../model/settings/setting-table.js";
import type { Choices, Settings, TodaySettings } from "../model/settings/settings.js";
import { type Terms, termsOf } from "../model/settings/terms.js";
import type { BoundRequest } from "./request.js";
import { instanceCalled } from "./standard/instances.js";
import {
  checkDraw,
  choicesOfInstance,
  type LoadedNetworks,
  loadNetworkOf,
  requireAsInstance,
} from "./standard/pose.js";

type Warn = (message: string) => void;

/** A problem as the library takes it: loaded already, or by name and path. */
export interface ProblemOptions extends Terms, TodaySettings, Pick<Choices, "latency" | "latencyAsRanks"> {
  /** A dataset, or a built-in name, a folder or a graph file. @default "twitter-like" */
  readonly dataset?: Dataset | string;
  /** A standard instance, such as "yelp-us/even". It sets the dataset, the settings and equal terms. */
  readonly instance?: string;
  /** Plays this sibling of `instance`, counted from 1: a generated network with another seed, or a sample of a real one. */
  readonly draw?: number;
  /** The cloud set of a dataset given by name, and how to read files. */
  readonly reading?: LoadOptions;
  readonly settings?: Settings;
  /** Today's placement, or its file. @default greedy's */
  readonly existing?: ExistingPlacement | string;
  warn?(message: string): void;
}

/** What the options name, read once. */
export interface ProblemSource {
  /** Of the instance or else the dataset, with any draw, as in "yelp-us/even:draw=3". */
  readonly name: string;
  readonly dataset: Dataset;
  readonly existing?: ExistingPlacement;
  /** One problem for each variation, which is laid over the options' own settings before anything follows from them. */
  pose(variations: readonly Choices[]): Promise<BoundRequest[]>;
}

/** A setting may stand among the options or among their `settings`. */
export const choicesOf = (options: Omit<ProblemOptions, "dataset">): Choices => ({
  ...(options.instance !== undefined && choicesOfInstance(options.instance)),
  ...choicesIn(options.settings ?? {}),
  ...choicesIn(options),
});

function withRanksIfAsked({ latencyAsRanks, ...choices }: Choices, dataset: Dataset, warn: Warn): Settings {
  const { latency, ...others } = choices;
  if (latency === undefined || !(latencyAsRanks || hasUpperBound(choices))) return choices;
  // This refuses a second lower bound beside the targets.
  resolveSettings({ ...choices, qosUpper: undefined }, dataset.clouds.length);
  if (!latencyAsRanks) {
    warn(
      "An upper QoS bound counts ranks, so the latency targets are turned into ranks too, which may be far stricter.",
    );
  }
  return { ...others, qosLower: latencyRequirement(dataset, latency) };
}

/** Says what had to be assumed of today's slaves, where the user may not have meant it. */
function warnOfAssumptions(all: readonly Choices[], warn: Warn): void {
  const opening = "The existing placement lists only masters, so it is taken to have";
  const unsaid = all.filter((one) => one.existingMinSlaves === undefined);
  const most = unsaid.reduce((found, { minSlaves = 0 }) => Math.max(found, minSlaves), 0);
  if (most > 0) {
    warn(
      `${opening} ${most} slave(s) per user already. If that is a new requirement, give today's with --existing-min-slaves.`,
    );
  }
  if (all.some((one) => one.existingReplication === undefined && slaveRuleOf(one) === "selective")) {
    warn(
      `${opening} selective slaves already. If it keeps a slave on every friend's cloud, give --existing-replication friends.`,
    );
  }
}

const nameWithHomes = ({ name, draw }: Dataset): string =>
  draw?.part === "homes" ? `${name},homes-seed=${draw.seed}` : name;

export async function openProblem(options: ProblemOptions, loaded?: LoadedNetworks): Promise<ProblemSource> {
  const reading = { warn: options.warn, ...options.reading };
  const source = options.dataset;
  const { instance, draw } = options;
  checkDraw(draw, instance);
  const named = (): Promise<Dataset> =>
    instance === undefined
      ? loadDataset(source as string, reading)
      : loadNetworkOf(instanceCalled(instance), options, reading, loaded);
  const dataset = typeof source === "object" && instance === undefined ? source : await named();
  const today = options.existing;
  const existing = typeof today === "string" ? await readPlacement(today, dataset, reading) : today;
  const assumesSlaves = existing !== undefined && existing.held === undefined;
  const said = new Set<string>();
  const warn: Warn = (message) => said.size < said.add(message).size && reading.warn?.(message);

  async function poseOne(choices: Choices): Promise<BoundRequest> {
    const settings = resolveSettings(withRanksIfAsked(choices, dataset, warn), dataset.clouds.length);
    if (!assumesSlaves && (settings.existingMinSlaves ?? settings.existingReplication) !== undefined) {
      const flag = settings.existingReplication ? "--existing-replication" : "--existing-min-slaves";
      throw new InputError(`${flag} is for an --existing placement that lists only masters.`, {
        cure: "Leave it out.",
      });
    }
    if (instance !== undefined)
      requireAsInstance(instanceCalled(instance), { ...settings, ...termsOf(choices) }, dataset);
    return { dataset: await withReads(dataset, settings), settings, existing, ...termsOf(choices) };
  }

  return {
    name: instance === undefined ? nameWithHomes(dataset) : drawName(instance, draw),
    dataset,
    existing,
    async pose(variations) {
      const all = variations.map((variation) => ({ ...choicesOf(options), ...variation }));
      const problems = await Promise.all(all.map(poseOne));
      if (assumesSlaves && typeof today === "string") warnOfAssumptions(all, warn);
      return problems;
    },
  };
}

export async function loadProblem(options: ProblemOptions): Promise<BoundRequest> {
  return (await (await openProblem(options)).pose([{}]))[0];
}
