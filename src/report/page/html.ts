import { createHash } from "node:crypto";
import { decodeHTML } from "entities";
import { splitAtPoints } from "../answer.js";
import { withTips } from "../charts/tips.js";
import { toHtml } from "../tables/html.js";
import { escapeMarkup } from "../text.js";
import type { Facts, Report, Section, Step } from "./content.js";
import { partRules, partSelector, seriesSwitches, switchRules } from "./controls.js";
import { STYLE } from "./css.js";
import { glossaryOf, termsIn } from "./glossary.js";
import { TABLE_SCRIPT } from "./table-script.js";
import type { Term } from "./terms.js";

export interface DrawnSection extends Section {
  readonly svg?: string;
  /** The same for a narrow screen. Absent where `svg` is for print, and so is narrow itself. */
  readonly narrow?: string;
  /** For the forms that have none drawn in. */
  readonly caption?: string;
  /** The names of its files, which lie beside the page. */
  readonly files: readonly string[];
}

const SCRIPT_HASH = createHash("sha256").update(TABLE_SCRIPT).digest("base64");
const POLICY = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-${SCRIPT_HASH}'`;
const LARGEST_ZOOM = 1.3;

/** Keeps a flag from being broken at its dashes. */
const prose = (text: string): string =>
  escapeMarkup(text).replace(/(?<=^|[ (])--[a-z][a-z-]*/g, '<span class="flag">$&</span>');

const textOf = (html: readonly string[]): string => decodeHTML(html.join(" ").replace(/<[^>]*>/g, " "));

function folded(summary: string, tables: Section["tables"] = []): string[] {
  return tables.length > 0 ? [`<details><summary>${summary}</summary>`, ...tables.map(toHtml), "</details>"] : [];
}

function paragraphs(text: Section["text"]): string[] {
  return [text ?? []].flat().map((paragraph) => `<p>${prose(paragraph)}</p>`);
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
  const { id, title, text, evidence, facts, chart, svg, narrow, tables = [], details = [], files } = section;
  // A chart that bears the section's title heads it, and the text becomes its caption.
  const headed =
    narrow !== undefined && [(chart?.title as { text?: string | string[] })?.text ?? []].flat().join(" ") === title;
  const body = [...paragraphs(text), ...folded("Where these numbers come from", evidence), ...factList(facts)];
  const drawn = svg ? [figure(svg, section)] : [];
  return [
    `<section id="${id}"${partAttribute}><h2${headed ? ' class="spoken"' : ""}>${escapeMarkup(title)}</h2>`,
    ...(headed ? [...drawn, ...body] : [...body, ...drawn]),
    ...tables.map(toHtml),
    ...folded(`${tables.length > 0 ? "More" : "The"} numbers`, details),
    ...links(files),
    "</section>",
  ].join("\n");
}

function answerHtml({ answer, evidence }: Report): string[] {
  if (!answer) return [];
  const [opening, ...points] = splitAtPoints(answer).map(prose);
  const list = points.length === 0 ? [] : ["<ul>", ...points.map((point) => `<li>${point}</li>`), "</ul>"];
  return [`<p class="answer">${opening}</p>`, ...list, ...folded("Where these numbers come from", evidence)];
}

const byName = (one: Term, other: Term): number => (one.name.toLowerCase() < other.name.toLowerCase() ? -1 : 1);

const definitions = (terms: readonly Term[]): string[] =>
  factList(
    terms.map(({ name, meaning }) => [name, meaning]),
    ' class="glossary"',
  );

function nextHtml(title: string, steps: readonly Step[]): string[] {
  const items = steps.map(
    ({ text, command }) =>
      `<li>${prose(text)}${command ? `<code>npx cosplay-bench ${prose(command)}</code>` : ""}</li>`,
  );
  return items.length > 0
    ? [`<section id="next-steps"><h2>${escapeMarkup(title)}</h2><ul>`, ...items, "</ul></section>"]
    : [];
}

/** One file that makes no request: it works offline, without scripts, and without the files beside it. */
export function pageHtml(report: Report, sections: readonly DrawnSection[], origin: Facts): string {
  const { next = [], nextTitle = "What to do next", terms = [] } = report;
  const parts = [...new Set(sections.flatMap(({ part }) => part ?? []))];
  const partOf = ({ part }: Section): string => (part ? ` data-part="${parts.indexOf(part)}"` : "");
  const link = (id: string, text: string, attributes = ""): string =>
    `<a href="#${id}"${attributes}>${escapeMarkup(text)}</a>`;
  const linksTo = (some: readonly Section[]): string[] =>
    some.map((one) => link(one.id, one.short ?? one.title, partOf(one)));
  const drawn = (some: readonly DrawnSection[]): string[] => some.map((one) => sectionHtml(one, partOf(one)));
  const isChosen = ({ part }: Section): boolean => part !== undefined && parts.length > 1;
  const [common, chosen] = [sections.filter((one) => !isChosen(one)), sections.filter(isChosen)];

  const opening = [`<h1>${escapeMarkup(report.title)}</h1>`, ...paragraphs(report.opening), ...answerHtml(report)];
  const context = [...paragraphs(report.text), ...factList(report.facts)];
  // The selector stands right above what it changes.
  const selector = [
    '<section id="each-dataset"><h2>Each dataset and setting</h2>',
    partSelector(parts),
    `<nav aria-label="Its sections">${linksTo(chosen).join("")}</nav></section>`,
  ];
  const main = [
    ...drawn(common),
    ...(chosen.length > 0 ? selector : []),
    ...drawn(chosen),
    ...nextHtml(nextTitle, next),
  ];
  const glossary = glossaryOf(textOf([...opening, ...context, ...main]), terms);
  // The answer's terms are defined right under it, unless the opening has introduced them.
  const introduced = termsIn(report.opening ?? "", terms);
  const ofTheAnswer = termsIn(report.answer ?? "", terms).filter((term) => !introduced.includes(term));
  const contents = [
    ...linksTo(common),
    ...(chosen.length > 0 ? [link("each-dataset", "Each dataset")] : []),
    ...(next.length > 0 ? [link("next-steps", nextTitle)] : []),
    ...(glossary.length > 0 ? [link("glossary", "Glossary")] : []),
  ];
  const rules = [...partRules(parts), ...switchRules(sections.flatMap(({ svg }) => svg ?? []))];
  return [
    '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width,initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}"><link rel="icon" href="data:,">`,
    `<title>${escapeMarkup(report.title)}</title><style>${STYLE}${rules.join("\n")}</style></head><body><header>`,
    ...opening,
    ...definitions(ofTheAnswer),
    ...context,
    `<nav aria-label="Contents">${contents.join("")}</nav>`,
    "</header><main>",
    ...main,
    ...(glossary.length > 0
      ? ['<section id="glossary"><h2>Glossary</h2>', ...definitions(glossary.toSorted(byName)), "</section>"]
      : []),
    "</main><footer>",
    ...factList(origin),
    ...links(Object.keys(report.files ?? {})),
    `</footer><script>${TABLE_SCRIPT}</script></body></html>\n`,
  ].join("\n");
}
