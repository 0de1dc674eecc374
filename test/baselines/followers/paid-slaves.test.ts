import { expect, test } from "vitest";
import hada from "../../../baselines/hada/online.js";
import spar from "../../../baselines/spar/index.js";
import fennel from "../../../baselines/streaming/fennel.js";
import ldg from "../../../baselines/streaming/ldg.js";
import { range } from "../../support/naive.js";
import { follow, presentUsers, randomScenario } from "./world.js";

const OPTIONS = { balance: "quotient" };

/** Users 0 and 1 read each other so often in the first period that a slave of either pays. */
function withReads(scenario) {
  const reads = { pairs: Int32Array.of(0, 1, 1, 0), times: new Float64Array(2), counts: Float64Array.of(1e3, 1e3) };
  return { ...scenario, history: { ...scenario.history, reads } };
}

test.each([spar, hada, ldg, fennel])(
  "under a read cost $name makes the same moves, with just the slaves that the last period's reads pay for",
  async (strategy) => {
    let paidSlaves = 0;
    for (const seed of range(8)) {
      // On the paper's terms the requirement is missed, and taking slaves must not repair it.
      const terms = { fair: false, minSlaves: 0, qosLower: undefined };
      const scenario = withReads(randomScenario(seed, { ...terms, readCost: 1, readSmoothing: 0 }));
      const trail = [];
      await follow(strategy, scenario, OPTIONS, ({ kind, time }, service) => {
        if (kind !== "read") trail.push(range(service.arrivedCount).map(service.master).join());
        if (!service.isAboutToSettle || service.arrivedCount === 0) return;
        const slaves = presentUsers(service).flatMap((user) =>
          range(service.cloudCount)
            .filter((cloud) => cloud !== service.master(user) && service.holds(user, cloud))
            .map((cloud) => [user, cloud]),
        );
        const masters = [0, 1].map(service.master);
        const areApart = !masters.includes(-1) && masters[0] !== masters[1];
        if (kind === "period" && time === 4) {
          expect(slaves).toEqual(areApart ? [0, 1].map((user) => [user, masters[1 - user]]) : []);
          paidSlaves += slaves.length;
        }
        expect(slaves.filter(([user]) => user > 1 || time < 4 || time > 7)).toEqual([]);
      });
      expect(trail).toEqual((await follow(strategy, randomScenario(seed, terms), OPTIONS)).trail);
    }
    expect(paidSlaves).toBeGreaterThan(0);
  },
);
