import { type Command, InvalidArgumentError, Option } from "commander";
import { chosenFigures, type FigureChoice } from "../../commands/figures/definitions/all.js";
import { wholeNumbers } from "../../commands/figures/definitions/ranges.js";
import { PAPER_GROUP } from "./presentation.js";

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

export function addRangeOption(command: Command): Command {
  const help = "a setting's values, as in min-slaves=0..4, or the axis, as in y=0.3..1";
  const option = new Option("--range <name=values>", help).argParser((text, earlier: string[] = []) => [
    ...earlier,
    text,
  ]);
  return command.addOption(option.helpGroup(PAPER_GROUP));
}
