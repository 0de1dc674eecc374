// The files in which an external command answers. This loads the readers of data, so it waits until a program has started.
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { readPlacementOf } from "../../data/placements/placement-file.js";
import { InputError } from "../../errors.js";
import { numberedIds } from "../../model/dataset.js";
import type { Problem } from "../../model/problem.js";
import type { Counters } from "../contract.js";
import { CommandError } from "./command-error.js";

/** A last sentence that names a flag is advice for the command line, and of no use to a program. */
const FLAG_ADVICE = /(?<=\.) [A-Z][^."]* --[a-z][^."]*\.$/;

/** Takes any placement file, with users and clouds by their numbers. `name` is what the program called the file. */
export async function readAnswer(
  path: string,
  program: string,
  { graph, userCount, cloudCount }: Problem,
  name: string = basename(path),
): Promise<{ masters: number[]; slaves?: Uint8Array }> {
  if (!existsSync(path)) throw new CommandError(`${program} ended without writing ${name}`);
  const clouds = Array.from({ length: cloudCount }, (_, cloud) => ({ name: `cloud ${cloud}`, price: 1 }));
  try {
    const { masters, held } = await readPlacementOf(path, { graph, clouds, ids: numberedIds(userCount) });
    return { masters: Array.from(masters), ...(held && { slaves: held }) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new CommandError(`${program} wrote ${error.message.replaceAll(path, () => name).replace(FLAG_ADVICE, "")}`);
  }
}

function readText(path: string): string {
  const bytes = readFileSync(path);
  // PowerShell's redirection writes UTF-16.
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
}

/** The numbers of a file that has nothing else, whether or not they are clouds. */
export function bareNumbers(path: string): number[] | undefined {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
  const numbers: number[] = [];
  for (const [word] of readText(path).matchAll(/\S+/g)) {
    if (!/^\d+(\.\d*)?(e[+-]?\d+)?$/i.test(word)) return undefined;
    numbers.push(Number(word));
  }
  return numbers;
}

/** JSON has no such numbers. Python writes NaN and Infinity, C nan and inf, R and Julia NA and Inf, and others null. */
const TEXT_OR_NOT_FINITE = /"(?:[^"\\]|\\.)*"|([-+]?)\b(?:(inf(?:inity)?)|nan(?:\(ind\))?|na|null)(?!\w)/gi;

export function readCounters(path: string, program: string): Counters {
  if (!existsSync(path)) return {};
  try {
    // The parser takes a number that is too large as infinite.
    const json = readText(path).replace(TEXT_OR_NOT_FINITE, (text, sign, infinite) => {
      if (sign === undefined) return text;
      return infinite ? `${sign === "-" ? "-" : ""}1e999` : "null";
    });
    return JSON.parse(json, (_, value) => value ?? Number.NaN);
  } catch {
    throw new CommandError(`${program} wrote a counters.json that is not valid JSON`);
  }
}
