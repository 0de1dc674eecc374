import type { Homes } from "../../../model/dataset.js";
import { type Random, shuffle } from "../../../model/numbers/random.js";
import { sharedArray } from "../../../model/numbers/shared-memory.js";
import type { SettledCity } from "./cities.js";

const SCATTER_DEGREES = 0.5;
const STEPS_PER_DEGREE = 1000;
const MEAN_CIRCLE = 5;
/** A circle has from 1 − this to 1 + this times the mean size. */
const CIRCLE_VARIETY = 0.75;

/** The users from `start` to before `end`. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** A circle of acquaintances, with the stretches that hold it. */
export interface Circle extends Stretch {
  readonly city: SettledCity & Stretch;
  readonly country: Stretch;
}

/**
 * Stands the users in a line, and gives each one's circle.
 *
 *     countries  [                      ][            ]
 *     cities     [            ][     ][ ][        ][  ]
 *     circles    [   ][    ][ ][     ][ ][   ][   ][  ]
 */
export function lineUp(cities: readonly SettledCity[], random: Random): Circle[] {
  const circleOf: Circle[] = [];
  let country = { start: 0, end: 0 };
  for (const [at, settled] of cities.entries()) {
    const city = { ...settled, start: circleOf.length, end: circleOf.length + settled.users };
    if (settled.country !== cities[at - 1]?.country) country = { start: city.start, end: city.end };
    country.end = city.end;
    while (circleOf.length < city.end) {
      const size = Math.ceil(MEAN_CIRCLE * (1 + CIRCLE_VARIETY * (2 * random() - 1)));
      const circle = { start: circleOf.length, end: Math.min(city.end, circleOf.length + size), city, country };
      while (circleOf.length < circle.end) circleOf.push(circle);
    }
  }
  return circleOf;
}

/** Homes by user number. Movers trade homes within their country, which leaves every city as large as it was. */
export function drawHomes(circleOf: readonly Circle[], numbers: Int32Array, moverShare: number, random: Random): Homes {
  const near = (degrees: number): number =>
    Math.round((degrees + SCATTER_DEGREES * (random() - 0.5)) * STEPS_PER_DEGREE) / STEPS_PER_DEGREE;
  const lat = sharedArray(Float64Array, numbers.length);
  const lon = sharedArray(Float64Array, numbers.length);
  const house = (user: number, { city }: Circle): void => {
    lat[numbers[user]] = near(city.lat);
    lon[numbers[user]] = near(city.lon);
  };
  for (let start = 0; start < numbers.length; start = circleOf[start].country.end) {
    const movers: number[] = [];
    for (let user = start; user < circleOf[start].country.end; user++) {
      if (random() < moverShare) movers.push(user);
      else house(user, circleOf[user]);
    }
    const vacated = movers.slice();
    shuffle(vacated, random);
    for (const [at, user] of movers.entries()) house(user, circleOf[vacated[at]]);
  }
  return { lat, lon };
}
