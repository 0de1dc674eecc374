import { DOLLARS_PER_GIGABYTE } from "../../model/costs/paper-prices.js";
import type { Activity } from "../../model/dataset.js";
import { degree, type Graph } from "../../model/graph.js";
import { exp, log, pow } from "../../model/numbers/portable-math.js";
import type { Random } from "../../model/numbers/random.js";
import { sharedArray } from "../../model/numbers/shared-memory.js";
import { orderByKey, standardNormal } from "./draws.js";
import type { Shape } from "./shape.js";

const MONTH_COUNT = 48;
const SLOW_MONTHS = 16;
const MONTHLY_GROWTH = 1.15;
/** Users join in the order of their log degree, blurred by a normal draw of this deviation. */
const JOINING_BLUR = 2;
const JOINING_KEYS = 4096;
const KEYS_PER_UNIT = 100;
/** The median monthly volume of a user with one friend. It scales every cost alike. */
const BASE_GIGABYTES = 0.01;
/** Nobody writes more than this many deviations above the median, lest a few users decide a small dataset's costs. */
const MOST_DEVIATIONS = 2.5;
/** A month's volume is the usual one times a burst, drawn from a Weibull law with this shape, and mean 1. */
const BURST_SHAPE = 0.7;
const BURST_BITS = 12;

/** Linear at first, then exponential. */
function shareJoinedBy(month: number): number {
  const slowMonthsLeft = Math.max(0, SLOW_MONTHS - 1 - month);
  return (1 - slowMonthsLeft / SLOW_MONTHS) * pow(MONTHLY_GROWTH, month + slowMonthsLeft + 1 - MONTH_COUNT);
}

function drawJoinMonths(graph: Graph, random: Random): Uint16Array {
  const keys = new Int32Array(graph.userCount).map((_, user) => {
    const eagerness = log(1 + degree(graph, user)) + JOINING_BLUR * standardNormal(random);
    return Math.max(0, Math.min(JOINING_KEYS - 1, JOINING_KEYS / 2 - Math.round(KEYS_PER_UNIT * eagerness)));
  });
  const order = orderByKey(keys, JOINING_KEYS);
  const joinMonth = new Uint16Array(graph.userCount);
  for (let month = 0, joined = 0; month < MONTH_COUNT; month++) {
    for (const due = shareJoinedBy(month) * graph.userCount; joined < due; joined++) joinMonth[order[joined]] = month;
  }
  return joinMonth;
}

/** A burst is a hash of user and month, so any month can be had without storing or drawing the others. */
function burstsOf(salt: number): (user: number, month: number) => number {
  const count = 1 << BURST_BITS;
  const quantiles = new Float64Array(count).map((_, at) => pow(-log((at + 0.5) / count), 1 / BURST_SHAPE));
  const mean = quantiles.reduce((sum, value) => sum + value) / count;
  const bursts = quantiles.map((value) => value / mean);
  return (user, month) => {
    let hash = (Math.imul(user, MONTH_COUNT) + month) ^ salt;
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    hash = Math.imul(hash ^ (hash >>> 16), 0x9e3779b1);
    return bursts[hash >>> (32 - BURST_BITS)];
  };
}

export interface Growth {
  readonly activity: Activity;
  readonly storageCost: Float64Array;
  readonly trafficCost: Float64Array;
}

/** Who joins when and writes how much. The costs are those of the last month, in dollars. */
export function drawGrowth(graph: Graph, { volumeExponent, volumeSpread }: Shape, random: Random): Growth {
  const { userCount } = graph;
  const joinMonth = drawJoinMonths(graph, random);
  const burst = burstsOf(Math.floor(random() * 2 ** 31));
  const usual = new Float64Array(userCount);
  const storageCost = sharedArray(Float64Array, userCount);
  const trafficCost = sharedArray(Float64Array, userCount);
  for (let user = 0; user < userCount; user++) {
    const temperament = exp(volumeSpread * Math.min(MOST_DEVIATIONS, standardNormal(random)));
    usual[user] = BASE_GIGABYTES * pow(Math.max(1, degree(graph, user)), volumeExponent) * temperament;
    let stored = 0;
    for (let month = joinMonth[user]; month < MONTH_COUNT; month++) stored += usual[user] * burst(user, month);
    storageCost[user] = DOLLARS_PER_GIGABYTE.storage * stored;
    trafficCost[user] = DOLLARS_PER_GIGABYTE.traffic * (usual[user] * burst(user, MONTH_COUNT - 1));
  }
  const written = (month: number, gigabytes: Float64Array): void => {
    for (let user = 0; user < userCount; user++) {
      gigabytes[user] = month < joinMonth[user] ? 0 : usual[user] * burst(user, month);
    }
  };
  return { activity: { monthCount: MONTH_COUNT, joinMonth, written }, storageCost, trafficCost };
}
