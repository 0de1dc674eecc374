import { createRequire } from "node:module";
import type { SingleBar } from "cli-progress";
import type { Progress } from "../../run/execute-options.js";

const SECONDS_BETWEEN_LINES = 10;

/** Keeps text from a file or a plug-in from steering the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

/** Progress on standard error: a bar on a terminal, and elsewhere a line now and then. */
export class ProgressDisplay {
  private bar?: SingleBar;
  private lastLine = performance.now();
  private unfinishedLine = "";
  private ticker?: NodeJS.Timeout;

  constructor(private readonly quiet = false) {}

  update(progress: Progress): void {
    if (this.quiet) return;
    const updated = performance.now();
    // A run that hangs sends no update, and its time must go on.
    clearInterval(this.ticker);
    if (progress.runs?.length) {
      this.ticker = setInterval(() => this.draw(progress, (performance.now() - updated) / 1000), 1000).unref();
    }
    this.draw(progress, 0);
  }

  private draw({ done, total, share, running, runs }: Progress, secondsSince: number): void {
    const names = runs?.map(({ label, dataset, seed, seconds }) => {
      return `${label}${dataset === undefined ? "" : ` on ${dataset}`} (${seed === undefined ? "" : `seed ${seed}, `}${Math.floor(seconds + secondsSince)} s)`;
    });
    const status = printable(`${done}/${total} runs  ${[...new Set(names ?? running)].join(", ")}`).trimEnd();
    if (process.stderr.isTTY && process.env.TERM !== "dumb") {
      this.bar ??= this.startBar(status);
      this.bar.update(share, { status });
    } else if (performance.now() - this.lastLine > SECONDS_BETWEEN_LINES * 1000) {
      this.lastLine = performance.now();
      console.error(`${Math.floor(share * 100)}%  ${status}`);
    }
  }

  /** Prints a line above the bar, which comes back with the next update. */
  say(line: string): void {
    this.clearBar();
    console.error(printable(line));
  }

  /** Passes on what a plug-in prints, in whole lines. */
  relay(text: string): void {
    if (this.quiet) return;
    const lines = (this.unfinishedLine + text).split(/\r\n?|\n/);
    this.unfinishedLine = lines.pop() as string;
    if (lines.length > 0) this.say(lines.join("\n"));
  }

  stop(): void {
    clearInterval(this.ticker);
    this.clearBar();
    if (this.unfinishedLine !== "") this.relay("\n");
  }

  private clearBar(): void {
    this.bar?.stop();
    this.bar = undefined;
  }

  private startBar(status: string): SingleBar {
    const library: typeof import("cli-progress") = createRequire(import.meta.url)("cli-progress");
    // It cuts long lines and keeps the cursor, so that a kill leaves the terminal as it was.
    const bar = new library.SingleBar(
      { format: "{bar} {percentage}%  {status}", barsize: 24, clearOnComplete: true, linewrap: true },
      library.Presets.shades_classic,
    );
    bar.start(1, 0, { status });
    return bar;
  }
}
