// What a reader can do on the page without a script.

import { groupBy } from "../../group-by.js";
import { seriesOfSvg } from "../charts/tips.js";
import { escapeMarkup, shorten } from "../text.js";
import type { Part } from "./content.js";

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

export function partSelector(parts: readonly Part[]): string {
  const groups = [...groupBy(parts, (part) => part.dataset)].map(([dataset, own]) => {
    const name = escapeMarkup(shorten(dataset, 60));
    const options = own.map((part) => `<option value="${parts.indexOf(part)}">${name}; ${escapeMarkup(part.setting)}`);
    return `<optgroup label="${name}">${options.join("")}</optgroup>`;
  });
  return `<label class="parts">The sections below are for <select>${groups.join("")}<option>All</select></label>`;
}

/** A section that the address points to shows whatever is selected. */
export function partRules(parts: readonly Part[]): string[] {
  return parts.map(
    (_, at) => `body:has(option[value="${at}"]:checked) [data-part]:not([data-part="${at}"],:target){display:none}`,
  );
}
