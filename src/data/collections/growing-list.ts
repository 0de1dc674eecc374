type Numbers = Int32Array | Float64Array | Float32Array | Uint8Array;

/** A typed array for a number of values that only the end of a file tells. */
export class GrowingList<Items extends Numbers> {
  items: Items;
  length = 0;

  constructor(private readonly type: new (length: number) => Items) {
    this.items = new type(1024);
  }

  /** Makes room for `count` more values. */
  reserve(count: number): void {
    if (this.length + count <= this.items.length) return;
    // Room that is never written takes no memory, while every copy takes time, so it grows by a lot.
    const larger = new this.type(Math.max(this.length + count, Math.min(4 * this.length, this.length + 2 ** 28)));
    larger.set(this.values);
    this.items = larger;
  }

  push(value: number): void {
    if (this.length === this.items.length) this.reserve(1);
    this.items[this.length++] = value;
  }

  append(values: ArrayLike<number>): void {
    this.reserve(values.length);
    this.items.set(values, this.length);
    this.length += values.length;
  }

  get values(): Items {
    return this.items.subarray(0, this.length) as Items;
  }
}
