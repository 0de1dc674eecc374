// What a reader can do on the page. Only sorting needs a script; the rest is CSS.

import { groupBy } from "../../group-by.js";
import { seriesOfSvg } from "../charts/tips.js";
import { escapeMarkup, shorten } from "../text.js";
import type { Part } from "./content.js";

/** Values come first in either direction, and what has none stays last. A third click restores the order. */
export const SORT_SCRIPT = `
for (const table of document.querySelectorAll("table:not(.fixed)")) {
  const body = table.tBodies[0], rows = [...body.rows], headings = [...table.tHead.rows[0].cells];
  if (rows.length > 1) headings.forEach((heading, at) => {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener("click", () => {
      const order = { null: "ascending", ascending: "descending" }[heading.getAttribute("aria-sort")];
      for (const other of headings) other.removeAttribute("aria-sort");
      if (!order) return body.append(...rows);
      heading.setAttribute("aria-sort", order);
      const sign = order === "ascending" ? 1 : -1;
      body.append(...[...rows].sort((one, other) => {
        const cells = [one.cells[at], other.cells[at]], [a, b] = cells.map((cell) => cell.dataset.value);
        if (a && b) return sign * (a - b);
        if (a || b) return a ? -1 : 1;
        return sign * cells[0].textContent.localeCompare(cells[1].textContent, "en", { numeric: true });
      }));
    });
  });
}
`;

/** A series that the narrow form lacks has no switch beside that. */
export function seriesSwitches(svg: string, narrow = svg): string {
  const everywhere = seriesOfSvg(narrow);
  const boxes = [...seriesOfSvg(svg)].map(
    ([series, name]) =>
      `<label${everywhere.has(series) ? "" : ' class="wide"'}><input type="checkbox" value="${series}" checked> ${name}</label>`,
  );
  return boxes.length > 1 ? `<div class="switches" role="group" aria-label="Series shown">${boxes.join("")}</div>` : "";
}

export function switchRules(svgs: readonly string[]): string[] {
  return [...new Set(svgs.flatMap((svg) => [...seriesOfSvg(svg).keys()]))].map(
    (series) => `figure:has(input[value="${series}"]:not(:checked)) [data-series="${series}"]{display:none}`,
  );
}

export function partSelector(parts: readonly Part[]): string[] {
  if (parts.length < 2) return [];
  const groups = [...groupBy(parts, (part) => part.dataset)].map(([dataset, own]) => {
    const name = escapeMarkup(shorten(dataset, 60));
    const options = own.map((part) => `<option value="${parts.indexOf(part)}">${name}; ${escapeMarkup(part.setting)}`);
    return `<optgroup label="${name}">${options.join("")}</optgroup>`;
  });
  return [`<label class="parts">Dataset and setting <select>${groups.join("")}<option>All</select></label>`];
}

/** A section that the address points to shows whatever is selected. */
export function partRules(parts: readonly Part[]): string[] {
  return parts.map(
    (_, at) => `body:has(option[value="${at}"]:checked) [data-part]:not([data-part="${at}"],:target){display:none}`,
  );
}
