import type { LoadOptions, NetworkSource } from "../data/reading/read-options.js";
import { distinctBy, groupBy } from "../group-by.js";
import type { Dataset } from "../model/dataset.js";
import type { Choices, TodaySettings } from "../model/settings/settings.js";
import { canPlace, suitableBaselines } from "./all-strategies.js";
import { executePreparedBounds } from "./execute-bounds.js";
import type { ExecuteOptions } from "./execute-options.js";
import { executePrepared } from "./execute-runs.js";
import { ALL, INSTALLED_APART } from "./loading/baselines.js";
import type { ResolvedStrategy } from "./loading/resolved-strategy.js";
import { openProblem, type ProblemOptions } from "./problem-options.js";
import { type BoundRequest, type PreparedBound, type PreparedRun, prepareBounds, prepareRuns } from "./request.js";
import type { LoadedNetworks } from "./standard/pose.js";
import type { StoreContents } from "./store/store.js";

/** One run of a grid, or without a strategy one bound. It is plain data, and can be sent to another machine. */
export interface Cell {
  readonly dataset: Omit<LoadOptions, "warn"> &
    TodaySettings & {
      readonly source?: string;
      readonly instance?: string;
      readonly draw?: number;
      readonly existing?: string;
    };
  readonly point: Choices;
  readonly strategy?: string;
  readonly seed?: number;
}

export type GridOptions = ExecuteOptions & { readonly sharded?: boolean; readonly reading?: NetworkSource };

export interface PreparedGrid {
  readonly runs: readonly (PreparedRun & { readonly cell: Cell })[];
  readonly bounds: readonly (PreparedBound & { readonly cell: Cell })[];
}

/** A cell says how its own files are read, so only the source of real networks is taken from the options. */
export function problemOptionsOf(named: Cell["dataset"], { warn, reading = {} }: GridOptions): ProblemOptions {
  const { source, instance, draw, existing, existingMinSlaves, existingReplication, ...own } = named;
  const { mirror, cacheDir, onDownload, onCredit } = reading;
  const today = { existing, existingMinSlaves, existingReplication };
  return {
    dataset: source,
    instance,
    draw,
    reading: { mirror, cacheDir, onDownload, onCredit, ...own },
    ...today,
    warn,
  };
}

export async function requestsOf(cells: readonly Cell[], options: GridOptions): Promise<BoundRequest[]> {
  const datasets = new Map<string, Dataset>();
  const networks: LoadedNetworks = new Map();
  const requests: BoundRequest[] = [];
  for (const places of groupBy(cells.keys(), (at) => JSON.stringify(cells[at].dataset)).values()) {
    const named = problemOptionsOf(cells[places[0]].dataset, options);
    const name = JSON.stringify([named.dataset, named.reading]);
    const { dataset, pose } = await openProblem({ ...named, dataset: datasets.get(name) ?? named.dataset }, networks);
    if (named.instance === undefined) datasets.set(name, dataset);
    for (const [at, request] of (await pose(places.map((one) => cells[one].point))).entries())
      requests[places[at]] = request;
  }
  return requests;
}

type Located = BoundRequest & { readonly cell: Cell };

/** Gives a cell of `all` one cell per built-in that suits its dataset. */
async function spellOutAll(located: readonly Located[], options: GridOptions): Promise<Located[]> {
  const suitable = new Map<Dataset, string[]>();
  for (const { dataset, cell } of located) {
    if (cell.strategy !== ALL || suitable.has(dataset)) continue;
    // Every machine must deal the same runs into shards, whatever it has installed.
    const wanted = (one: ResolvedStrategy): boolean =>
      canPlace(one) && !(options.sharded && INSTALLED_APART.includes(one.name));
    const warn = (message: string): void => options.warn?.(`On ${dataset.name}, ${message}`);
    suitable.set(dataset, await suitableBaselines([dataset], { warn }, wanted));
  }
  return located.flatMap((one) => {
    const names = one.cell.strategy === ALL ? suitable.get(one.dataset) : undefined;
    return names?.map((strategy) => ({ ...one, cell: { ...one.cell, strategy } })) ?? one;
  });
}

/** Loads what the cells name and checks all of them, so that a mistake shows before anything runs. */
export async function prepareGrid(cells: readonly Cell[], options: GridOptions): Promise<PreparedGrid> {
  const requests = await requestsOf(cells, options);
  const located = cells.map((cell, index) => ({ ...requests[index], cell }));
  const all = await spellOutAll(located, options);
  const runRequests = all.flatMap((one) =>
    one.cell.strategy === undefined ? [] : { ...one, strategy: one.cell.strategy, seed: one.cell.seed ?? 0 },
  );
  const boundRequests = all.filter(({ cell }) => cell.strategy === undefined);
  const withCells = <Item>(items: Item[], asked: Located[]) =>
    items.map((one, at) => ({ ...one, cell: asked[at].cell }));
  const runs = withCells(await prepareRuns(runRequests, options), runRequests);
  const bounds = withCells(prepareBounds(boundRequests, options), boundRequests);
  return {
    runs: distinctBy(runs, ({ key, strategy }) => key + strategy.label),
    bounds: distinctBy(bounds, ({ key, scenario }) => key + JSON.stringify(scenario.settings)),
  };
}

/** One strategy's refusal of one dataset is a failed run here, and the rest of the grid goes on. */
export async function executeGrid({ runs, bounds }: PreparedGrid, options: ExecuteOptions): Promise<StoreContents> {
  return {
    runs: await executePrepared(runs, { ...options, keepGoing: true }),
    bounds: await executePreparedBounds(bounds, options),
  };
}
