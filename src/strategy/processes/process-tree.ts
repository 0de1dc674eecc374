import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

/** Linux lists a process's children. Elsewhere, and for a process that has ended, there are none. */
export function childrenOf(pid: number): number[] {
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

/** The fields of /proc/PID/stat from the third on, or none. */
function statOf(pid: string): string[] {
  try {
    const text = readFileSync(`/proc/${pid}/stat`, "utf8");
    return text.slice(text.lastIndexOf(")") + 2).split(" ");
  } catch {
    return [];
  }
}

const STAT = { group: 2, faultsOfChildren: 8 };

/** Whether this process has a child, or leads a group in which one has left others behind. Only Linux tells. */
export function hasCompany(): boolean {
  if (childrenOf(process.pid).length > 0) return true;
  const own = String(process.pid);
  const hadChildren = Number(statOf(own)[STAT.faultsOfChildren]) > 0;
  return (
    hadChildren && readdirSync("/proc").some((pid) => /^\d/.test(pid) && pid !== own && statOf(pid)[STAT.group] === own)
  );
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
    spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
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
  return familyOf(pid).reduce((sum, member) => sum + (statusBytes(member, "VmRSS") ?? 0), 0);
}

/** On Linux maxRSS starts at the parent's size, so the process's own mark is read where there is one. */
export function ownPeakMemoryBytes(): number {
  return statusBytes(process.pid, "VmHWM") ?? process.resourceUsage().maxRSS * 1024;
}
