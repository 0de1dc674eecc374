// Runs strategies on a history. Online ones hear it first, each by itself. Then all are billed side by side, and the
// periodic ones are asked at each opening.
import { Dispatcher } from "../dispatcher.js";
import type { ExecuteOptions } from "../execute-options.js";
import type { ResolvedStrategy } from "../loading/resolved-strategy.js";
import type { ProbedOptions } from "../probes.js";
import { resolveStrategy } from "../resolve-strategy.js";
import { isAmong, notStatelessWarning, statelessCode, withoutKeeping } from "../workers/stateless-audit.js";
import { type FollowTask, type PlaceTask, performTask, type TaskResult } from "../workers/task.js";
import { overSeeds } from "./over-seeds.js";
import { type Played, play } from "./play.js";
import type { PosedReplay } from "./pose.js";
import { ReplayKeeper } from "./replay-keeper.js";
import type { TimelineMonth, TimelineRun } from "./result.js";
import { Stage } from "./stage.js";
import { Track } from "./track.js";

export interface PlayOptions extends Omit<ExecuteOptions, "keepGoing" | "boundEffort" | "onPlacement" | "onFailure"> {
  /** Runs a strategy that can both place and follow, such as spar, afresh at each opening. @default false */
  readonly periodic?: boolean;
  /**
   * As the leaderboard does, shuffles by each run's seed the users of a periodic strategy and the clouds of an online
   * one, and maps the moves back. @default false
   */
  readonly renumber?: boolean;
}

type TimedOptions = PlayOptions & Pick<ProbedOptions, "warmUp" | "timedTogether">;

export interface Replayed {
  readonly months: TimelineMonth[];
  /** The first is the one that savings are measured from: greedy's, or today's. */
  readonly runs: TimelineRun[];
  /** For each of the other runs, the track of each seed. */
  readonly tracks: readonly (readonly Track[])[];
}

type Running = Track<ResolvedStrategy>;

/** Unfinished lists are stored no more often, since each time leaves a file. */
const SAVING_SECONDS = 10;

export const runsOnline = ({ online }: ResolvedStrategy, { periodic }: PlayOptions): boolean =>
  online === "only" || (online === "also" && !periodic);

const isObject = ({ entrant }: Running): boolean => entrant.strategy.source.kind === "object";

/** An object blocks this thread, so it runs while there is no worker's clock to watch. */
async function forAll(tracks: readonly Running[], run: (track: Running) => Promise<void>): Promise<void> {
  for (const track of tracks.filter(isObject)) await run(track);
  await Promise.all(tracks.filter((track) => !isObject(track)).map(run));
}

class Contest {
  /** The plug-ins that proved stateful after declaring otherwise. They make the contest void. */
  stateful: ResolvedStrategy[] = [];
  private readonly dispatcher: Dispatcher;
  private readonly keeper: ReplayKeeper;
  private savedAt = performance.now();

  constructor(
    private readonly posed: PosedReplay,
    private readonly stage: Stage,
    private readonly tracks: readonly Running[],
    private readonly options: TimedOptions,
  ) {
    this.keeper = new ReplayKeeper(posed, tracks, options);
    const keyed = [...this.keeper.keys].map(([{ entrant }, key]) => ({ key, strategy: entrant.strategy }));
    const steps = tracks.reduce((sum, { entrant }) => sum + (entrant.online ? 1 : stage.periodCount), 0);
    this.dispatcher = new Dispatcher(options, steps || 1, keyed);
  }

  async run(yardstick: Running): Promise<Played> {
    const { dispatcher, keeper, stage, tracks } = this;
    for (const track of tracks) keeper.restore(track, dispatcher);
    dispatcher.reuse.announce();
    try {
      await forAll(
        tracks.filter(({ entrant }) => entrant.online),
        (track) => this.follow(track),
      );
      const played = await play(stage, yardstick, tracks, {
        answer: (unlisted) => forAll(unlisted, (track) => this.place(track)),
        goesOn: () => this.afterOpening(),
      });
      if (this.stateful.length > 0) return played;
      for (const track of tracks) await keeper.keep(track, dispatcher, true);
      dispatcher.remarks.hint();
      dispatcher.reuse.finish();
      return played;
    } finally {
      await dispatcher.pool.close();
    }
  }

