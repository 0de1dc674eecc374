import { Events, KIND_NAMES } from "../../src/model/replay/history.js";

export const kindName = (kind) => KIND_NAMES[kind];

/** From a list of `[kind, time, user, other]`. */
export function eventsFrom(list) {
  const events = new Events(list.length);
  for (const [kind, ...rest] of list) events.add(KIND_NAMES.indexOf(kind), ...rest);
  return events;
}

/** Each event as a line, with the dataset's ids. */
export function linesOf({ events, arrivals }, ids, showTime = String) {
  return Array.from(events.kinds, (kind, at) => {
    const users = [events.users[at], events.others[at]].filter((user) => user >= 0);
    return [showTime(events.times[at]), kindName(kind), ...users.map((user) => ids.at(arrivals[user]))].join(" ");
  });
}

export const onlineStrategy = (follow, declared = {}) => ({
  name: "follower",
  improvesExisting: true,
  respectsQos: false,
  follow,
  ...declared,
});
