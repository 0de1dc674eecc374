import type { IncomingMessage } from "node:http";
import { homedir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import timers from "node:timers/promises";
import { createGunzip } from "node:zlib";
import { InputError } from "../../errors.js";
import { version } from "../../package-info.js";
import { writeOutputFile } from "../output/output-file.js";
import { proxyFor } from "./proxy.js";

export interface DownloadOptions {
  /** Seconds without a byte after which to give up. @default 60 */
  readonly timeout?: number;
  onProgress?(progress: { url: string; bytes: number; totalBytes?: number }): void;
  warn?(message: string): void;
}

interface Attempt {
  readonly signal: AbortSignal;
  /** The proxy of the latest request, since a redirect may lead to a host with another. */
  proxy?: string;
  /** The seconds after which a server that refused wants to be asked again. */
  pause?: number;
}

/** Without the second a server may compress a file, whose checksum would then fail. */
const HEADERS = { "User-Agent": `cosplay-bench/${version}`, "Accept-Encoding": "identity" };
const PAUSES = { most: 3, seconds: 120 };
const CURE = "Nothing of it was kept. Try again, or name another --mirror.";
const PROXY_CURE = "Nothing of it was kept. Check HTTP_PROXY, HTTPS_PROXY and NO_PROXY, or name another --mirror.";

/** Passes the chunks on, and ends only once gzip's own length and checksum have vouched for them. */
async function* verifiedGzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const gunzip = createGunzip();
  let unpacked = 0;
  const verdict = pipeline(gunzip, async (pieces: AsyncIterable<Buffer>) => {
    for await (const piece of pieces) unpacked += piece.length;
  });
  // It is awaited below, but may fail while a chunk is on its way.
  verdict.catch(() => {});
  try {
    for await (const chunk of chunks) {
      await Promise.race([verdict, new Promise((resolve) => gunzip.write(chunk, resolve))]);
      yield chunk;
    }
    gunzip.end();
    await verdict;
    if (unpacked === 0) throw new Error("it is empty");
  } finally {
    gunzip.destroy();
  }
}

function reasonOf(error: Error): string {
  const { code, message } = (error.cause ?? error) as NodeJS.ErrnoException;
  if (code === "Z_BUF_ERROR" || code === "ECONNRESET") return "it was cut short";
  return code?.startsWith("Z_") ? "what came is not a sound gzip file" : message || String(code);
}

/** Downloads a gzipped file. The path holds all of it afterwards, or is as it was. */
export function downloadGzip(url: URL, path: string, options: DownloadOptions): Promise<void> {
  return download(url, options, (chunks) => writeOutputFile(path, verifiedGzip(chunks)));
}

/** Hands the body to `take`. Whatever goes wrong on the way is an InputError, with `cure` if one is given. */
export async function download<Result>(
  url: URL,
  options: DownloadOptions & { readonly cure?: string },
  take: (chunks: AsyncIterable<Uint8Array>) => Promise<Result>,
  pauses: number = 0,
): Promise<Result> {
  const { timeout = 60, onProgress, warn, cure: ownCure } = options;
  const stall = new AbortController();
  const timer = setTimeout(() => stall.abort(), Math.min(timeout * 1000, 2 ** 31 - 1));
  const attempt: Attempt = { signal: stall.signal };
  try {
    const response = await request(url, attempt);
    const totalBytes = Number(response.headers["content-length"]) || undefined;
    const counted = async function* (): AsyncGenerator<Uint8Array> {
      let bytes = 0;
      for await (const chunk of response) {
        timer.refresh();
        bytes += chunk.length;
        onProgress?.({ url: withoutPassword(url), bytes, totalBytes });
        yield chunk;
      }
    };
    return await take(counted());
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (attempt.pause !== undefined && attempt.pause <= PAUSES.seconds && pauses < PAUSES.most) {
      warn?.(`${withoutPassword(url)}: the server is busy, and is asked again in ${attempt.pause} s.`);
      return timers.setTimeout(1000 * attempt.pause).then(() => download(url, options, take, pauses + 1));
    }
    const reason = stall.signal.aborted ? `nothing came for ${timeout} s` : reasonOf(error as Error);
    const [route, cure] = attempt.proxy ? [` through the proxy ${attempt.proxy}`, PROXY_CURE] : ["", CURE];
    throw new InputError(`The download${route} failed: ${reason}.`, {
      file: withoutPassword(url),
      cure: ownCure ?? cure,
    });
  } finally {
    clearTimeout(timer);
    stall.abort();
  }
}

/** Where downloads are kept. */
export function cacheFolder({ cacheDir }: { readonly cacheDir?: string }): string {
  return cacheDir ?? join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "cosplay-bench");
}

export function withoutPassword(url: URL): string {
  return `${url.origin}${url.pathname}`;
}

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** In any of HTTP's three forms, which are all in GMT and have the day before the year. NaN for other text. */
function httpDate(text: string): number {
  const [clock = "", hour, minute, second] = /(\d\d):(\d\d):(\d\d)/.exec(text) ?? [];
  const [day, year] = (text.replace(clock, "").match(/\d+/g) ?? []).map(Number);
  const month = MONTHS.findIndex((name) => text.includes(name));
  const century = year >= 100 ? 0 : year < 70 ? 2000 : 1900;
  return month < 0 ? Number.NaN : Date.UTC(century + year, month, day, Number(hour), Number(minute), Number(second));
}

/** Retry-After has seconds, or a date by the server's clock. */
function pauseAsked({ headers: { "retry-after": after = "", date = "" } }: IncomingMessage): number | undefined {
  const seconds = /^[\d.]+$/.test(after) ? Number(after) : (httpDate(after) - (httpDate(date) || Date.now())) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, Math.ceil(seconds));
}

const MOST_REDIRECTS = 5;

/** Not `fetch`, which unpacks a .gz file that a server labels as encoded, and then passes over its truncation. */
async function request(url: URL, attempt: Attempt, redirects: number = 0): Promise<IncomingMessage> {
  const { signal } = attempt;
  const client = await (url.protocol === "https:" ? import("node:https") : import("node:http"));
  const proxy = await proxyFor(url, signal);
  attempt.proxy = proxy?.address;
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const sent = client.request(url, { signal, headers: HEADERS, ...proxy?.options }, resolve).on("error", reject);
    // Ended any sooner, its headers would be logged under DEBUG, with the proxy's login among them.
    sent.once("socket", () => sent.end());
  });
  const { statusCode = 0, headers } = response;
  if (statusCode === 200) return response;
  response.destroy();
  if (statusCode === 407) throw new Error("the proxy wants a user and password that it knows (407)");
  if (statusCode >= 400) attempt.pause = pauseAsked(response);
  const limit = `we wait up to ${PAUSES.most} times, for up to ${PAUSES.seconds} s`;
  if (attempt.pause !== undefined)
    throw new Error(`the server answered ${statusCode}, and wants to be asked again in ${attempt.pause} s (${limit})`);
  if (statusCode < 300 || statusCode >= 400 || headers.location === undefined)
    throw new Error(`the server${proxy ? " or the proxy" : ""} answered ${statusCode}`);
  const next = new URL(headers.location, url);
  if (redirects === MOST_REDIRECTS) throw new Error("the server redirects in circles");
  if (next.protocol !== "https:" && next.protocol !== url.protocol)
    throw new Error(`the server redirects to ${next.protocol}`);
  return request(next, attempt, redirects + 1);
}
