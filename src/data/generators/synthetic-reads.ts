// Two periods of reads for any graph. docs/method/synthetic-data.md says what the constants were fitted to.
import { InputError } from "../../errors.js";
import { degree, type Graph } from "../../model/graph.js";
import { exp } from "../../model/numbers/portable-math.js";
import { createRandom, type Random } from "../../model/numbers/random.js";
import { type ReadCounts, type SplitReads, summed } from "../../model/slaves/read-log.js";
import { PairCounts } from "../reads/pair-counts.js";
import { standardNormal } from "./draws.js";

/** The share of friendships that are alive, and their median reads in a period and direction. */
const ALIVE = 0.48;
const MEDIAN = 0.49;
/** Log-normal spreads: of a friendship's strength, and of its change by period and by direction. */
const SPREAD = { strength: 0.88, period: 1.24, direction: 0.75 };
/** The share of those ties that go to a friend's friend instead. */
const STRANGERS = 0.03;
const SMALL_MEAN = 30;

function poisson(mean: number, random: Random): number {
  if (mean > SMALL_MEAN) return Math.max(0, Math.round(mean + Math.sqrt(mean) * standardNormal(random)));
  let count = 0;
  for (let left = random() * exp(mean), term = 1; left > term && term > 0; term *= mean / ++count) left -= term;
  return count;
}

function drawPeriods(graph: Graph): ReadCounts[] {
  const { userCount, offsets, neighbours } = graph;
  const random = createRandom("reads");
  const periods = [new PairCounts(), new PairCounts()];
  const factor = (spread: number): number => exp(spread * standardNormal(random));
  for (let user = 0; user < userCount; user++) {
    for (let at = offsets[user]; at < offsets[user + 1]; at++) {
      const friend = neighbours[at];
      if (friend < user || random() >= ALIVE) continue;
      const further =
        random() < STRANGERS ? neighbours[offsets[friend] + Math.floor(random() * degree(graph, friend))] : friend;
      const other = further === user ? friend : further;
      const [strength, lean] = [MEDIAN * factor(SPREAD.strength), factor(SPREAD.direction)];
      for (const period of periods) {
        const mean = strength * factor(SPREAD.period);
        const [there, back] = [poisson(mean * lean, random), poisson(mean / lean, random)];
        if (there > 0) period.add(user, other, there);
        if (back > 0) period.add(other, user, back);
      }
    }
  }
  const places = new Int32Array(userCount).map((_, user) => user);
  return periods.map((period) => period.toRows(places, userCount));
}

/** Any `billFrom` parts the two periods. */
export function syntheticReads(graph: Graph, billFrom?: string): SplitReads {
  const [planned, billed] = drawPeriods(graph);
  if (Math.min(planned.readers.length, billed.readers.length) === 0)
    throw new InputError("There are too few friendships to make up reads for.");
  return billFrom === undefined
    ? { planned: summed(planned, billed), synthetic: true }
    : { planned, billed, billFrom, synthetic: true };
}
