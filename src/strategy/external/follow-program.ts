// A conversation in lines. The program is sent an event, makes any requests, each of which gets a reply, and says "done".
import { createInterface } from "node:readline";
import { PATIENCE, TOO_LATE, within } from "../../child-limits.js";
import { InputError } from "../../errors.js";
import { KIND_NAMES } from "../../model/replay/history.js";
import { afterTimeout, TIME_LIMIT } from "../deadline.js";
import { AT_END, type AtEnd, type EventHandler, type FollowContext } from "../online.js";
import { SupervisedChild } from "../processes/supervised-child.js";
import { CommandError } from "./command-error.js";
import type { FollowingCommand } from "./external-command.js";
import { endingError, findCommand } from "./program.js";
import { Requests } from "./requests.js";

const FORMAT = 1;
/** A program that does not flush its output seems to hang, and says nothing of why. */
const SILENT_SECONDS = 10;

export async function followWithProgram(context: FollowContext, external: FollowingCommand): Promise<EventHandler> {
  const atEnd: AtEnd | undefined = Object(context)[AT_END];
  if (atEnd === undefined)
    throw new InputError("followCommand needs the context that the harness gave to follow().", {
      cure: "Pass that on whole.",
    });
  const { service, options, random } = context;
  const { hears = KIND_NAMES } = external;
  const unknown = hears.find((kind) => !KIND_NAMES.includes(kind));
  if (unknown !== undefined)
    throw new InputError(`There is no kind of event "${unknown}".`, {
      cure: `Give "hears" some of ${KIND_NAMES.join(", ")}.`,
    });
  const program = findCommand(external.command, external);
  const supervised = new SupervisedChild((text) => process.stderr.write(text));
  const { child, ended } = supervised.start(program.executable, program.args, "lines");
  const [input, output] = [child.stdin, child.stdout] as [NodeJS.WritableStream, NodeJS.ReadableStream];
  // A program that has ended is reported below.
  input.on("error", () => {});
  const reader = createInterface({ input: output, crlfDelay: Infinity });
  const lines = reader[Symbol.asyncIterator]();
  ended.then(() => reader.close());
  const seed = Math.floor(random() * 2 ** 31);
  const requests = new Requests(context, program.name, supervised.folder, seed);
  const send = (value: unknown): unknown => input.write(`${JSON.stringify(value)}\n`);

  async function converse(message: object): Promise<void> {
    send(message);
    for (let next = await lines.next(); !next.done; next = await lines.next()) {
      const line = next.value.trim();
      if (line === "done") return;
      if (line !== "") send(await requests.answer(line));
    }
    if ((await within(PATIENCE.ending, ended)) === TOO_LATE)
      throw new CommandError(`${program.name} closed its standard output before the last event`);
    throw endingError(program, await ended, supervised.output, " before the last event");
  }

  // In a strategy that is given as an object, nothing else could stop the program.
  let timer: NodeJS.Timeout | undefined;
  const watchClock = (): void => {
    clearTimeout(timer);
    timer = afterTimeout(Object(context)[TIME_LIMIT], () => supervised.kill());
  };
  atEnd(async (hasFailed) => {
    try {
      if (!hasFailed) await converse({ kind: "end" });
      input.end();
      if (!hasFailed) await within(PATIENCE.ending, ended);
    } finally {
      clearTimeout(timer);
      await supervised.close();
    }
  });

  const hint = `${program.name} has not answered in ${SILENT_SECONDS} s. It must flush its standard output after each line.\n`;
  const silence = setTimeout(() => process.stderr.write(hint), 1000 * SILENT_SECONDS);
  const { cloudCount, minSlaves, choosesSlaves } = service;
  watchClock();
  await converse({ kind: "start", format: FORMAT, cloudCount, minSlaves, choosesSlaves, seed, options }).finally(() =>
    clearTimeout(silence),
  );
  return (event) => {
    if (event.kind === "period") watchClock();
    return hears.includes(event.kind) ? converse(event) : undefined;
  };
}
