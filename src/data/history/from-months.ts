import { type Graph, sortRow } from "../../model/graph.js";
import { BEFRIEND, Events, type History, JOIN, PERIOD } from "../../model/replay/history.js";
import { orderByKey } from "../generators/draws.js";
import { numbersOf } from "./order.js";

/**
 * Users join at the first instant of their month, and a friendship forms once both are there. This needs no sorting by
 * time, and leaves each user's friends in order, which keeps the snapshots of a large graph cheap.
 */
export function historyOfMonths(graph: Graph, joinMonth: Uint16Array, bounds: Float64Array): History {
  const { userCount, edgeCount, offsets, neighbours } = graph;
  const monthCount = bounds.length - 1;
  const arrivals = orderByKey(Int32Array.from(joinMonth), monthCount);
  const numbers = numbersOf(arrivals, userCount);
  const events = new Events(monthCount + userCount + edgeCount);
  for (let month = 0, arrived = 0; month < monthCount; month++) {
    const [time, firstNewcomer] = [bounds[month], arrived];
    events.add(PERIOD, time);
    while (arrived < userCount && joinMonth[arrivals[arrived]] === month) events.add(JOIN, time, arrived++);
    for (let user = firstNewcomer; user < arrived; user++) {
      const first = events.length;
      for (let at = offsets[arrivals[user]], end = offsets[arrivals[user] + 1]; at < end; at++)
        if (numbers[neighbours[at]] < user) events.add(BEFRIEND, time, user, numbers[neighbours[at]]);
      sortRow(events.others, first, events.length);
    }
  }
  return { events, arrivals, bounds };
}
