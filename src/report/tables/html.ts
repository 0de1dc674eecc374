import { escapeMarkup } from "../text.js";
import { BEST_NOTE } from "./best.js";
import { columnsOf, layOut, notesOf, type Shown, type Table } from "./table.js";

/** What a cell sorts by: its value, or else the number that its text starts with. */
function sortValue({ text, value }: Shown): number {
  if (typeof value === "number") return value;
  const [digits] = /^(?:at most |[($≤])?[−+-]?\$?\d[\d,]*(?:\.\d+)?(?:e[+-]?\d+)?/.exec(text) ?? [];
  return Number(digits?.replace(/at most |[($,≤]/g, "").replace("−", "-"));
}

/** A cell with more characters is a sentence, and gets room for one. */
const LONG_TEXT = 40;

export function toHtml(table: Table): string {
  const { headings, aligns, rows } = layOut(table);
  const columns = columnsOf(table);
  const total = columns.findLastIndex((column) => column.role === "total");
  const names = columns.map(({ role }, index) => index === 0 || role === "name");
  const notes = [...(rows.flat().some((shown) => shown.best) ? [BEST_NOTE] : []), ...notesOf(table)];
  const cell = (tag: string, shown: Shown, index: number): string => {
    const { text, tone, best, link } = shown;
    const address = link?.split("/").map(encodeURIComponent).join("/");
    const words = escapeMarkup(text).replaceAll(" = ", "\u00A0=\u00A0");
    const content = address ? `<a href="${escapeMarkup(address)}">${words}</a>` : words;
    const value = tag === "td" && Number.isFinite(sortValue(shown)) ? ` data-value="${sortValue(shown)}"` : "";
    // On a line of its own, a second name needs its heading.
    const heading = tag === "td" && index > 0 && names[index] ? ` data-heading="${escapeMarkup(headings[index])}"` : "";
    const classes = [
      names[index] && "name",
      aligns[index] === "left" && "text",
      text.length > LONG_TEXT && "long",
      tone,
      best && "best",
      index === total && "total",
    ]
      .filter(Boolean)
      .join(" ");
    return `<${tag}${classes && ` class="${classes}"`}${value}${heading}>${content}</${tag}>`;
  };
  const lines = rows.map((row) => `<tr>${row.map((shown, index) => cell("td", shown, index)).join("")}</tr>`);
  const sorted = lines.length - (table.summaryRows ?? 0);
  return [
    ...(table.title ? [`<h3>${escapeMarkup(table.title)}</h3>`] : []),
    '<div class="table"><p class="hint">↔ This table scrolls sideways.</p><div class="scroll" tabindex="0">',
    `<table${table.fixedOrder ? ' class="fixed"' : ""} style="--values:${Math.max(1, names.filter((name) => !name).length)}">`,
    `<thead><tr>${headings.map((text, index) => cell("th", { text }, index)).join("")}</tr></thead><tbody>`,
    ...lines.slice(0, sorted),
    `</tbody>${sorted < lines.length ? `<tfoot>${lines.slice(sorted).join("")}</tfoot>` : ""}</table></div></div>`,
    ...notes.map((note) => `<p class="note">${escapeMarkup(note)}</p>`),
  ].join("\n");
}
