import { InputError } from "../../../errors.js";
import { MAP_FIGURE } from "../map-figure.js";
import { READS_FIGURE } from "../reads-figure.js";
import { capacityFigure } from "./capacity.js";
import { fig08 } from "./fig08.js";
import { fig09 } from "./fig09.js";
import { fig10 } from "./fig10.js";
import { fig11 } from "./fig11.js";
import { fig12 } from "./fig12.js";
import { fig13 } from "./fig13.js";
import { fig14 } from "./fig14.js";
import { fig15 } from "./fig15.js";
import { fig19 } from "./fig19.js";
import { fig20 } from "./fig20.js";
import { fig21 } from "./fig21.js";
import type { Figure } from "./figure.js";

/** Every figure that is drawn from records. The map, Fig. 6, needs homes and placements as well, and Fig. 23 a log. */
export const FIGURES: readonly Figure[] = [
  fig08,
  fig09,
  fig10,
  fig11,
  fig12,
  fig13,
  fig14,
  fig15,
  fig19,
  fig20,
  fig21,
  capacityFigure,
];

export type FigureChoice = readonly number[] | "all";

export const DEFAULT_FIGURES: readonly number[] = [8, 9, 10, 11, 12, 13, 14, 15];

export function chosenFigures(choice: FigureChoice): number[] {
  const known = [MAP_FIGURE, ...FIGURES.map((figure) => figure.number), READS_FIGURE];
  if (choice === "all") return known;
  const unknown = choice.find((number) => !known.includes(number));
  if (unknown === undefined) return known.filter((number) => choice.includes(number));
  throw new InputError(`There is no Fig. ${unknown} to draw here.`, {
    cure: `Choose from ${known.join(", ")}, or all. Figs 7 and 16 to 18 come from \`npx cosplay-bench timeline\`.`,
  });
}
