// The built product on conda-forge's Windows build of Node, under Wine.
import { execFile, spawn, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import {
  closeSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { projectRoot } from "./cli.js";

const NODE = join(projectRoot, ".ci/nodes/windows/node.exe");
const TEXT = /\.(csv|json|txt|md|ts|mjs|js|py)$/;

export const withCrlf = (text) => text.replace(/\r?\n/g, "\r\n");

/** As git checks files out on Windows. */
function convertLineEnds(folder) {
  for (const name of readdirSync(folder, { recursive: true }).filter((one) => TEXT.test(one))) {
    writeFileSync(join(folder, name), withCrlf(readFileSync(join(folder, name), "utf8")));
  }
}

/** A Windows of its own, with the product in a folder whose name has a space. */
export async function installOnWindows() {
  if (!existsSync(NODE)) throw new Error("Node for Windows is missing. Run .ci/install-nodes.");
  const root = mkdtempSync(join(tmpdir(), "cosplay-bench-"));
  const product = join(root, "my tools");
  const env = {
    ...Object.fromEntries(
      Object.entries(process.env).filter(
        ([name]) => !/^(npm_(package|lifecycle|config_(local_)?prefix)|NODE_(COMPILE_CACHE|ENV|PATH))/.test(name),
      ),
    ),
    WINEPREFIX: join(root, "wine"),
    WINEDEBUG: "-all",
    // Without these, Wine offers to download .NET and a browser, and adds menu entries.
    WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
  };

  /** Wine cannot write to a Unix pipe, so the output goes through files. */
  async function wine(args, cwd) {
    const files = [0, 1].map(() => join(root, randomUUID()));
    const descriptors = files.map((file) => openSync(file, "w"));
    const options = { cwd, env, stdio: ["ignore", ...descriptors], timeout: 400_000, killSignal: "SIGKILL" };
    const [status] = await once(spawn("wine", args, options), "exit");
    for (const descriptor of descriptors) closeSync(descriptor);
    const [stdout, stderr] = files.map((file) => readFileSync(file, "utf8"));
    return { status, stdout, stderr };
  }

  mkdirSync(product);
  const { files } = JSON.parse(readFileSync(join(projectRoot, "package.json"), "utf8"));
  for (const part of [...files, "package.json", "package-lock.json", ".npmrc"]) {
    cpSync(join(projectRoot, part), join(product, part), { recursive: true });
  }
  for (const part of files.filter((name) => !name.startsWith("dist"))) convertLineEnds(join(product, part));
  const install = ["ci", "--os=win32", "--cpu=x64", "--omit=dev", "--ignore-scripts", "--prefer-offline"];
  await Promise.all([
    promisify(execFile)("npm", install, {
      cwd: product,
      env: { ...env, NODE_EXTRA_CA_CERTS: process.env.CERTIFICATES_FOR_NPM },
    }),
    // Wine starts out as Windows 7, which Node refuses.
    wine(["winecfg", "-v", "win10"], root),
  ]);

  const node = (args, cwd) => wine([NODE, ...args], cwd);
  return {
    product,
    node,
    cli: (args, cwd) => node([`Z:${join(product, "dist/src/cli/main.js")}`, ...args], cwd),
    /** What our processes have left in Windows' folder for temporary files. */
    leftovers: () =>
      readdirSync(join(env.WINEPREFIX, "drive_c/users"), { recursive: true }).filter((name) =>
        /cosplay-bench-run-/.test(name),
      ),
    remove() {
      spawnSync("wineserver", ["--kill"], { env });
      spawnSync("wineserver", ["--wait"], { env, timeout: 30_000 });
      rmSync(root, { recursive: true, force: true });
    },
  };
}
