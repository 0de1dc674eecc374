// A chart as a float for an article, which may hold other reports' floats too.
import { digestOf } from "../../data/digest.js";
import { COLUMN_WIDTH } from "../charts/print.js";
import { svgSize } from "../charts/render-print.js";
import { captionLatex, labelLines } from "../tables/latex-text.js";

/** A name that only this very picture has, so that no search path can lead a caption to another. */
export const ownPicture = (id: string, svg: string): string => `pictures/${id}-${digestOf(svg).slice(0, 8)}.pdf`;

export function figureLatex(id: string, svg: string, caption: string, reportName: string): string {
  const environment = svgSize(svg, "width") > COLUMN_WIDTH ? "figure*" : "figure";
  const include = (file: string): string =>
    `\\includegraphics[width=\\linewidth,height=0.8\\textheight,keepaspectratio]{${file}}`;
  const own = ownPicture(id, svg);
  return [
    "% Needs \\usepackage{graphicx}",
    `\\begin{${environment}}`,
    "  \\centering",
    `  % No other report has a picture of this name. ${id}.pdf serves where the folder "pictures" was not copied.`,
    "  \\ifcsname Ginput@path\\endcsname\\expandafter\\let\\csname input@path\\expandafter\\endcsname\\csname Ginput@path\\endcsname\\fi",
    `  \\IfFileExists{${own}}`,
    `    {${include(own)}}`,
    `    {${include(`${id}.pdf`)}}`,
    `  \\caption{${captionLatex(caption)}}`,
    ...labelLines("fig", id, reportName),
    `\\end{${environment}}\n`,
  ].join("\n");
}
