import { orderByKey } from "../generators/draws.js";

export const indicesBelow = (count: number): Int32Array => new Int32Array(count).map((_, at) => at);

/** Indices into `times`, earliest first. Those of one instant keep their order. */
export function inOrderOfTime(indices: Int32Array, times: Float64Array): Int32Array {
  if (indices.every((index, at) => at === 0 || times[indices[at - 1]] <= times[index])) return indices;
  const sorted = new Float64Array(indices.length).map((_, at) => times[indices[at]]).sort();
  const ranks = indices.map((index) => {
    let low = 0;
    for (let high = sorted.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (sorted[middle] < times[index]) low = middle + 1;
      else high = middle;
    }
    return low;
  });
  return orderByKey(ranks, ranks.length).map((at) => indices[at]);
}

/** The place of each of the dataset's users in the order of arrival. */
export function numbersOf(arrivals: Int32Array, userCount: number): Int32Array {
  const numbers = new Int32Array(userCount);
  for (let at = 0; at < arrivals.length; at++) numbers[arrivals[at]] = at;
  return numbers;
}
