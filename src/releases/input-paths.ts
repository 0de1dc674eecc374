import { isAbsolute, relative } from "node:path";

/** The path of a run's input as it is stored today. Version 0.1.0 stored absolute paths, and up to 0.3.0 Windows stored backslashes. */
export function inputPathAsToday(path: string, folder?: string): string {
  return (folder && isAbsolute(folder) && isAbsolute(path) ? relative(folder, path) : path).replaceAll("\\", "/");
}
