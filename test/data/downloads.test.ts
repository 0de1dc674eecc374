// Downloads from a server that limits its rate. It runs on loopback, and the waits are noted instead of spent.
import { createHash } from "node:crypto";
import { basename } from "node:path";
import timers from "node:timers/promises";
import { beforeEach, expect, test, vi } from "vitest";
import { obtainFiles } from "../../src/data/networks/obtain-files.js";
import { serve } from "../support/mirror.js";
import { refusal } from "./files.js";

const waited = [];
beforeEach(() => {
  waited.length = 0;
  const spy = vi
    .spyOn(timers, "setTimeout")
    .mockImplementation(async (milliseconds) => waited.push(milliseconds / 1000));
  return () => spy.mockRestore();
});

const names = ["a.csv", "b.csv"];
const sha256 = (text) => createHash("sha256").update(text).digest("hex");
const network = { commit: "c", files: names.map((path) => ({ path, bytes: path.length, sha256: sha256(path) })) };

/** Each file holds its own name. The first requests for b.csv get these statuses and headers. */
async function serverThatRefuses(...refusals) {
  const [requests, warnings] = [[], []];
  const mirror = await serve(({ url, headers }, response) => {
    requests.push({ name: basename(url), ...headers });
    if (url.endsWith("b.csv") && refusals.length > 0) response.writeHead(...refusals.shift()).end();
    else response.end(basename(url));
  });
  return { requests, warnings, obtain: () => obtainFiles(network, { mirror, warn: (one) => warnings.push(one) }) };
}

const NOW = "Sun, 06 Nov 1994 08:49:37 GMT";

test.each([
  [429, { "Retry-After": "60" }, 60],
  [403, { "Retry-After": "0" }, 0],
  [503, { "Retry-After": "Sun, 06 Nov 1994 08:50:07 GMT", Date: NOW }, 30],
  [429, { "Retry-After": "Sunday, 06-Nov-94 08:50:07 GMT", Date: NOW }, 30],
  [429, { "Retry-After": "Sun Nov  6 08:50:07 1994", Date: NOW }, 30],
  [429, { "Retry-After": NOW }, 0],
])("after %i with %j it waits %i s, and says so", async (status, headers, seconds) => {
  const { obtain, warnings } = await serverThatRefuses([status, headers]);
  vi.stubEnv("TZ", "Asia/Tokyo");
  expect((await obtain()).contents.map(String)).toEqual(names);
  expect([waited, warnings]).toEqual([[seconds], [expect.stringContaining(`asked again in ${seconds} s`)]]);
});

test.each([
  [[[429, { "Retry-After": "3600" }]], /429, and wants to be asked again in 3600 s .*up to 120 s/, []],
  [Array(4).fill([429, { "Retry-After": "1" }]), /up to 3 times/, [1, 1, 1]],
  [[[429, { "Retry-After": "soon" }]], /answered 429\./, []],
  [[[429, {}]], /answered 429\./, []],
])("past the limit it gives up, and keeps the file that was verified (%#)", async (refusals, words, waits) => {
  const { obtain, requests } = await serverThatRefuses(...refusals);
  const message = await refusal(obtain());
  expect([message, message.includes("a.csv"), waited]).toEqual([expect.stringMatching(words), false, waits]);
  expect(await obtain()).toMatchObject({ isNew: true });
  expect(requests.filter(({ name }) => name === "a.csv")).toHaveLength(1);
});

test("every request names the program and asks for the bytes as they are, also after a redirect", async () => {
  const { obtain, requests } = await serverThatRefuses([302, { Location: "/elsewhere/b.csv" }]);
  await obtain();
  const headers = { "user-agent": expect.stringMatching(/^cosplay-bench\/\d/), "accept-encoding": "identity" };
  expect(requests).toMatchObject(Array(3).fill(headers));
});