  private async follow(track: Running): Promise<void> {
    if (!track.reused) {
      const { scenario } = this.stage;
      track.takeRun((await this.perform(track, { kind: "follow", scenario, costs: track.entrant.costs })).attempt);
      await this.keeper.keep(track, this.dispatcher, false);
    }
    this.dispatcher.finish(this.nameOf(track));
  }

  private async place(track: Running): Promise<void> {
    const { stage } = this;
    const existing = track.ledger.placement(stage.snapshot());
    const scenario = { network: stage.network(track.entrant.costs), settings: stage.scenario.settings, existing };
    track.takeAnswer(await this.perform<PlaceTask>(track, { kind: "place", scenario, isBilledApart: true }));
  }

  private async perform<Of extends PlaceTask | FollowTask = FollowTask>(
    track: Running,
    part: Omit<Of, "strategy" | "seed">,
  ): Promise<TaskResult<Of>> {
    const { dispatcher } = this;
    const { strategy, seed } = track.entrant;
    const { timeout, maxMemory, onOutput, renumber, warmUp } = this.options;
    const task = { ...part, strategy, seed, timeout, maxMemory, probes: { renumber, warmUp } } as Of;
    const onProgress = (share: number): void =>
      dispatcher.advance(this.nameOf(track), strategy.label, share, { seed, dataset: this.posed.dataset.name });
    const events = { onOutput, onProgress };
    const result = await (isObject(track) ? performTask(task, events) : dispatcher.pool.perform(task, events));
    if ("attempt" in result) dispatcher.remarks.note(strategy, result.attempt);
    return result as TaskResult<Of>;
  }

  private async afterOpening(): Promise<boolean> {
    const { dispatcher, stage } = this;
    this.stateful = await dispatcher.pool.findStateful(stage.replay.period === stage.periodCount - 1);
    if (this.stateful.length > 0) return false;
    dispatcher.pool.forgetRuns();
    const periodic = this.tracks.filter(({ entrant }) => !entrant.online);
    for (const track of periodic) dispatcher.finish(this.nameOf(track));
    if (performance.now() - this.savedAt < 1000 * SAVING_SECONDS) return true;
    // A plug-in that declares stateless has not been tested until the end.
    for (const track of periodic)
      if (!statelessCode(track.entrant.strategy) && track.nextEvent === Infinity)
        await this.keeper.keep(track, dispatcher, false);
    this.savedAt = performance.now();
    return true;
  }

  private nameOf(track: Running): string {
    return String(this.tracks.indexOf(track));
  }
}

/** A strategy that fails is reported, not thrown. */
export async function runReplays(
  posed: PosedReplay,
  strategies: readonly ResolvedStrategy[],
  seeds: readonly number[],
  options: TimedOptions,
): Promise<Replayed> {
  const stage = new Stage(posed.scenario);
  const greedy = await resolveStrategy("greedy");
  const strategy = posed.scenario.rules.today ? { ...greedy, name: "today", label: "today" } : greedy;
  const yardstick = new Track({ strategy, seed: seeds[0] }, stage, posed.yardstickRules);
  const renumbered = options.renumber || undefined;
  const groups = strategies.flatMap((strategy) =>
    posed.modes.map((costs) =>
      seeds.map(
        (seed) => new Track({ strategy, seed, costs, online: runsOnline(strategy, options), renumbered }, stage),
      ),
    ),
  );
  const contest = new Contest(posed, stage, groups.flat(), options);
  const { months, unplaced } = await contest.run(yardstick);
  if (contest.stateful.length > 0) {
    for (const { name } of contest.stateful) options.warn?.(`${notStatelessWarning(name)} All periods are run afresh.`);
    const amended = strategies.map((one) => (isAmong(contest.stateful, one) ? withoutKeeping(one) : one));
    return runReplays(posed, amended, seeds, options);
  }
  const { unit } = posed.facts.history;
  if (unplaced.length > 0) {
    options.warn?.(
      `No strategy placed the users at the opening of ${unit}(s) ${unplaced.join(", ")}: no placement of the users so far meets the requirement.`,
    );
  }
  const standard = yardstick.summarize(unit);
  const summaryOf = (group: readonly Running[]): TimelineRun =>
    overSeeds(
      group.map((track) => track.summarize(unit)),
      standard,
    );
  return {
    months: months.map(({ month, ...counts }) => ({ month, date: posed.dates?.[month - 1], ...counts })),
    runs: [standard, ...groups.map(summaryOf)],
    tracks: groups,
  };
}
