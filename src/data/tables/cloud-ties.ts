// Distance cannot rank clouds at the same place, so the order of their list does.
import { groupBy } from "../../group-by.js";
import type { Cloud } from "../../model/dataset.js";
import type { ReadOptions } from "../reading/read-options.js";
import { counted, shown, shownList } from "../reading/wording.js";

/** What to tell a user whose preferences come from distance. Absent where no clouds share a place. */
export function describeCloudTies(clouds: readonly Cloud[]): string | undefined {
  if (clouds.some(({ lat }) => lat === undefined)) return undefined;
  const places = [...groupBy(clouds, ({ lat, lon }) => `${lat},${lon}`).values()].filter(({ length }) => length > 1);
  if (places.length === 0) return undefined;
  const losers = places.flat().length - places.length;
  const [winner, ...others] = places[0].map(({ name }) => name);
  return [
    `${losers} of the ${clouds.length} clouds ${losers === 1 ? "has" : "have"} the coordinates of an earlier one, at ${counted(places.length, "place")}.`,
    `Distance cannot rank them, so users prefer the one listed first, such as ${shown(winner)} over ${shownList(others, 3)}.`,
    "To decide it yourself, give --clouds a file with distinct coordinates or in another order, or give users latencies or preferences.",
  ].join(" ");
}

/** A command may load many datasets with the same clouds. */
const told = new WeakMap<object, string>();

export function warnOfCloudTies(clouds: readonly Cloud[], { warn }: ReadOptions): void {
  const message = describeCloudTies(clouds);
  if (warn === undefined || message === undefined || told.get(warn) === message) return;
  told.set(warn, message);
  warn(message);
}
