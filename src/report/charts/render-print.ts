import type { Config } from "vega-lite";
import { COLUMN_WIDTH, PAGE_WIDTH, PRINT_TEXT, type PrintForm } from "./print.js";
import { renderSvg, THEME } from "./render.js";
import { INK } from "./style.js";

/** Leaves room on the page for the caption. */
const TALLEST = 580;
const AXIS_WIDTH = 46;
const NARROWEST_PLOT = 80;
const PHONE_WIDTH = 340;

const PRINT_GUIDE = { labelFontSize: PRINT_TEXT, titleFontSize: PRINT_TEXT };

const PRINT_THEME: Config = {
  ...THEME,
  padding: 2,
  axis: { ...THEME.axis, ...PRINT_GUIDE, titlePadding: 5, tickSize: 3 },
  legend: { ...THEME.legend, ...PRINT_GUIDE },
  text: { color: INK, fontSize: PRINT_TEXT },
};

export function svgSize(svg: string, side: "width" | "height"): number {
  return Number(new RegExp(` ${side}="([\\d.]+)"`).exec(svg)?.[1]);
}

/** Narrows the plot until it fits with its labels, and pads it to exactly that width. One that cannot fit is wider. */
async function fitted({ draw }: PrintForm, title: string, width: number): Promise<string> {
  let plotWidth = Math.floor(width - AXIS_WIDTH);
  let svg = await renderSvg(draw(plotWidth), title, PRINT_THEME);
  for (let tries = 0; tries < 4 && svgSize(svg, "width") > width; tries++) {
    // A centred label that sticks out gives back only half of what the plot loses.
    const excess = (svgSize(svg, "width") - width) * (tries === 0 ? 1 : 2);
    plotWidth = Math.max(NARROWEST_PLOT, Math.floor(plotWidth - excess));
    svg = await renderSvg(draw(plotWidth), title, PRINT_THEME);
  }
  if (svgSize(svg, "width") > width) return svg;
  return svg
    .replace(/ width="[\d.]+"/, ` width="${width}"`)
    .replace(/ viewBox="0 0 [\d.]+/, ` viewBox="0 0 ${width}`)
    .replace(/<rect width="[\d.]+"/, `<rect width="${width}"`);
}

/** As wide as a column, or as the page if it does not fit a column. Text is never scaled down. */
export async function renderForPrint(form: PrintForm, title: string): Promise<string> {
  const svg = await fitted(form, title, COLUMN_WIDTH);
  const fits = svgSize(svg, "width") <= COLUMN_WIDTH && svgSize(svg, "height") <= TALLEST;
  return fits ? svg : fitted(form, title, PAGE_WIDTH);
}

/** For a phone, where the screen's form would shrink until its text is too small to read. */
export function renderNarrow(form: PrintForm, title: string): Promise<string> {
  return fitted(form, title, PHONE_WIDTH);
}
