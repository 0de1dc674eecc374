import { basename, join, resolve } from "node:path";
import { writeOutputFolder } from "../../data/output/output-file.js";
import { renderPdf, startPdfThread } from "../charts/pdf.js";
import { printFormOf } from "../charts/print.js";
import { renderPng, renderSvg } from "../charts/render.js";
import { renderForPrint, renderNarrow } from "../charts/render-print.js";
import { withoutTips } from "../charts/tips.js";
import { toCsv } from "../tables/csv.js";
import { toLatex } from "../tables/latex.js";
import { toMarkdown } from "../tables/markdown.js";
import type { Table } from "../tables/table.js";
import { plainLine, slug } from "../text.js";
import { bibtex } from "./bibtex.js";
import type { Report, Section } from "./content.js";
import { figureLatex, ownPicture } from "./figure-latex.js";
import { strategyTerms } from "./glossary.js";
import { type DrawnSection, pageHtml } from "./html.js";
import { captionWithData, provenance, type Sources } from "./sources.js";
import { checkStyle, type StyleOptions } from "./style.js";
import { TERMS } from "./terms.js";

type Files = Record<string, string | Promise<Uint8Array>>;
type Drawn = Pick<DrawnSection, "svg" | "narrow" | "caption">;

/** 384 dots to the inch. */
const PRINT_ZOOM = 4;

// Vega's state is global, so two reports take turns.
let drawing: Promise<unknown> = Promise.resolve();

async function draw({ chart, title }: Section, forPrint: boolean): Promise<Drawn> {
  if (chart === undefined) return {};
  const printed = printFormOf(chart);
  const form = forPrint ? printed : (printed.narrow ?? printed);
  const svgs = drawing.then(async () =>
    forPrint
      ? { svg: await renderForPrint(form, title) }
      : { svg: await renderSvg(chart, title), narrow: await renderNarrow(form, title) },
  );
  drawing = svgs.catch(() => {});
  const sentences = form.caption.length > 0 ? form.caption : [title];
  const caption = sentences.map((sentence) => (sentence.endsWith(".") ? sentence : `${sentence}.`)).join(" ");
  return { ...(await svgs), caption };
}

interface Origin {
  /** Comments that open each LaTeX file. */
  readonly stamp: string;
  /** That of the report's folder, for its labels. */
  readonly name: string;
  readonly sources?: Sources;
}

function filesOf(section: Section, drawn: Drawn, { stamp, name: reportName, sources }: Origin): Files {
  const {
    id,
    title,
    tables = [],
    details = [],
    data = tables[0] ?? details[0],
    detailedData = tables[0] && details[0],
  } = section;
  const caption = drawn.narrow ? undefined : drawn.caption;
  const svg = drawn.svg && withoutTips(drawn.svg);
  const written = (name: string, some: readonly Table[]): Files => {
    const floats = some.map((table, at) =>
      toLatex(
        { ...table, title: captionWithData(table.title ?? title, table, sources) },
        at === 0 ? name : `${name}:${at + 1}`,
        reportName,
      ),
    );
    return some.length > 0
      ? { [`${name}.md`]: some.map(toMarkdown).join("\n"), [`${name}.tex`]: stamp + floats.join("\n") }
      : {};
  };
  return {
    ...(svg && {
      [`${id}.svg`]: svg,
      [`${id}.png`]: renderPng(svg, caption ? PRINT_ZOOM : undefined),
      [`${id}.pdf`]: renderPdf(svg, title),
    }),
    ...(svg && caption && { [`${id}.figure.tex`]: stamp + figureLatex(id, svg, caption, reportName) }),
    ...(data && { [`${id}.csv`]: toCsv(data) }),
    ...(detailedData && { [`${id}-details.csv`]: toCsv(detailedData) }),
    ...(section.tidyData && { [`${id}-tidy.csv`]: toCsv(section.tidyData) }),
    ...written(id, tables),
    ...written(tables.length > 0 ? `${id}-details` : id, details),
  };
}

/** Writes index.html and each section's files into the folder, and returns their paths, the page's first. */
export async function writeReport(folder: string, report: Report, options: StyleOptions = {}): Promise<string[]> {
  checkStyle(options);
  const ids = report.sections.map((section) => section.id);
  const unfit = ids.find((id, index) => !/^[\w-]+$/.test(id) || ids.indexOf(id) !== index);
  if (unfit !== undefined) throw new Error(`The section id "${unfit}" is repeated, or no name for a file.`);

  if (report.sections.some(({ chart }) => chart)) startPdfThread();
  const forPrint = options.style === "paper";
  const origin = provenance(report.sources, options.command);
  const stamp = origin.map(([name, value]) => `% ${plainLine(`${name}: ${value}`)}\n`).join("");
  const shared = { ...report.files, ...(forPrint && { "references.bib": bibtex(report.sources) }) };
  const name = slug(basename(resolve(folder)));
  const files: Files = { ...shared };
  const sections: DrawnSection[] = [];
  for (const section of report.sections) {
    const drawn = await draw(section, forPrint);
    const own = filesOf(section, drawn, { stamp, name, sources: section.part ? undefined : report.sources });
    Object.assign(files, own);
    if (forPrint && drawn.svg) files[ownPicture(section.id, withoutTips(drawn.svg))] = own[`${section.id}.pdf`];
    sections.push({ ...section, ...drawn, files: Object.keys(own) });
  }
  const names = Object.keys(files);
  const contents = await Promise.all(Object.values(files));
  const written = Object.fromEntries(names.map((file, index) => [file, contents[index]]));
  const terms = [...(await strategyTerms(report.sources)), ...(report.terms ?? []), ...TERMS];
  const page = pageHtml({ ...report, files: shared, terms }, sections, origin);
  await writeOutputFolder(folder, { ...written, ...report.attachments, "index.html": page });
  return ["index.html", ...names, ...Object.keys(report.attachments ?? {})].map((file) => join(folder, file));
}
