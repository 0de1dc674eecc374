import { spawnSync } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { basename, delimiter, resolve } from "node:path";
import { endingWithin, PATIENCE } from "../../child-limits.js";

const PYTHONS = [["python3"], ["py", "-3"], ["python"]];
const PRINT_PYTHON_3 = "import sys; assert sys.version_info[0] == 3; sys.stdout.buffer.write(sys.executable.encode())";

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The file that starting this program without a shell would run. */
export function findProgram(name: string, searchPath = process.env.PATH, cwd = "."): string | undefined {
  const windows = process.platform === "win32";
  const listed = (searchPath ?? "/usr/bin:/bin").split(delimiter);
  const folders = basename(name) !== name ? [""] : windows ? ["", ...listed] : listed;
  const endings = windows ? ["", ".com", ".exe"] : [""];
  return folders.flatMap((folder) => endings.map((end) => resolve(cwd, folder, name + end))).find(isProgram);
}

/**
 * What `python3` stands for here. Windows calls it `py` or `python`, and has aliases that only advertise the
 * Microsoft Store, so a name counts only if it runs.
 */
export function findPython(): string | undefined {
  const usual = findProgram("python3");
  if (usual !== undefined && process.platform !== "win32" && !usual.includes("WindowsApps")) return "python3";
  for (const [name, ...flags] of PYTHONS) {
    const { status, stdout } = spawnSync(name, [...flags, "-c", PRINT_PYTHON_3], endingWithin(PATIENCE.query));
    if (status === 0) return String(stdout).trim() || name;
  }
  return undefined;
}
