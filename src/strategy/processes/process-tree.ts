import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { endingWithin, PATIENCE } from "../../child-limits.js";

/** None for a process that has ended, and none on Windows, where only taskkill knows them. */
export function childrenOf(pid: number): number[] {
  if (process.platform === "win32") return [];
  if (process.platform !== "linux") {
    const { stdout } = spawnSync("pgrep", ["-P", String(pid)], endingWithin(PATIENCE.query));
    return (String(stdout).match(/\d+/g) ?? []).map(Number);
  }
  try {
    const lists = readdirSync(`/proc/${pid}/task`).map((task) => readFileSync(`/proc/${pid}/task/${task}/children`));
    return lists.join(" ").split(" ").filter(Boolean).map(Number);
  } catch {
    return [];
  }
}

function familyOf(pid: number): number[] {
  return [pid, ...childrenOf(pid).flatMap(familyOf)];
}

function kill(target: number): void {
  try {
    process.kill(target, "SIGKILL");
  } catch {
    // It has ended already, or leads no group.
  }
}

/** Ends the group that a process leads. It is safe after the leader's end: its id stays taken while the group lasts. */
export function killGroup(pid: number): void {
  if (process.platform !== "win32") kill(-pid);
}

/** Ends a running process, its descendants, and the groups that any of them lead. */
export function killTree(pid: number): void {
  if (process.platform === "win32") {
    const { status } = spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], endingWithin(PATIENCE.query));
    // It may be missing, forbidden, or without /t. Windows still ends what a killed Node process has started.
    if (status !== 0) kill(pid);
    return;
  }
  for (const member of familyOf(pid)) {
    killGroup(member);
    kill(member);
  }
}

function statusBytes(pid: number, field: string): number | undefined {
  try {
    const kilobytes = new RegExp(`^${field}:\\s*(\\d+)`, "m").exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1];
    return kilobytes === undefined ? undefined : Number(kilobytes) * 1024;
  } catch {
    return undefined;
  }
}

/** The resident memory of a process and its descendants, or 0 where the system does not tell. */
export function treeMemoryBytes(pid: number): number {
  if (process.platform !== "linux") return 0;
  return familyOf(pid).reduce((sum, member) => sum + (statusBytes(member, "VmRSS") ?? 0), 0);
}

/** On Linux maxRSS starts at the parent's size, so the process's own mark is read where there is one. */
export function ownPeakMemoryBytes(): number {
  return statusBytes(process.pid, "VmHWM") ?? process.resourceUsage().maxRSS * 1024;
}
