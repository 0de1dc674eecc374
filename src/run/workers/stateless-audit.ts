// A plug-in that declares `stateless` has its process kept. Whether it told the truth shows in a new process.
import type { ResolvedStrategy } from "../loading/resolved-strategy.js";
import { type Answer, type Attempt, isRepeatable } from "./call-strategy.js";
import type { PlaceTask } from "./task.js";

/** The same strategy, with a new process for every run. */
export const withoutKeeping = (strategy: ResolvedStrategy): ResolvedStrategy => ({ ...strategy, stateless: false });

/** Names the code of a plug-in that declares `stateless`, whatever its options. */
export const statelessCode = ({ source, stateless }: ResolvedStrategy): string | undefined =>
  stateless && source.kind === "file" ? `${source.programsDigest} ${source.path}` : undefined;

/** Whether it has the code of one of those that proved stateful. */
export const isAmong = (stateful: readonly ResolvedStrategy[], strategy: ResolvedStrategy): boolean =>
  stateful.some((one) => statelessCode(one) === statelessCode(strategy));

export const notStatelessWarning = (name: string): string =>
  `${name} declares stateless, but a run in a new process differed from the same run in the kept one. It keeps something between runs, depends on the clock, or was edited meanwhile.`;

const counterOf = ({ counters }: Answer, name: string): string | undefined => JSON.stringify(counters[name]);

const NO_SLAVES = new Uint8Array(0);

export const arePlacedApart = (one: Answer, other: Answer): boolean =>
  Buffer.compare(one.masters, other.masters) !== 0 ||
  Buffer.compare(one.slaves ?? NO_SLAVES, other.slaves ?? NO_SLAVES) !== 0;

/** Whether a run from a kept process goes otherwise in a new one, in which `again` repeats it. */
export async function differsAfresh(kept: Attempt, again: () => Promise<Attempt>): Promise<boolean> {
  const fresh = await again();
  if (kept.status === "failed" || fresh.status === "failed") return kept.status !== fresh.status;
  if (kept.nextRandom !== fresh.nextRandom || arePlacedApart(kept, fresh)) return true;
  const names = Object.keys({ ...kept.counters, ...fresh.counters });
  const changed = names.filter((name) => counterOf(kept, name) !== counterOf(fresh, name));
  if (changed.length === 0) return false;
  // A counter such as a time differs between any two runs, so it shows state only if two new processes agree on it.
  const second = await again();
  return second.status === "failed" || changed.some((name) => counterOf(second, name) === counterOf(fresh, name));
}

interface LateRun {
  readonly task: PlaceTask;
  readonly attempt: Attempt;
  readonly earlierCalls: number;
}

interface Watched {
  /** Of those not yet repeated, the answer and the failure that came latest in a process. */
  readonly latest: Map<Attempt["status"], LateRun>;
  /** How late the last run was that held. */
  heldAfter: number;
}

/** Notes the runs of a command, and repeats late ones. */
export class StatelessAudit {
  private readonly watched = new Map<string, Watched>();
  private readonly refuted = new Set<string>();

  /** The task as it is to be done: in a new process, once its plug-in's declaration has proved false. */
  amend(task: PlaceTask): PlaceTask {
    return this.refuted.has(statelessCode(task.strategy) ?? "")
      ? { ...task, strategy: withoutKeeping(task.strategy) }
      : task;
  }

  note(task: PlaceTask, attempt: Attempt): void {
    const [code, { earlierCalls = 0 }] = [statelessCode(task.strategy), attempt];
    if (code === undefined || earlierCalls === 0 || !isRepeatable(attempt)) return;
    const watched = this.watched.get(code) ?? { latest: new Map(), heldAfter: 0 };
    this.watched.set(code, watched);
    if (earlierCalls >= (watched.latest.get(attempt.status)?.earlierCalls ?? 0))
      watched.latest.set(attempt.status, { task, attempt, earlierCalls });
  }

  forgetRuns(): void {
    for (const { latest } of this.watched.values()) latest.clear();
  }

  /**
   * Gives the plug-ins whose declaration has just proved false. Unless it is the `last` call, an answer is repeated only
   * if it came twice as late as the one before, so that a long series pays for few.
   */
  async refute(repeat: (task: PlaceTask) => Promise<Attempt>, last: boolean): Promise<ResolvedStrategy[]> {
    const found: ResolvedStrategy[] = [];
    for (const [code, watched] of this.watched) {
      for (const [status, { task, attempt, earlierCalls }] of watched.latest) {
        if (this.refuted.has(code) || (!last && status === "ok" && earlierCalls < 2 * watched.heldAfter)) continue;
        watched.latest.delete(status);
        if (status === "ok") watched.heldAfter = earlierCalls;
        if (!(await differsAfresh(attempt, () => repeat({ ...task, strategy: withoutKeeping(task.strategy) }))))
          continue;
        this.refuted.add(code);
        found.push(task.strategy);
      }
    }
    return found;
  }
}
