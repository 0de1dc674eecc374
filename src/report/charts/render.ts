// A Vega-Lite chart as SVG, and that SVG as PNG.
import type { Config, TopLevelSpec } from "vega-lite";
import { escapeMarkup } from "../text.js";
import { FONT_FAMILY, fontFile, textWidth } from "./fonts.js";
import { INK, MUTED } from "./style.js";

const PNG_ZOOM = 2;

const GUIDE = { labelFontSize: 11, labelColor: INK, titleFontSize: 12, titleFontWeight: 400, titleColor: INK } as const;

export const THEME: Config = {
  font: FONT_FAMILY,
  background: "#ffffff",
  padding: 12,
  aria: false,
  view: { stroke: null, continuousWidth: 420, continuousHeight: 260 },
  title: { anchor: "start", fontSize: 14, color: INK, subtitleFontSize: 11, subtitleColor: MUTED, offset: 12 },
  axis: { ...GUIDE, titlePadding: 8, gridColor: "#e6e8eb", domainColor: MUTED, tickColor: MUTED },
  legend: { ...GUIDE, labelLimit: 260 },
  header: GUIDE,
  text: { color: INK, fontSize: 11 },
};

interface TextItem {
  readonly fontSize?: number;
  readonly fontWeight?: string | number;
  readonly limit?: number;
}

/** The parts of Vega that its type declarations leave out. */
interface VegaInternals {
  textMetrics: { width(item: TextItem, text: unknown): number };
  resetSVGDefIds(): void;
}

const isBold = (weight: unknown): boolean => weight === "bold" || Number(weight) >= 600;

function measure({ fontSize = 11, fontWeight, limit }: TextItem, text: unknown): number {
  return Math.min(
    textWidth(String(text ?? "").trim(), fontSize, isBold(fontWeight)),
    limit || Number.POSITIVE_INFINITY,
  );
}

/** The same chart gives the same bytes. Not to be called again before it has resolved: Vega's state is global. */
export async function renderSvg(chart: TopLevelSpec, title: string, config = THEME): Promise<string> {
  const [vega, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  const { textMetrics, resetSVGDefIds } = vega as unknown as VegaInternals;
  const estimate = textMetrics.width;
  // Without a canvas Vega only guesses how wide text is.
  textMetrics.width = measure;
  try {
    resetSVGDefIds();
    const { spec } = compile(chart, { config, logger: vega.logger(vega.Error) });
    const view = new vega.View(vega.parse(spec), { renderer: "none" });
    const svg = await view.toSVG();
    view.finalize();
    return compact(svg).replace(/^<svg([^>]*)>/, (_, attributes) => {
      return `<svg${attributes} role="img" font-family="${FONT_FAMILY}"><title>${escapeMarkup(title)}</title>`;
    });
  } finally {
    textMetrics.width = estimate;
  }
}

/** Drops what does not show, and digits past a hundredth of a pixel. Text is left alone. */
function compact(svg: string): string {
  return svg
    .replace(/<path class="(?:back|fore)ground"(?:(?! fill=| stroke=)[^>])*\/>/g, "")
    .replace(/<[^>]+>/g, (tag) =>
      tag
        .replace(/ (?:class|pointer-events|aria-hidden|role|aria-roledescription)="[^"]*"| opacity="1"/g, "")
        // Vega-Lite's solid line, which PDFKit refuses.
        .replace(' stroke-dasharray="1,0"', "")
        .replace(` font-family="${FONT_FAMILY}"`, "")
        .replace(/ aria-label="[^"]*"|(\d+\.\d{3,}(?:e-\d+)?)/g, (tip, number) =>
          number ? String(Number(Number(number).toFixed(2))) : tip,
        ),
    )
    .replace(/<g\/>/g, "");
}

/** Drawn off the main thread. */
export async function renderPng(svg: string, zoom = PNG_ZOOM): Promise<Buffer> {
  const { renderAsync } = await import("@resvg/resvg-js");
  const font = {
    loadSystemFonts: false,
    fontFiles: [fontFile(false), fontFile(true)],
    defaultFontFamily: "DejaVu Sans",
  };
  return (await renderAsync(svg, { font, fitTo: { mode: "zoom", value: zoom }, logLevel: "off" })).asPng();
}
