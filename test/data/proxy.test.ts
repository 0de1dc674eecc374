import { expect, test, vi } from "vitest";
import { fetchDataset } from "../../src/data/checkins/fetch.js";
import { runCliAsync, serve, startMirror } from "../support/mirror.js";
import { startProxy } from "../support/proxy.js";
import { refusal } from "./files.js";

async function setUp(proxyOptions) {
  const [{ mirror, requests: served }, proxy] = [await startMirror(), await startProxy(proxyOptions)];
  return { mirror, secure: mirror.replace("http:", "https:"), served, ...proxy };
}

test.each([
  [{ HTTP_PROXY: "http://HOST" }, 2],
  [{ http_proxy: "HOST" }, 2],
  [{ ALL_PROXY: "http://HOST/" }, 2],
  [{ HTTPS_PROXY: "http://HOST" }, 0],
  [{ HTTP_PROXY: "http://HOST", NO_PROXY: "localhost, 127.0.0.1" }, 0],
  [{ HTTP_PROXY: "http://HOST", no_proxy: "*" }, 0],
  [{ HTTP_PROXY: "http://HOST", NO_PROXY: "localhost" }, 2],
])("with %j, %i downloads pass the proxy", async (variables, count) => {
  const { mirror, served, host, requests } = await setUp();
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value.replace("HOST", host));
  expect((await fetchDataset("gowalla", { mirror })).dataset.graph.userCount).toBe(160);
  expect([requests.length, served.length]).toEqual([count, 2]);
});

test("a redirect to a host that is not exempt goes through the proxy", async () => {
  const { mirror, host, requests } = await setUp();
  const front = await serve(({ url }, response) => response.writeHead(302, { location: mirror + url.slice(1) }).end());
  vi.stubEnv("HTTP_PROXY", host);
  vi.stubEnv("NO_PROXY", new URL(front).host);
  await fetchDataset("gowalla", { mirror: front });
  expect(requests).toEqual(["edges", "totalCheckins"].map((file) => `GET ${mirror}loc-gowalla_${file}.txt.gz`));
});

test("logs in to the proxy, and prints no password, even when debugging", { tags: "slow" }, async () => {
  const { mirror, host } = await setUp({ login: "ann:s3cret@/" });
  const env = { HTTP_PROXY: `http://ann:s3cret%40%2F@${host}`, DEBUG: "*" };
  const { status, stdout, stderr } = await runCliAsync(["dataset", "fetch", "gowalla", "--mirror", mirror], { env });
  expect(status, stderr).toBe(0);
  for (const secret of ["s3cret", btoa("ann:s3cret@/")]) expect(stdout + stderr).not.toContain(secret);
});

test.each([
  ["ann:9876@HOST", /through the proxy http:\/\/127.0.0.1:\d+ failed: .*user and password/],
  ["socks5://ann:9876@HOST", /_PROXY is not the address of an http or https proxy/],
  ["http://127.0.0.1:9876#x@HOST", /percent-encoded/],
])("explains the proxy %s without its password", async (value, expected) => {
  const { mirror, secure, served, host } = await setUp({ login: "ann:other" });
  for (const name of ["HTTP_PROXY", "HTTPS_PROXY"]) vi.stubEnv(name, value.replace("HOST", host));
  for (const address of [mirror, secure]) {
    const message = await refusal(fetchDataset("gowalla", { mirror: address }));
    expect(message).toMatch(expected);
    expect(message).not.toMatch(/\b9876\b/);
  }
  expect(served).toEqual([]);
});

test("gives up on a proxy that never opens the tunnel", async () => {
  const { secure, host } = await setUp({ stalls: true });
  vi.stubEnv("https_proxy", host);
  expect(await refusal(fetchDataset("gowalla", { mirror: secure, timeout: 0.3 }))).toMatch(/proxy.*nothing came/);
});

test("refuses a mirror that is no web address without printing its password", async () => {
  const message = await refusal(fetchDataset("gowalla", { mirror: "ftp://ann:s3cret@127.0.0.1/data" }));
  expect(message).toContain('"ftp://127.0.0.1/data" is not');
});
