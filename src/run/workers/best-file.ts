// A busy process cannot be relied on to flush a message, so its best placements so far go through files.
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Report, Reports } from "./reports.js";

const PREFIX = "best-in-slot-";
const TIME_BYTES = 8;

const namesIn = (folder: string): string[] =>
  existsSync(folder) ? readdirSync(folder).filter((name) => name.startsWith(PREFIX)) : [];

export function writeBest(folder: string, { masters, seconds, slot }: Report): void {
  const time = Buffer.alloc(TIME_BYTES);
  time.writeDoubleLE(seconds);
  writeFileSync(join(folder, "best.partial"), Buffer.concat([time, masters]));
  renameSync(join(folder, "best.partial"), join(folder, PREFIX + slot));
}

export function readBest(folder: string): Report[] {
  const reports = new Reports();
  for (const name of namesIn(folder)) {
    const bytes = readFileSync(join(folder, name));
    const masters = new Uint8Array(bytes.subarray(TIME_BYTES));
    reports.add({ masters, seconds: bytes.readDoubleLE(), slot: Number(name.slice(PREFIX.length)) });
  }
  return reports.list();
}

export function forgetBest(folder: string): void {
  for (const name of namesIn(folder)) rmSync(join(folder, name), { force: true });
}
