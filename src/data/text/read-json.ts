// Reads the JSON files that people edit: with comments and trailing commas, as editors allow them, and in any encoding.
import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import { InputError } from "../../errors.js";
import type { SourceOptions } from "../reading/source-options.js";
import { readText } from "./read-text.js";

interface JsonFile {
  readonly mostMegabytes: number;
  /** What to do about a file that is too large, or is no JSON. */
  readonly cure: string;
}

export const lineAt = (text: string, offset: number = text.length): number =>
  text.slice(0, offset).split(/\r\n?|\n/).length;

export async function readJson(
  file: string,
  { mostMegabytes, cure }: JsonFile,
  options: SourceOptions = {},
): Promise<{ value: unknown; text: string }> {
  const pieces: Buffer[] = [];
  let size = 0;
  const write = (bytes: Buffer): void => {
    size += bytes.length;
    if (size > mostMegabytes * 2 ** 20)
      throw new InputError(`This is too large: over ${mostMegabytes} MB.`, { file, cure });
    pieces.push(Buffer.from(bytes));
  };
  await readText(file, options, { write, end() {}, lineReached: () => lineAt(Buffer.concat(pieces).toString()) });
  const text = Buffer.concat(pieces).toString();
  const faults: ParseError[] = [];
  try {
    const value: unknown = parse(text, faults, { allowTrailingComma: true });
    if (faults.length === 0) return { value, text };
  } catch {
    throw new InputError("This JSON is nested too deeply.", { file, cure });
  }
  const words = printParseErrorCode(faults[0].error).replace(/(?<=.)[A-Z]/g, " $&");
  const line = lineAt(text, faults[0].offset);
  throw new InputError(`This is not valid JSON: ${words.toLowerCase()}.`, { file, line, cure });
}

/** A later release may have written it. */
export function refuseLaterFormat(value: unknown, latest: number, file?: string): void {
  const { format } = Object(value);
  if (typeof format !== "number" || format <= latest) return;
  const cure = "Upgrade cosplay-bench.";
  throw new InputError(`This has format ${format}, and this release reads up to ${latest}.`, { file, cure });
}
