import { BEFRIEND, Events, JOIN, LEAVE, PERIOD, UNFRIEND } from "../../src/model/replay/history.js";
import { Ledger } from "../../src/model/replay/ledger.js";
import { ledgerRulesOf } from "../../src/model/replay/ledger-rules.js";
import { Replay } from "../../src/model/replay/replay.js";
import { resolveSettings } from "../../src/model/resolve-settings.js";

const KINDS = { unfriend: UNFRIEND, leave: LEAVE, period: PERIOD, join: JOIN, befriend: BEFRIEND };
export const kindName = (kind) => Object.keys(KINDS).find((name) => KINDS[name] === kind);

/** From a list of `[kind, time, user, other]`. */
export function eventsFrom(list) {
  const events = new Events(list.length);
  for (const [kind, ...rest] of list) events.add(KINDS[kind], ...rest);
  return events;
}

/** Each event as a line, with the dataset's ids. */
export function linesOf({ events, arrivals }, ids, showTime = String) {
  return Array.from(events.kinds, (kind, at) => {
    const users = [events.users[at], events.others[at]].filter((user) => user >= 0);
    return [showTime(events.times[at]), kindName(kind), ...users.map((user) => ids.at(arrivals[user]))].join(" ");
  });
}

export function startReplay(dataset, history, settings, terms) {
  const replay = new Replay(history);
  const rules = ledgerRulesOf(dataset, history.arrivals, resolveSettings(settings, dataset.clouds.length), terms);
  return { replay, ledger: new Ledger(replay.network, rules) };
}
