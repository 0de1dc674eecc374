// The entry of the thread that turns SVG into PDF.
import { buffer } from "node:stream/consumers";
import { parentPort } from "node:worker_threads";
import PdfDocument from "pdfkit";
import drawSvg from "svg-to-pdfkit";
import { fontOf } from "./fonts.js";

const POINTS_PER_PIXEL = 0.75;

export interface PdfRequest {
  readonly id: number;
  readonly svg: string;
  readonly title: string;
}

/** One page of the chart's size, in vectors, with its font embedded. */
function renderPdf({ svg, title }: PdfRequest): Promise<Buffer> {
  const [width, height] = ["width", "height"].map(
    (side) => Number(new RegExp(` ${side}="([\\d.]+)"`).exec(svg)?.[1]) * POINTS_PER_PIXEL,
  );
  // A fixed date keeps the bytes the same from run to run.
  const info = { Title: title, Creator: "cosplay-bench", CreationDate: new Date(0) };
  // With no default font, which would be read for nothing.
  const document = new PdfDocument({ size: [width, height], margin: 0, info, font: "" });
  document.registerFont("regular", fontOf(false) as never).registerFont("bold", fontOf(true) as never);
  drawSvg(document, svg, 0, 0, { width, height, fontCallback: (_family, bold) => (bold ? "bold" : "regular") });
  document.end();
  return buffer(document);
}

parentPort?.on("message", async (request: PdfRequest) => {
  parentPort?.postMessage({ id: request.id, pdf: await renderPdf(request) });
});
