// Kabiljo, Karrer, Pundir, Pupyrev and Shalita, "Social Hash Partitioner: A Scalable Distributed Hypergraph
// Partitioner", PVLDB 10(11), 2017, with the settings of the authors' code. Decided: any number of parts, queries
// weighted by storage plus traffic cost, and exact pairs where the code matches histograms of gains.
import { defineStrategy, renumberByDegree, shuffle } from "cosplay-bench/strategy";
import { fillEvenly } from "../even-parts.js";
import { exchange, splitBySide } from "./exchange.js";
import { Fanout } from "./fanout.js";

/** The paper's p. */
const FANOUT_PROBABILITY = 0.5;
const MOVE_PROBABILITY = 0.8;

export default defineStrategy({
  name: "shp",
  description:
    "Social Hash Partitioner (Kabiljo et al., 2017): recursive bisection by swaps that lower expected fanout.",
  improvesExisting: false,
  respectsQos: false,
  respectsCapacity: true,
  partitions: true,
  balanced: true,
  ignores: ["minSlaves", "beta", "qos", "existing"],
  options: {
    rounds: { type: "integer", default: 20, min: 1, description: "Rounds of swaps in each bisection." },
  },
  place({ problem: original, random, options, deadline, progress, bestSoFar }) {
    bestSoFar?.(fillEvenly(original));
    const { problem, restore } = renumberByDegree(original, random);
    const { userCount, cloudCount, capacity } = problem;
    const fanout = new Fanout(problem, FANOUT_PROBABILITY);
    const gains = new Float64Array(userCount);
    const parts = new Uint8Array(userCount);
    let moves = 0;
    let cutShort = false;

    const shareOf = (from: number, to: number): number =>
      capacity?.slice(from, to).reduce((sum, limit) => sum + limit, 0) ?? to - from;

    /** Spreads a group over the parts from `from` up to but not including `to`. */
    function divide(group: Int32Array, from: number, to: number): void {
      if (to - from === 1 || group.length === 0) {
        for (const user of group) parts[user] = from;
        progress(to / cloudCount);
        return;
      }
      const middle = from + Math.ceil((to - from) / 2);
      const shares = [shareOf(from, middle), shareOf(middle, to)];
      const firstSize = Math.ceil((group.length * shares[0]) / (shares[0] + shares[1]));
      const limits = capacity ? shares : [firstSize, group.length - firstSize];
      const drawn = group.slice();
      shuffle(drawn, random);
      for (let index = 0; index < drawn.length; index++) fanout.sides[drawn[index]] = index < firstSize ? 0 : 1;

      if (!cutShort) fanout.begin(group, [middle - from, to - middle]);
      for (let round = 0; round < options.rounds; round++) {
        cutShort ||= performance.now() >= deadline;
        if (cutShort) break;
        fanout.computeGains(group, gains);
        moves += exchange(fanout, group, gains, limits, MOVE_PROBABILITY, random);
      }
      const [first, second] = splitBySide(group, fanout.sides);
      divide(first, from, middle);
      divide(second, middle, to);
    }

    divide(Int32Array.from(parts.keys()), 0, cloudCount);
    return { masters: restore(parts), counters: { moves }, cutShort };
  },
});
