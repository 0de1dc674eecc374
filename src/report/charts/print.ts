// A chart carries its own form for print, so those who build charts need not know the style.
import type { TopLevelSpec } from "vega-lite";
import { wrapText } from "./fonts.js";

const PRINT = Symbol("print");

/** 3.4 inches, in pixels of 1/96 inch. */
export const COLUMN_WIDTH = 326.4;
/** 6.5 inches, for a chart that would be too tall in a column. */
export const PAGE_WIDTH = 624;
/** 7.5 pt, which is still 7 pt in the narrow column of LaTeX's own article. */
export const PRINT_TEXT = 10;
export const PRINT_HEIGHT = 150;

export interface PrintForm {
  /** What the screen's form has drawn in: its title, dataset, settings and notes. */
  readonly caption: readonly string[];
  /** Without the caption, and with a plot this many pixels wide. More than a column's puts panels side by side. */
  draw(width: number): TopLevelSpec;
  /** For a phone, where that shows more than print does. */
  readonly narrow?: PrintForm;
}

/** How a chart's panels are laid out. */
export interface Layout {
  readonly print: boolean;
  /** How many stand side by side. */
  readonly across: number;
  readonly panelWidth: number;
  /** The specification that joins the panels. */
  join(panels: readonly object[]): Record<string, unknown>;
}

/** As many to a row as leave the fewest gaps, in as few rows as hold four each. */
export const evenRows = (count: number): number => Math.ceil(count / Math.ceil(count / 4));

/** In rows of `wanted` panels, but for a column, where they are stacked. */
export function layoutOf(wanted: number, gap: number, screenWidth: number, printWidth?: number): Layout {
  const across = printWidth !== undefined && printWidth <= COLUMN_WIDTH ? 1 : wanted;
  const rowsOf = (panels: readonly object[]): object[] =>
    panels.flatMap((_, at) => (at % across === 0 ? { hconcat: panels.slice(at, at + across), spacing: gap } : []));
  return {
    print: printWidth !== undefined,
    across,
    panelWidth: Math.floor(((printWidth ?? screenWidth) - gap * (across - 1)) / across),
    join: (panels) => ({ vconcat: across === 1 ? panels : rowsOf(panels), spacing: across === 1 ? 6 : 12 }),
  };
}

/** The title of an upright axis in print, in lines no longer than the axis. */
export function uprightTitle(title: string): string[] {
  return wrapText(title, PRINT_HEIGHT + 15, PRINT_TEXT);
}

export function printFormOf(chart: TopLevelSpec): PrintForm {
  const { title: _, ...bare } = chart;
  return (chart as { [PRINT]?: PrintForm })[PRINT] ?? { caption: [], draw: () => bare as TopLevelSpec };
}

export function withPrintForm(chart: TopLevelSpec, form: PrintForm): TopLevelSpec {
  return Object.assign({}, chart, { [PRINT]: form });
}

/** The screen and the phone show the one chart, and print the other. */
export function printedAs(chart: TopLevelSpec, printed: TopLevelSpec): TopLevelSpec {
  return withPrintForm(chart, { ...printFormOf(printed), narrow: printFormOf(chart) });
}

/** `layOut` is given a width for print, and none for the screen. */
export function inBothForms(layOut: (printWidth?: number) => TopLevelSpec): TopLevelSpec {
  const screen = layOut();
  const { caption } = printFormOf(screen);
  return withPrintForm(screen, { caption, draw: (width) => printFormOf(layOut(width)).draw(width) });
}
