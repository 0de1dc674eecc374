// Between runCommand and the run that records its inputs, outside the public contract.

export interface CommandUse {
  readonly program: string;
  readonly inputs: readonly string[];
}

type Listener = (use: CommandUse) => void;

// Global, since a plug-in may hold another copy of this module.
const LISTENER = Symbol.for("cosplay-bench.commandListener");
const shared = globalThis as { [LISTENER]?: Listener };

export function listenForCommands(listener: Listener | undefined): void {
  shared[LISTENER] = listener;
}

export function announceCommand(use: CommandUse): void {
  shared[LISTENER]?.(use);
}
