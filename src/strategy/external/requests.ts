// What a program that follows events may ask. docs/reference/online-strategies.md describes the lines.
import { join } from "node:path";
import type { FollowContext, Present, Service } from "../online.js";
import { CommandError } from "./command-error.js";
import { writeProblemFiles } from "./problem-files.js";

/** The members of the service that a line may name, with the least and the most numbers that follow. */
const MEMBERS: Readonly<Partial<Record<keyof Service, readonly [number, number]>>> = {
  refusesMoves: [0, 0],
  horizon: [0, 0],
  userCount: [0, 0],
  edgeCount: [0, 0],
  arrivedCount: [0, 0],
  periodsPassed: [0, 0],
  isAboutToSettle: [0, 0],
  isPresent: [1, 1],
  friends: [1, 1],
  degree: [1, 1],
  master: [1, 1],
  load: [1, 1],
  room: [1, 1],
  storageCost: [1, 1],
  trafficCost: [1, 1],
  rank: [2, 2],
  tier: [2, 2],
  holds: [2, 2],
  slaveCost: [2, 2],
  copyCost: [2, 2],
  readCost: [2, 2],
  saving: [2, 3],
  allows: [2, 2],
  move: [2, 2],
  copy: [2, 2],
  drop: [2, 2],
};

const ANSWER_FILE = "masters.txt";

export class Requests {
  private present?: Present;

  constructor(
    private readonly context: FollowContext,
    private readonly program: string,
    private readonly folder: string,
    private readonly seed: number,
  ) {}

  /** What to reply, or a promise of it. */
  answer(line: string): unknown {
    const { service, counters } = this.context;
    const [name, ...words] = line.split(/\s+/);
    const numbers = words.map(Number);
    const areNumbers = !numbers.some(Number.isNaN);
    const [least, most] = (Object.hasOwn(MEMBERS, name) && MEMBERS[name as keyof Service]) || [1, 0];
    if (areNumbers && numbers.length >= least && numbers.length <= most) {
      const member = Object(service)[name];
      return this.blamingLine(line, () => (typeof member === "function" ? member(...numbers) : member));
    }
    if (name === "moveTogether" && areNumbers && numbers.length % 2 === 0) {
      const moves = Array.from(
        { length: numbers.length / 2 },
        (_, at) => [numbers[2 * at], numbers[2 * at + 1]] as const,
      );
      return this.blamingLine(line, () => service.moveTogether(moves));
    }
    if (name === "counter" && words.length === 2 && !Number.isNaN(numbers[1])) {
      counters[words[0]] = numbers[1];
      return true;
    }
    if (line === "present") return this.writePresent();
    if (line === "adopt") return this.adopt(line);
    throw this.fault(line, "is no request. Its standard output is for requests alone, so print to standard error");
  }

  private fault(line: string, what: string): CommandError {
    return new CommandError(`${this.program} wrote ${JSON.stringify(line.slice(0, 80))}, which ${what}`);
  }

  private blamingLine(line: string, ask: () => unknown): unknown {
    try {
      return ask();
    } catch (error) {
      throw error instanceof RangeError ? this.fault(line, `cannot be done: ${error.message}`) : error;
    }
  }

  private async writePresent(): Promise<unknown> {
    const { context, folder } = this;
    this.present = context.service.present();
    if (this.present === undefined) return null;
    const asked = { problem: this.present.problem, options: context.options, deadline: context.deadline };
    await writeProblemFiles(folder, ["problem.json", "users.csv", "edges.txt", "reads.csv"], asked, this.seed);
    return { folder, users: [...this.present.users] };
  }

  private async adopt(line: string): Promise<unknown> {
    const { present } = this;
    if (present === undefined) throw this.fault(line, 'must follow a request for "present"');
    const { readAnswer } = await import("./answer-files.js");
    const answer = await readAnswer(join(this.folder, ANSWER_FILE), this.program, present.problem);
    return this.blamingLine(line, () => present.adopt(answer));
  }
}
