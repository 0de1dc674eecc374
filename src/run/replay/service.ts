// An online strategy's view of its ledger. It hands out only numbers and copies, since the size of an array would tell
// of the future, and it checks every argument, since nobody has compiled a plug-in.
import { InputError } from "../../errors.js";
import { privateCopy } from "../../model/numbers/shared-memory.js";
import { NOWHERE } from "../../model/replay/arrangement.js";
import type { Ledger } from "../../model/replay/ledger.js";
import type { CostMode } from "../../model/replay/period-costs.js";
import { placeReplicas } from "../../model/slaves/replicas.js";
import type { Present, Service } from "../../strategy/online.js";
import { checkAnswer, show } from "../workers/check-answer.js";
import { Advice } from "./advice.js";
import type { Moves } from "./moves.js";
import type { Stage } from "./stage.js";

function presentOf(stage: Stage, ledger: Ledger, moves: Moves, mode: CostMode): Present | undefined {
  if (!stage.isPlaceable([ledger])) return undefined;
  const [problem, { users }, { index }] = [stage.problemOf(ledger, mode), stage.snapshot(), stage.replay];
  const { cloudCount, choosesSlaves } = ledger.rules;
  return {
    problem: privateCopy(problem),
    users: users.slice(),
    adopt(answer) {
      if (stage.replay.index !== index)
        throw new RangeError("adopt() came after a later event: ask for service.present() again");
      const checked = checkAnswer(answer, problem);
      if (typeof checked === "string") throw new TypeError(`for adopt() it ${checked}`);
      if (!moves.moveAllTo(users, checked.masters)) return false;
      if (!choosesSlaves) return true;
      const { held } = placeReplicas(problem, checked.masters, checked.slaves);
      for (let at = 0; at < held.length; at++)
        moves.keepSlave(users[Math.floor(at / cloudCount)], at % cloudCount, held[at] === 1);
      return true;
    },
  };
}

export function createService(stage: Stage, ledger: Ledger, moves: Moves, mode: CostMode): Service {
  const { replay } = stage;
  const { network } = replay;
  const { starts, ends, friends } = network;
  const { arrangement, prices, settled } = ledger;
  const { masters, headroom } = arrangement;
  const { cloudCount, minSlaves, choosesSlaves, preferences, beta, readCost = 0 } = ledger.rules;
  const { storageCost, trafficCost } = stage.costs[mode];
  const { horizon: usualHorizon = 1 } = stage.scenario.settings;
  const advice = new Advice(stage, ledger, moves, mode);

  function isHere(user: number): boolean {
    if (Number.isInteger(user) && user >= 0 && user < network.arrivedCount) return masters[user] !== NOWHERE;
    throw new RangeError(`there is no user ${show(user)}: ${network.arrivedCount} have arrived, numbered from 0`);
  }
  function checked(cloud: number): number {
    if (Number.isInteger(cloud) && cloud >= 0 && cloud < cloudCount) return cloud;
    throw new RangeError(`there is no cloud ${show(cloud)}: the clouds are 0 to ${cloudCount - 1}`);
  }
  const areHere = (user: number, cloud: number): boolean => isHere(user) && checked(cloud) === cloud;
  function keepSlave(user: number, cloud: number, isKept: boolean): boolean {
    if (choosesSlaves) return areHere(user, cloud) && moves.keepSlave(user, cloud, isKept);
    throw new InputError(
      "It chooses slaves, but here they follow from the masters: each user is on every friend's cloud.",
      {
        cure: "Give --read-cost, or have it copy and drop only where service.choosesSlaves is true.",
      },
    );
  }

  return {
    cloudCount,
    minSlaves,
    choosesSlaves,
    refusesMoves: ledger.rules.refusesMoves === true,
    horizon: usualHorizon,
    get userCount() {
      return network.userCount;
    },
    get edgeCount() {
      return network.edgeCount;
    },
    get arrivedCount() {
      return network.arrivedCount;
    },
    get periodsPassed() {
      return replay.period < 0 ? 0 : replay.period + replay.moment;
    },
    get isAboutToSettle() {
      return replay.isAboutToSettle;
    },
    isPresent: (user) => network.isPresent[user] === 1,
    friends(user) {
      const list = new Array<number>(isHere(user) ? ends[user] - starts[user] : 0);
      for (let at = 0, first = starts[user]; at < list.length; at++) list[at] = friends[first + at];
      return list;
    },
    degree: (user) => (isHere(user) ? ends[user] - starts[user] : 0),
    master: (user) => (isHere(user) ? masters[user] : -1),
    rank(user, cloud) {
      isHere(user);
      return preferences.indexOf(checked(cloud), user * cloudCount) - user * cloudCount;
    },
    tier(user, cloud) {
      isHere(user);
      return ledger.rules.requirement.tiers[user * cloudCount + checked(cloud)];
    },
    holds: (user, cloud) => areHere(user, cloud) && ledger.willHold(user, cloud),
    load: (cloud) => headroom.loads[checked(cloud)],
    room: (cloud) => headroom.room(checked(cloud)),
    storageCost: (user) => (isHere(user) ? storageCost[user] : 0),
    trafficCost: (user) => (isHere(user) ? trafficCost[user] : 0),
    slaveCost: (user, cloud) =>
      areHere(user, cloud) ? prices.toKeep(storageCost[user], trafficCost[user], masters[user], cloud) : 0,
    copyCost(user, cloud) {
      if (!areHere(user, cloud)) return 0;
      const source = settled.masters[user] === NOWHERE ? masters[user] : settled.masters[user];
      return beta * storageCost[user] * prices.toSend(source, cloud);
    },
    readCost: (user, cloud) => (areHere(user, cloud) ? readCost * prices.toRead(masters[user], cloud) : 0),
    saving(user, cloud, horizon = usualHorizon) {
      if (!(horizon > 0)) throw new RangeError(`the horizon ${show(horizon)} is not a number above 0`);
      return areHere(user, cloud) ? advice.saving(user, cloud, horizon) : 0;
    },
    allows: (user, cloud) => areHere(user, cloud) && ledger.allows(user, cloud),
    move: (user, cloud) => areHere(user, cloud) && moves.move(user, cloud),
    moveTogether(pairs) {
      // Of several clouds for one user, the last counts.
      const goals = [...new Map(pairs)];
      if (!goals.every(([user, cloud]) => areHere(user, cloud))) return false;
      const movers = goals.filter(([user, cloud]) => masters[user] !== cloud);
      return moves.moveTogether(
        movers.map(([user]) => user),
        movers.map(([, cloud]) => cloud),
      );
    },
    copy: (user, cloud) => keepSlave(user, cloud, true),
    drop: (user, cloud) => keepSlave(user, cloud, false),
    present: () => presentOf(stage, ledger, moves, mode),
  };
}
