export interface Sized {
  /** Jobs of one kind are expected to take a time in proportion to their size. */
  readonly kind: string;
  readonly size: number;
  /** The plug-in that it needs a process for. */
  readonly plugIn?: string;
}

interface Kind<Job> {
  /** Ascending by size, so that the largest is taken from the end. */
  readonly waiting: Job[];
  started: number;
  seconds: number;
  sizeDone: number;
}

/**
 * Hands out the job expected to take longest, so that no worker is left alone with a long one at the end.
 * Speeds are learnt as jobs finish. A kind not yet measured goes first, which also brings its failures out early.
 */
export class JobQueue<Job extends Sized> {
  private readonly kinds = new Map<string, Kind<Job>>();

  add(jobs: readonly Job[]): void {
    const touched = new Set<Kind<Job>>();
    for (const job of jobs.toReversed()) {
      const kind = this.kinds.get(job.kind) ?? { waiting: [], started: 0, seconds: 0, sizeDone: 0 };
      this.kinds.set(job.kind, kind);
      kind.waiting.push(job);
      touched.add(kind);
    }
    for (const { waiting } of touched) waiting.sort((one, other) => one.size - other.size);
  }

  /** A worker stays with the plug-in that it has `loaded` while that has jobs, since another would start cold. */
  take(loaded?: string): Job | undefined {
    const stays =
      loaded !== undefined && [...this.kinds.values()].some(({ waiting }) => waiting.at(-1)?.plugIn === loaded);
    let best: Kind<Job> | undefined;
    let longest = -1;
    for (const kind of this.kinds.values()) {
      const next = kind.waiting.at(-1);
      if (next === undefined || (stays && (next.plugIn ?? loaded) !== loaded)) continue;
      const expected =
        kind.sizeDone > 0 ? (next.size * kind.seconds) / kind.sizeDone : Number.MAX_VALUE / (1 + kind.started);
      if (expected > longest) [best, longest] = [kind, expected];
    }
    if (best !== undefined) best.started++;
    return best?.waiting.pop();
  }

  learn(job: Job, seconds: number): void {
    const kind = this.kinds.get(job.kind) as Kind<Job>;
    kind.seconds += seconds;
    kind.sizeDone += job.size;
  }
}
