interface Limited {
  readonly maxMemory?: number;
  warn?(message: string): void;
}

const warnOnConsole = (message: string): void => console.error(`warning: ${message}`);

let warned = false;

/** Only Linux tells cheaply what a process and its descendants hold. Elsewhere, a user who sets a limit is told once. */
export function warnIfMemoryIsUnwatched({ maxMemory, warn = warnOnConsole }: Limited): void {
  if (maxMemory === undefined || process.platform === "linux" || warned) return;
  warned = true;
  warn(`--max-memory is enforced only on Linux, so nothing here stops a plug-in at ${maxMemory} MB.`);
}
