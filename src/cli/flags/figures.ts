import { type Command, InvalidArgumentError, Option } from "commander";
import { chosenFigures, type FigureChoice } from "../../commands/figures/definitions/all.js";
import { wholeNumbers } from "../../commands/figures/definitions/ranges.js";
import type { PresentationOptions } from "../../commands/figures/presentation.js";

/** Reads `all`, or a list such as `6,fig08,19-21`. A flag that is given again adds to the earlier. */
export function parseFigures(text: string, earlier: FigureChoice = []): FigureChoice {
  const numbers = text.split(",").flatMap((item) => {
    if (item.trim().toLowerCase() === "all") return chosenFigures("all");
    const [, first, last = first] = /^\s*(?:fig)?(\d\d?)(?:[-–](\d\d?))?\s*$/i.exec(item) ?? [];
    if (Number(first) <= Number(last)) return wholeNumbers(Number(first), Number(last) - Number(first) + 1);
    throw new InvalidArgumentError("Give figure numbers, such as 8,14 or 19-21, or all.");
  });
  const chosen = chosenFigures([...chosenFigures(earlier), ...numbers]);
  return chosen.length === chosenFigures("all").length ? "all" : chosen;
}

export interface PresentationFlags extends Pick<PresentationOptions, "columns" | "relativeTo"> {
  readonly name?: PresentationOptions["names"];
  readonly range?: string[];
}

/** A label may hold "=" itself, as in spar:balance=difference. */
function collectName(text: string, earlier: PresentationOptions["names"] = {}): PresentationOptions["names"] {
  const [, label, name] = /^([pR] = \d+|[^:=]+:[^=]+=[^,=]+(?:,[^=]+=[^,=]+)*|[^=]+)=(.+)$/s.exec(text) ?? [];
  if (name !== undefined) return { ...earlier, [label]: name };
  throw new InvalidArgumentError("Give OLD=NEW, such as cosplay=Ours.");
}

export function addPresentationOptions(command: Command): Command {
  const options = [
    new Option("--name <old=new>", "what to call a strategy or a dataset; repeat it for several").argParser(
      collectName,
    ),
    new Option(
      "--range <name=values>",
      "a setting's values, as in min-slaves=0..4, or the axis, as in y=0.3..1",
    ).argParser((text, earlier: string[] = []) => [...earlier, text]),
    new Option("--columns <list>", "the comparison's columns, such as storage,traffic,total").argParser((text) =>
      text.split(",").map((name) => name.trim()),
    ),
    new Option("--relative-to <strategy>", "also draw the lines of total cost divided by this strategy's"),
  ];
  for (const option of options) command.addOption(option.helpGroup("For a paper:"));
  return command;
}

export function presentationFrom({ name, range, columns, relativeTo }: PresentationFlags): PresentationOptions {
  return { names: name, ranges: range, columns, relativeTo };
}
