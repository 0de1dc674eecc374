// What a strategy's author is told once, however many runs show it.
import type { ExecuteOptions } from "./execute-options.js";
import type { ResolvedStrategy } from "./loading/resolved-strategy.js";
import type { Attempt } from "./workers/call-strategy.js";

/** A hint is worth a line where waiting for new processes took this long, and this share of the strategy's own time. */
const WORTH_A_HINT = { seconds: 2, share: 0.25 };

export class PlugInRemarks {
  private readonly said = new Set<string>();
  /** By name, for the plug-ins that do not declare `stateless`. */
  private readonly times = new Map<string, { waited: number; worked: number }>();

  constructor(private readonly options: Pick<ExecuteOptions, "warn" | "onHint">) {}

  note({ name, source, stateless }: ResolvedStrategy, attempt: Attempt): void {
    for (const warning of attempt.status === "ok" ? attempt.warnings : []) {
      const message = `${name} ${warning}.`;
      if (this.isNew(message)) this.options.warn?.(message);
    }
    if (source.kind !== "file" || stateless) return;
    const { waited = 0, worked = 0 } = this.times.get(name) ?? {};
    this.times.set(name, { waited: waited + (attempt.waitedSeconds ?? 0), worked: worked + attempt.seconds });
  }

  hint(): void {
    for (const [name, { waited, worked }] of this.times) {
      if (waited < WORTH_A_HINT.seconds || waited < WORTH_A_HINT.share * worked || !this.isNew(name)) continue;
      this.options.onHint?.(
        `${name} waited ${Math.round(waited)} s for new processes. If it keeps nothing between runs, declare stateless: true.`,
      );
    }
  }

  private isNew(subject: string): boolean {
    return this.said.size < this.said.add(subject).size;
  }
}
