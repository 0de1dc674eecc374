import type { Counters } from "../contract.js";
import type { EventKind } from "../online.js";
import type { ProblemFile } from "./problem-files.js";

export interface ExternalCommand {
  /**
   * The program and its arguments, given the folder of the problem's files and a seed. No shell sees them.
   * `python3` stands for Python 3 under whichever name it has here.
   */
  command(folder: string, seed: number): readonly (string | URL)[];
  /** The files that it reads. @default ["problem.json", "users.csv", "edges.txt", "reads.csv"] */
  readonly reads?: readonly ProblemFile[];
  /** The mean to which the sizes in graph.metis are scaled before rounding. @default what suits METIS */
  readonly meanSize?: number;
  /** The file in that folder to which it writes the masters, as any placement file may have them. @default "masters.txt" */
  readonly writes?: string;
  /** Further files and folders that it reads. `--reuse` takes a stored run only while they are unchanged. @default [] */
  readonly inputs?: readonly (string | URL)[];
  /** @deprecated It has no effect, since only `inputs` count as read. */
  readonly outputs?: readonly (string | URL)[];
  /** How to get the program, told to a user who lacks it. */
  readonly install?: string;
  /** Takes counters from the end of what it printed, which is then not shown. @default those in counters.json */
  counters?(output: string): Counters;
}

export interface ProgramAnswer {
  masters: number[];
  /** Where its file has a column of slaves. */
  slaves?: Uint8Array;
  counters: Counters;
}

export interface FollowingCommand extends Pick<ExternalCommand, "inputs" | "install"> {
  /** The program and its arguments. No shell sees them. `python3` stands for Python 3 under whichever name it has here. */
  readonly command: readonly (string | URL)[];
  /** The kinds of event that it is sent. Each costs a round trip, so leave out those that it has no use for. @default all */
  readonly hears?: readonly EventKind[];
}
