import { counted, shown } from "../../reading/wording.js";
import { TextLinesReader } from "./text-lines.js";

/** KONECT's dynamic networks: "one other +1 time" adds an edge, and −1 removes it. The last state is read. */
export class EdgeEventsReader extends TextLinesReader {
  /** Per user and friend, the latest event. */
  private readonly latest: Map<number, { time: number; adds: boolean }>[] = [];
  private isDirected = false;
  private eventCount = 0;
  private stated?: { readonly count: number; readonly line: number };

  protected readLine(text: string): void {
    if (/^[%#]/.test(text)) {
      this.isDirected ||= /^%\s*asym\b/.test(text);
      const count = /^%\s*(\d+)\s+\d+\s+\d+$/.exec(text)?.[1];
      if (count !== undefined) this.stated = { count: Number(count), line: this.line };
      return;
    }
    const [one, other, change = "1", time = "0"] = text.split(/\s+/);
    if (other === undefined || Math.abs(Number(change)) !== 1 || Number.isNaN(Number(time))) {
      throw this.error(`An event is two users, +1 or -1, and a time, not ${shown(text)}.`);
    }
    const ends = [this.user(one), this.user(other)];
    const [user, friend] = this.isDirected || ends[0] < ends[1] ? ends : ends.reverse();
    this.eventCount++;
    this.latest[user] ??= new Map();
    if ((this.latest[user].get(friend)?.time ?? -Infinity) > Number(time)) return;
    this.latest[user].set(friend, { time: Number(time), adds: Number(change) > 0 });
  }

  protected override finish(): void {
    const { raw, stated, eventCount } = this;
    if (stated !== undefined && eventCount < stated.count)
      raw.miscounted("events", stated.count, eventCount, stated.line);
    let removed = 0;
    for (const [user, events] of this.latest.entries()) {
      for (const [friend, { adds }] of events ?? []) {
        if (adds) raw.addEdge(user, friend, this.line);
        else removed++;
      }
    }
    if (removed > 0) raw.notes.add(`left out ${counted(removed, "edge")} that the file removes`);
  }
}
