// What the page shows on hover, and which series a mark belongs to. Vega carries both in a mark's description.
import { once } from "../../once.js";
import { formatNumber, plainLine } from "../text.js";

/** For the encoding of marks whose data has the field `tip`. */
export const TIP = { description: { field: "tip" } } as const;

const DESCRIBED = /<(path|line|text)([^>]*?) aria-label="(\d+)\|([^"]*)"([^>]*?)(\/?)>/g;

export function tip(series: number, text: string): string {
  return `${series}|${plainLine(text)}`;
}

const formatOf = once(
  (isLarge: boolean) => new Intl.NumberFormat("en-US", isLarge ? {} : { maximumSignificantDigits: 4 }),
);

export function tipNumber(value: number, format = ""): string {
  if (format.endsWith("%")) return `${formatNumber(100 * value, 1)}%`;
  return formatOf(Math.abs(value) >= 1000).format(value);
}

/** Of texts, only a series' name has a tip with words. Names are still escaped as markup. */
export function seriesOfSvg(svg: string): Map<number, string> {
  const named = [...svg.matchAll(/<text[^>]* aria-label="(\d+)\|([^"]+)"/g)];
  return new Map(named.map(([, series, name]) => [Number(series), name]));
}

export function withTips(svg: string): string {
  return svg.replace(DESCRIBED, (_, tag, before, series, text, after, closed) => {
    const start = `<${tag}${before} data-series="${series}"${after}`;
    return closed ? `${start}>${text && `<title>${text}</title>`}</${tag}>` : `${start}>`;
  });
}

export function withoutTips(svg: string): string {
  return svg.replace(DESCRIBED, "<$1$2$5$6>");
}
