import { type Command, InvalidArgumentError, Option } from "commander";
import type { Presentation } from "../../report/presentation.js";

export const PAPER_GROUP = "For a paper:";

export interface PresentationFlags extends Omit<Presentation, "names"> {
  readonly name?: Presentation["names"];
  readonly range?: string[];
}

/** A label may hold "=" itself, as in spar:balance=difference. */
function collectName(text: string, earlier: Presentation["names"] = {}): Presentation["names"] {
  const [, label, name] = /^([pR] = \d+|[^:=]+:[^=]+=[^,=]+(?:,[^=]+=[^,=]+)*|[^=]+)=(.+)$/s.exec(text) ?? [];
  // A range of seeds names the one row of its draws.
  if (name !== undefined) return { ...earlier, [label.replace(/[:,]seed=-?\d+\.\.-?\d+$/, "")]: name };
  throw new InvalidArgumentError("Give OLD=NEW, such as cosplay=Ours.");
}

export function addPresentationOptions(command: Command): Command {
  const options = [
    new Option("--name <old=new>", "what to call a strategy or a dataset; repeat it for several").argParser(
      collectName,
    ),
    new Option("--columns <list>", "what to show of each strategy, such as storage,traffic,total").argParser((text) =>
      text.split(",").map((name) => name.trim()),
    ),
    new Option("--relative-to <strategy>", "also give costs divided by this strategy's"),
    new Option("--gain-of <strategy>", "whose gain a table of several datasets gives (default: the first plug-in)"),
  ];
  for (const option of options) command.addOption(option.helpGroup(PAPER_GROUP));
  return command;
}

/** Only what was given, so that it can be laid over an experiment's own choices. */
export function presentationFrom(flags: PresentationFlags): Presentation & { readonly ranges?: string[] } {
  const { name: names, range: ranges, columns, relativeTo, gainOf } = flags;
  return Object.fromEntries(
    Object.entries({ names, ranges, columns, relativeTo, gainOf }).filter(([, value]) => value),
  );
}
