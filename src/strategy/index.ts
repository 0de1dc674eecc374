// Published as cosplay-bench/strategy: all that a strategy, built-in or not, may import.

export { leastAssignment } from "../analysis/assignment.js";
export { InputError } from "../errors.js";
export { replicaCosts } from "../model/costs/replica-costs.js";
export { type Cost, type Score, scorePlacement } from "../model/costs/score.js";
export { degree, type Graph } from "../model/graph.js";
export { closedNeighbourhoods, type Sets } from "../model/neighbourhoods.js";
export { portableMath } from "../model/numbers/portable-math.js";
export { type Random, randomOrder, shuffle } from "../model/numbers/random.js";
export type { Problem } from "../model/problem.js";
export { type QosRequirement, type Tiers, tiersOf } from "../model/requirements/qos.js";
export { type Demands, demandsOf, type Ties, tiesOf } from "../model/slaves/demands.js";
export type { Reads } from "../model/slaves/read-log.js";
export type { Placement } from "../model/slaves/replicas.js";
export { CapacityPrices } from "../search/capacity/prices.js";
export { repairAnswer } from "../search/fair-form.js";
export { PlacementState } from "../search/placement-state.js";
export { QosPrices } from "../search/qos-prices.js";
export { Relaxation } from "../search/relaxation/relaxation.js";
export { renumberByCommunity, renumberByDegree } from "../search/renumber.js";
export { repairQos } from "../search/repair.js";
export { type BuiltInAnswer, runBuiltIn } from "./built-in.js";
export type { Counters, ListedSlaves, OptionSpec, OptionSpecs, StrategyContext, StrategyResult } from "./contract.js";
export { defineStrategy, type OnlineStrategy, type Strategy } from "./define.js";
export { type ExternalCommand, type FollowingCommand, followCommand, runCommand } from "./external/run-command.js";
export type { EventHandler, EventKind, FollowContext, NetworkEvent, Present, Repair, Service } from "./online.js";
export { type PartRoom, partRoom } from "./part-room.js";
