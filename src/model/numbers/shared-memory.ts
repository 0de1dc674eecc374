interface TypedArrayType<T> {
  new (buffer: SharedArrayBuffer): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** A zeroed typed array that worker threads see without a copy. */
export function sharedArray<T>(type: TypedArrayType<T>, length: number): T {
  return new type(new SharedArrayBuffer(length * type.BYTES_PER_ELEMENT));
}

export function sharedCopy<T extends { set(values: ArrayLike<number>): void }>(
  type: TypedArrayType<T>,
  values: ArrayLike<number>,
): T {
  const copy = sharedArray(type, values.length);
  copy.set(values);
  return copy;
}

/** A deep copy of plain data, with each typed array replaced. */
export function mapArrays<T>(value: T, replace: (array: Uint8Array) => unknown): T {
  if (ArrayBuffer.isView(value)) return replace(value as unknown as Uint8Array) as T;
  if (Array.isArray(value)) return value.map((item) => mapArrays(item, replace)) as T;
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, mapArrays(item, replace)])) as T;
}

/** Unlike structuredClone, it shares no memory with the original, and holds nothing beyond the ends of its arrays. */
export const privateCopy = <T>(value: T): T => mapArrays(value, (array) => array.slice());
