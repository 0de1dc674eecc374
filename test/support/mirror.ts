// Loopback servers for the tests of downloads. Nothing here reaches another host.
import { execFile } from "node:child_process";
import { createServer } from "node:http";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { onTestFinished, vi } from "vitest";
import { createRandom } from "../../src/model/numbers/random.js";
import { cliPath, scratchFolder } from "./cli.js";

/** Listens until the test ends. Until then the test and its children see neither the machine's proxies nor its cache. */
export async function listen(server) {
  for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) vi.stubEnv(name, undefined);
  vi.stubEnv("XDG_CACHE_HOME", scratchFolder());
  const sockets = new Set();
  server.on("connection", (socket) => sockets.add(socket.on("error", () => {})));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    vi.unstubAllEnvs();
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return `127.0.0.1:${server.address().port}`;
}

export async function serve(handler) {
  return `http://${await listen(createServer(handler))}`;
}

/** Five US cities, then London, Tokyo and Sydney. */
const CITIES = [
  [40.71, -74.01],
  [37.77, -122.42],
  [41.88, -87.63],
  [29.76, -95.37],
  [47.61, -122.33],
  [51.51, -0.13],
  [35.68, 139.69],
  [-33.87, 151.21],
];

/** Synthetic files under SNAP's names. User u lives in city u mod 8 and checks in 1 + u mod 5 times. */
export function snapFiles(users = 160) {
  const files = {};
  for (const name of ["gowalla", "brightkite"]) {
    const random = createRandom(name, 1);
    let [edges, checkIns] = ["", ""];
    for (let user = 0; user < users; user++) {
      // Her city is a chain, whose first user knows user 0.
      const friends = user === 0 ? [] : [Math.max(0, user - CITIES.length), Math.floor(random() * user)];
      for (const friend of new Set(friends)) edges += `${user}\t${friend}\n${friend}\t${user}\n`;
      const [lat, lon] = CITIES[user % CITIES.length];
      checkIns += `${user}\t2010-03-05T10:00:00Z\t${lat}\t${lon}\t1\n`.repeat(1 + (user % 5));
    }
    files[`loc-${name}_edges.txt.gz`] = gzipSync(edges);
    files[`loc-${name}_totalCheckins.txt.gz`] = gzipSync(checkIns);
  }
  return files;
}

/** A mirror of SNAP with synthetic files, which may be changed while it runs. `requests` lists the names asked for. */
export async function startMirror(files = snapFiles()) {
  const requests = [];
  const address = await serve(({ url }, response) => {
    const name = basename(url);
    requests.push(name);
    if (Object.hasOwn(files, name)) response.end(files[name]);
    else response.writeHead(404).end();
  });
  return { mirror: `${address}/data/`, requests, files };
}

/** As `runCli`, which would block a server in this process. */
export function runCliAsync(args, { cwd = scratchFolder(), env = {} } = {}) {
  const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 1 << 28 };
  return new Promise((resolve) =>
    execFile(process.execPath, [cliPath, ...args], options, (error, stdout, stderr) =>
      resolve({ status: error === null ? 0 : error.code, stdout, stderr }),
    ),
  );
}
