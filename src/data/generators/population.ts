import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Homes } from "../../model/dataset.js";
import { type Random, shuffle } from "../../model/numbers/random.js";
import { sharedArray } from "../../model/numbers/shared-memory.js";
import { packageRoot } from "../../package-info.js";

const SCATTER_DEGREES = 0.3;
const STEPS_PER_DEGREE = 1000;

function readCells(): number[][] {
  const lines = readFileSync(join(packageRoot, "datasets/us-population.csv"), "utf8").split("\n");
  return lines.filter((line) => /^\d/.test(line)).map((line) => line.split(",").map(Number));
}

/**
 * Gives homes that follow the population of the United States. Users who are close in `order` become neighbours,
 * and then all but `localShare` of them trade homes at random, which leaves the population of every place as it was.
 */
export function settleUsers(order: Int32Array, localShare: number, random: Random): Homes {
  const movers = order.map((_, place) => place).filter(() => random() >= localShare);
  const arrivals = movers.map((place) => order[place]);
  shuffle(arrivals, random);
  const residents = order.slice();
  for (let index = 0; index < movers.length; index++) residents[movers[index]] = arrivals[index];

  const cells = readCells();
  const peoplePerUser = cells.reduce((sum, [, , people]) => sum + people, 0) / order.length;
  const near = (degrees: number): number =>
    Math.round((degrees + SCATTER_DEGREES * (random() - 0.5)) * STEPS_PER_DEGREE) / STEPS_PER_DEGREE;
  const lat = sharedArray(Float64Array, order.length);
  const lon = sharedArray(Float64Array, order.length);
  let cell = 0;
  let people = cells[0][2];
  for (let place = 0; place < order.length; place++) {
    while (people < (place + 0.5) * peoplePerUser) people += cells[++cell][2];
    lat[residents[place]] = near(cells[cell][0]);
    lon[residents[place]] = near(cells[cell][1]);
  }
  return { lat, lon };
}
