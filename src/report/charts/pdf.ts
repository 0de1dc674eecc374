// PDF takes about as long to write as a chart to lay out, so another core does it meanwhile.
import { Worker } from "node:worker_threads";
import { compiledFile } from "../../package-info.js";
import type { PdfRequest } from "./pdf-main.js";

/** A thread takes long to load its libraries, so it waits this long for the next report. */
const IDLE_MILLISECONDS = 3000;

const waiting = new Map<number, { resolve(pdf: Uint8Array): void; reject(error: unknown): void }>();
let thread: Worker | undefined;
let idle: NodeJS.Timeout | undefined;
let lastId = 0;

function rest(): void {
  thread?.unref();
  idle = setTimeout(() => {
    thread?.terminate();
    thread = undefined;
  }, IDLE_MILLISECONDS).unref();
}

/** Call it early, so that the thread loads while the first chart is laid out. */
export function startPdfThread(): Worker {
  clearTimeout(idle);
  thread ??= new Worker(compiledFile("src/report/charts/pdf-main.js"), { execArgv: [] })
    .on("message", ({ id, pdf }: { id: number; pdf: Uint8Array }) => {
      waiting.get(id)?.resolve(pdf);
      waiting.delete(id);
      if (waiting.size === 0) rest();
    })
    .on("error", (error) => {
      thread = undefined;
      for (const { reject } of waiting.values()) reject(error);
      waiting.clear();
    });
  if (waiting.size === 0) thread.unref();
  return thread;
}

export function renderPdf(svg: string, title: string): Promise<Uint8Array> {
  const [worker, id] = [startPdfThread(), ++lastId];
  worker.ref();
  worker.postMessage({ id, svg, title } satisfies PdfRequest);
  return new Promise((resolve, reject) => waiting.set(id, { resolve, reject }));
}
