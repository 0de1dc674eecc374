import seedrandom from "seedrandom";

/** Returns a number in [0, 1), like Math.random, but repeatably. */
export type Random = () => number;

/** Different labels give unrelated streams: `createRandom("run", 3)`. */
export function createRandom(...labels: (string | number)[]): Random {
  return seedrandom.alea(labels.join("/"));
}

export function shuffle(items: { length: number; [index: number]: number }, random: Random): void {
  for (let last = items.length - 1; last > 0; last--) {
    const pick = Math.floor(random() * (last + 1));
    const item = items[pick];
    items[pick] = items[last];
    items[last] = item;
  }
}

/** The numbers 0..count − 1, shuffled. */
export function randomOrder(count: number, random: Random): Int32Array {
  const order = new Int32Array(count);
  for (let index = 0; index < count; index++) order[index] = index;
  shuffle(order, random);
  return order;
}
