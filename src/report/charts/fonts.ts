import { createRequire } from "node:module";
import { once } from "../../once.js";
import { shorten } from "../text.js";

const require = createRequire(import.meta.url);

/** Layout is measured in the first. The others are narrower, so labels fit in a viewer that lacks it too. */
export const FONT_FAMILY = "DejaVu Sans, Helvetica, Arial, sans-serif";

/** These come with the package, so that PNG and PDF need no font on the machine. */
export function fontFile(bold: boolean): string {
  return require.resolve(`dejavu-fonts-ttf/ttf/DejaVuSans${bold ? "-Bold" : ""}.ttf`);
}

/** What is used here of a font that fontkit has read. */
interface Font {
  readonly unitsPerEm: number;
  layout(text: string): { readonly advanceWidth: number };
}

/** Reading a font takes longer than writing a chart with it, so all documents share the two. */
export const fontOf = once((bold: boolean): Font => require("fontkit").openSync(fontFile(bold)));
const widths = [new Map<string, number>(), new Map<string, number>()];

/** In pixels, without kerning, which only narrows. */
export function textWidth(text: string, size: number, bold = false): number {
  const known = widths[Number(bold)];
  let width = 0;
  for (const character of text) {
    if (!known.has(character)) {
      const measured = fontOf(bold).layout(character).advanceWidth / fontOf(bold).unitsPerEm;
      // A viewer draws East Asian text and emoji in another font, a full em wide or more.
      known.set(character, character >= "\u2E80" ? Math.max(measured, 1.1) : measured);
    }
    width += known.get(character) as number;
  }
  return width * size;
}

/** Cut in the middle until it is at most `width` pixels. */
export function fitText(text: string, width: number, size: number): string {
  let length = text.length;
  while (length > 3 && textWidth(shorten(text, length), size) > width) length--;
  return shorten(text, length);
}

/** Breaks at spaces. */
export function wrapText(text: string, width: number, size: number, bold = false): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size, bold) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
