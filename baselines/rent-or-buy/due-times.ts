interface Entry<Item> {
  readonly time: number;
  readonly item: Item;
}

/** Items that fall due, earliest first. A binary heap. */
export class DueTimes<Item> {
  private readonly heap: Entry<Item>[] = [];

  add(time: number, item: Item): void {
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && heap[(at - 1) >> 1].time > time; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = { time, item };
  }

  /** Removes and returns one that is due by then, if there is any. */
  takeDue(now: number): Item | undefined {
    const { heap } = this;
    if (heap.length === 0 || heap[0].time > now) return undefined;
    const { item } = heap[0];
    const last = heap.pop() as Entry<Item>;
    if (heap.length === 0) return item;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1].time < heap[child].time) child++;
      if (heap[child].time >= last.time) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return item;
  }
}
