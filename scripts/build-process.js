// Bundles the entry of a plug-in's process into CommonJS, which Node starts in a quarter of the time of its many modules.
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { build } from "rolldown";

/** Each module keeps the address that it has in dist/, by which it finds the files beside it. */
function keepAddresses(out) {
  return {
    name: "keep-addresses",
    transform(code, file) {
      const path = (to) =>
        `require("node:path").join(__dirname, ${JSON.stringify(relative(out, to).replaceAll("\\", "/"))})`;
      return code
        .replaceAll("import.meta.url", `require("node:url").pathToFileURL(${path(file)}).href`)
        .replaceAll("import.meta.dirname", path(dirname(file)));
    },
  };
}

/** Packages load as they are. So do the built-in strategies, so that the same code is timed in a thread and in a process. */
function leaveOutside(dist) {
  return {
    name: "leave-outside",
    resolveId(id, importer) {
      if (!id.startsWith(".")) return isAbsolute(id) ? null : { id, external: true };
      const path = relative(dist, resolve(dirname(importer), id)).replaceAll("\\", "/");
      return path.startsWith("baselines/") ? { id: `../${path}`, external: "absolute" } : null;
    },
  };
}

export async function buildProcess(root) {
  const dist = join(root, "dist");
  const out = join(dist, "process");
  await build({
    input: { main: join(dist, "src/run/workers/process-main.js") },
    platform: "node",
    plugins: [leaveOutside(dist), keepAddresses(out)],
    output: { dir: out, format: "cjs", entryFileNames: "[name].cjs", chunkFileNames: "[name].cjs", comments: false },
  });
}
