// What some objects held at one moment, to tell later whether any of them has changed.

export const isObject = (value: unknown): value is object =>
  typeof value === "function" || (typeof value === "object" && value !== null);

/** Its prototype and its own properties. No getter is called. */
export function visibleParts(object: object): unknown[] {
  const parts: unknown[] = [Object.getPrototypeOf(object), Object.isExtensible(object)];
  for (const key of Reflect.ownKeys(object)) {
    const { value, get, set, writable } = Object.getOwnPropertyDescriptor(object, key) as PropertyDescriptor;
    parts.push(key, get ?? value, set ?? writable);
  }
  return parts;
}

export class Snapshot {
  private readonly parts = new Map<object, unknown[]>();

  /** Covers all that can be reached from the roots through `partsOf`, up to the objects that are `beyond` it. */
  constructor(
    roots: readonly unknown[],
    private readonly partsOf: (object: object) => unknown[],
    beyond: (object: object) => boolean,
  ) {
    const waiting = [...roots];
    while (waiting.length > 0) {
      const next = waiting.pop();
      if (!isObject(next) || this.parts.has(next) || beyond(next)) continue;
      const parts = partsOf(next);
      this.parts.set(next, parts);
      for (const part of parts) if (isObject(part)) waiting.push(part);
    }
  }

  has(object: object): boolean {
    return this.parts.has(object);
  }

  holds(): boolean {
    for (const [object, before] of this.parts) {
      const now = this.partsOf(object);
      if (now.length !== before.length) return false;
      for (let at = 0; at < now.length; at++) if (!Object.is(now[at], before[at])) return false;
    }
    return true;
  }
}
