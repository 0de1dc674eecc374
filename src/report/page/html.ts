import { createHash } from "node:crypto";
import { splitAtPoints } from "../answer.js";
import { withTips } from "../charts/tips.js";
import { toHtml } from "../tables/html.js";
import { escapeMarkup } from "../text.js";
import type { Facts, Report, Section } from "./content.js";
import { partRules, partSelector, SORT_SCRIPT, seriesSwitches, switchRules } from "./controls.js";
import { STYLE } from "./css.js";

export interface DrawnSection extends Section {
  readonly svg?: string;
  /** The same for a narrow screen. Absent where `svg` is for print, and so is narrow itself. */
  readonly narrow?: string;
  /** For the forms that have none drawn in. */
  readonly caption?: string;
  /** The names of its files, which lie beside the page. */
  readonly files: readonly string[];
}

const SCRIPT_HASH = createHash("sha256").update(SORT_SCRIPT).digest("base64");
const POLICY = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-${SCRIPT_HASH}'`;
const LARGEST_ZOOM = 1.3;

function paragraphs(text: Section["text"]): string[] {
  return [text ?? []].flat().map((paragraph) => `<p>${escapeMarkup(paragraph)}</p>`);
}

function factList(facts: Facts = [], attributes = ""): string[] {
  const items = facts.map(
    ([name, value]) => `<div><dt>${escapeMarkup(name)}</dt><dd>${escapeMarkup(value)}</dd></div>`,
  );
  return items.length > 0 ? [`<dl${attributes}>${items.join("")}</dl>`] : [];
}

function links(files: readonly string[]): string[] {
  const items = files.map((file) => `<a href="${escapeMarkup(encodeURIComponent(file))}">${escapeMarkup(file)}</a>`);
  return items.length > 0 ? [`<div class="files">${items.join("")}</div>`] : [];
}

function inline(svg: string, id: string, kind = ""): string {
  const width = Math.round(Number(/ width="([\d.]+)"/.exec(svg)?.[1]) * LARGEST_ZOOM);
  // The charts of a page share one space of ids.
  const scoped = withTips(svg).replace(/<[^>]+>/g, (tag) => tag.replace(/ id="|url\(#/g, `$&${id}${kind}-`));
  return scoped.replace("<svg", `<svg${kind && ` class="${kind}"`} style="max-width:${width}px"`);
}

function figure(svg: string, { id, narrow, caption = "" }: DrawnSection): string {
  const charts = narrow ? inline(svg, id, "wide") + inline(narrow, id, "narrow") : inline(svg, id);
  return `<figure>${charts}${seriesSwitches(svg, narrow)}<figcaption${narrow ? ' class="narrow"' : ""}>${escapeMarkup(caption)}</figcaption></figure>`;
}

function sectionHtml(section: DrawnSection, partAttribute: string): string {
  const { id, title, text, facts, chart, svg, narrow, tables = [], details = [], files } = section;
  // A chart that bears the section's title heads it, and the text becomes its caption.
  const headed =
    narrow !== undefined && [(chart?.title as { text?: string | string[] })?.text ?? []].flat().join(" ") === title;
  const body = [...paragraphs(text), ...factList(facts)];
  const drawn = svg ? [figure(svg, section)] : [];
  return [
    `<section id="${id}"${partAttribute}><h2${headed ? ' class="spoken"' : ""}>${escapeMarkup(title)}</h2>`,
    ...(headed ? [...drawn, ...body] : [...body, ...drawn]),
    ...tables.map(toHtml),
    ...(details.length > 0
      ? [
          `<details><summary>${tables.length > 0 ? "More" : "The"} numbers</summary>`,
          ...details.map(toHtml),
          "</details>",
        ]
      : []),
    ...links(files),
    "</section>",
  ].join("\n");
}

/** One file that makes no request: it works offline, without scripts, and without the files beside it. */
export function pageHtml(
  report: Report,
  sections: readonly DrawnSection[],
  origin: Facts,
  glossary: Facts = [],
): string {
  const parts = [...new Set(sections.flatMap(({ part }) => part ?? []))];
  const partOf = ({ part }: Section): string => (part ? ` data-part="${parts.indexOf(part)}"` : "");
  const contents = sections.map(
    (one) => `<a href="#${one.id}"${partOf(one)}>${escapeMarkup(one.short ?? one.title)}</a>`,
  );
  const rules = [...partRules(parts), ...switchRules(sections.flatMap(({ svg }) => svg ?? []))];
  return [
    '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width,initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}"><link rel="icon" href="data:,">`,
    `<title>${escapeMarkup(report.title)}</title><style>${STYLE}${rules.join("\n")}</style></head><body>`,
    `<header><h1>${escapeMarkup(report.title)}</h1>`,
    ...paragraphs(report.opening),
    ...(report.answer ? answerHtml(report.answer) : []),
    ...paragraphs(report.text),
    ...factList(glossary, ' class="glossary"'),
    ...factList(report.facts),
    ...partSelector(parts),
    ...(sections.length > 2 ? [`<nav aria-label="Contents">${contents.join("")}</nav>`] : []),
    "</header><main>",
    ...sections.map((section) => sectionHtml(section, partOf(section))),
    "</main><footer>",
    ...factList(origin),
    ...links(Object.keys(report.files ?? {})),
    `</footer><script>${SORT_SCRIPT}</script></body></html>\n`,
  ].join("\n");
}

function answerHtml(answer: string): string[] {
  const [opening, ...points] = splitAtPoints(answer).map((part) => escapeMarkup(part));
  const list = points.length === 0 ? [] : ["<ul>", ...points.map((point) => `<li>${point}</li>`), "</ul>"];
  return [`<p class="answer">${opening}</p>`, ...list];
}
