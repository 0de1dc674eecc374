import { type ChildProcess, spawn } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { PATIENCE, TOO_LATE, within } from "../../child-limits.js";
import { fileErrorCause } from "../../data/output/file-errors.js";
import { InputError } from "../../errors.js";
import { killGroup, killTree } from "./process-tree.js";
import { startReaper } from "./reaper.js";

/** A child inside another keeps its files in the outer one's folder, so that they go with it. */
const OUTER_FOLDER = "COSPLAY_BENCH_SCRATCH";
const KEPT_OUTPUT = 16_384;
const FORWARDED_OUTPUT = 1_000_000;
const DRAIN_SECONDS = 0.5;

export interface Ending {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
  /** Set where it could not be started. */
  readonly error?: NodeJS.ErrnoException;
}

export interface Started {
  readonly child: ChildProcess;
  /** Also settles, as if by SIGKILL, when the child is given up because no kill ends it. */
  readonly exited: Promise<Ending>;
  /** Settles a little later, once its group is gone and its output has been read. */
  readonly ended: Promise<Ending>;
}

export function scratchError(error: unknown): InputError {
  return new InputError(`Temporary files cannot be written here (${(error as Error).message}).`, {
    file: tmpdir(),
    cure: "Free some space, or set TMPDIR to another folder.",
  });
}

function endOf(child: ChildProcess): Promise<Ending> {
  return new Promise((resolve) => {
    child.on("exit", (code, signal) => resolve({ code, signal }));
    child.on("error", (error) => child.pid === undefined && resolve({ code: null, signal: null, error }));
  });
}

const isRunning = ({ pid, exitCode, signalCode }: ChildProcess): boolean =>
  pid !== undefined && exitCode === null && signalCode === null;

/** A process that runs on takes a core from later runs, so the user is told even if she asked for quiet. */
function warnOfSurvivor(what: string): void {
  process.emitWarning(`${what} It may slow later runs, so end it by hand.`);
}

/** A scratch folder and one child process in a group of its own. Neither outlasts the thread that made them. */
export class SupervisedChild {
  readonly folder: string;
  /** The end of what the child printed, on either stream. */
  output = "";
  private readonly reaper: ChildProcess;
  private readonly reaperEnded: Promise<Ending>;
  private child?: ChildProcess;
  private drained?: Promise<unknown>;
  private giveUp?: () => void;
  private isUnwanted = false;
  private printed = 0;

  constructor(private onOutput?: (text: string) => void) {
    try {
      this.folder = mkdtempSync(join(process.env[OUTER_FOLDER] ?? tmpdir(), "cosplay-bench-run-"));
    } catch (error) {
      throw scratchError(error);
    }
    this.reaper = startReaper(this.folder);
    this.reaper.stdin?.on("error", () => {});
    this.reaperEnded = endOf(this.reaper);
  }

  /** Starts the child, without a shell. One that talks in `lines` has its standard input and output left to the caller. */
  start(command: string, args: readonly string[], talksBy?: "ipc" | "lines"): Started {
    const child = spawn(command, args, {
      stdio: [talksBy === "lines" ? "pipe" : "ignore", "pipe", "pipe", ...(talksBy === "ipc" ? [talksBy] : [])],
      serialization: "advanced",
      env: { ...process.env, [OUTER_FOLDER]: this.folder },
      // Windows has no groups. A detached child has no console there, so each program that it starts opens a window.
      detached: process.platform !== "win32",
      windowsHide: true,
    });
    this.child = child;
    if (child.pid !== undefined) this.reaper.stdin?.write(`${child.pid}\n`);
    for (const stream of talksBy === "lines" ? [child.stderr] : [child.stdout, child.stderr])
      stream?.setEncoding("utf8").on("data", (text) => this.hear(text));
    const closed = new Promise((resolve) => child.on("close", resolve));
    const exited = new Promise<Ending>((resolve) => {
      endOf(child).then(resolve);
      this.giveUp = () => {
        warnOfSurvivor(`Process ${child.pid}, which runs ${basename(command)}, could not be stopped.`);
        if (child.connected) child.disconnect();
        child.unref();
        resolve({ code: null, signal: "SIGKILL" });
      };
    });
    const ended = exited.then(async (ending) => {
      if (child.pid !== undefined) killGroup(child.pid);
      this.reaper.stdin?.write("ended\n");
      // A descendant that left the group may hold the pipes open for ever.
      if ((await within(DRAIN_SECONDS, closed)) === TOO_LATE && !isRunning(child)) {
        warnOfSurvivor("A strategy left a process behind that could not be found and stopped.");
      }
      for (const stream of [child.stdout, child.stderr]) stream?.destroy();
      return ending;
    });
    this.drained = ended;
    if (this.isUnwanted) this.stop(child);
    return { child, exited, ended };
  }

  /** For another run of the same child: an empty folder, and a new count of what it prints. */
  startAfresh(onOutput?: (text: string) => void): void {
    for (const name of readdirSync(this.folder)) rmSync(join(this.folder, name), { recursive: true, force: true });
    [this.onOutput, this.output, this.printed] = [onOutput, "", 0];
  }

  /** A time limit may pass before the child has started, which is then killed at once. */
  kill(): void {
    if (this.child !== undefined && !this.isUnwanted) this.stop(this.child);
    this.isUnwanted = true;
  }

  async close(): Promise<void> {
    this.kill();
    await this.drained;
    try {
      rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
    } catch (error) {
      // Windows keeps a file that any process has open. That is no reason to lose the run.
      process.emitWarning(`${this.folder} cannot be removed: ${fileErrorCause(error)}`);
    }
    this.reaper.kill("SIGKILL");
    if ((await within(PATIENCE.ending, this.reaperEnded)) === TOO_LATE) this.reaper.unref();
  }

  private stop(child: ChildProcess): void {
    if (!isRunning(child)) return;
    killTree(child.pid as number);
    within(PATIENCE.ending, endOf(child)).then((ending) => ending === TOO_LATE && this.giveUp?.());
  }

  private hear(text: string): void {
    this.output = (this.output + text).slice(-KEPT_OUTPUT);
    if (this.printed > FORWARDED_OUTPUT) return;
    this.printed += text.length;
    this.onOutput?.(this.printed > FORWARDED_OUTPUT ? `${text}\n(further output of this run is dropped)\n` : text);
  }
}
