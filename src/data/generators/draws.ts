import { cos, log } from "../../model/numbers/portable-math.js";
import type { Random } from "../../model/numbers/random.js";

export function standardNormal(random: Random): number {
  return Math.sqrt(-2 * log(1 - random())) * cos(2 * Math.PI * random());
}

/** The indices of `keys`, lowest key first, by counting. Keys are whole numbers below `keyCount`. */
export function orderByKey(keys: Int32Array, keyCount: number): Int32Array {
  const next = new Int32Array(keyCount + 1);
  for (let index = 0; index < keys.length; index++) next[keys[index] + 1]++;
  for (let key = 0; key < keyCount; key++) next[key + 1] += next[key];
  const order = new Int32Array(keys.length);
  for (let index = 0; index < keys.length; index++) order[next[keys[index]]++] = index;
  return order;
}
