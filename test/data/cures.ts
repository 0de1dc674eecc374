import { Command } from "commander";
import { addReadingOptions } from "../../src/cli/flags/dataset.js";
import { InputError } from "../../src/errors.js";

const command = addReadingOptions(new Command()).option("--checkin-columns <columns>");

/** The options of each flag that a message names, in its order. */
export function curesIn(message) {
  return [...message.matchAll(/(--[a-z-]+)(?: ("[^"]*"|\S+?)[.,]?(?= |$))?/g)].flatMap(([, flag, word]) => {
    const option = command.options.find(({ long }) => long === flag);
    if (option === undefined) return [];
    return { [option.attributeName()]: option.required ? word?.replace(/^"|"$/g, "") : true };
  });
}

/** Reads, and on a refusal tries each cure that it prints, also after one another. Returns whether one gives a right result. */
export async function isReadRight(read, isRight, options = {}, depth = 0) {
  try {
    return isRight(await read(options));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const cure of depth < 3 ? curesIn(error.message) : []) {
      if (await isReadRight(read, isRight, { ...options, ...cure }, depth + 1)) return true;
    }
    return false;
  }
}

/** What the command line makes of these flags. Of a repeated flag, the last counts. */
export function optionsOf(line) {
  const words = (line.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ""));
  const parser = addReadingOptions(new Command()).option("--checkin-columns <columns>").exitOverride();
  return parser.parse(words, { from: "user" }).opts();
}

/** The options for each flag that a message offers, pasted after those that were given. */
export function pastedAfter(given, message) {
  const offers = message.matchAll(/(?:[Pp]ass|or|as in) (--[a-z-]+)(?: ("[^"]*"|\S+?)[.,]?(?= |$))?/g);
  return [...offers].map(([, flag, word]) => {
    const takesValue = command.options.find(({ long }) => long === flag).required;
    return optionsOf(`${given} ${flag} ${takesValue ? word : ""}`);
  });
}
