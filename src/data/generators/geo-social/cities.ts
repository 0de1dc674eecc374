import { readFileSync } from "node:fs";
import { join } from "node:path";
import { exp } from "../../../model/numbers/portable-math.js";
import type { Random } from "../../../model/numbers/random.js";
import { packageRoot } from "../../../package-info.js";
import { standardNormal } from "../draws.js";
import type { Traits } from "./traits.js";

export interface City {
  readonly country: string;
  readonly lat: number;
  readonly lon: number;
  readonly population: number;
}

export interface SettledCity extends City {
  readonly users: number;
  readonly isBirthplace: boolean;
}

/** The home country is the contiguous United States, where the usual clouds are. */
const HOME_COUNTRY = "US";
const WESTERN_BORDER = -125;
/** The network begins in one of this many largest cities of the home country. */
const BIRTHPLACES = 30;
/** The standard deviation of the logarithm of how well the network catches on in a city. */
const FASHION_SPREAD = 0.35;
/** Users per head abroad, relative to one another: a service spreads first where language and wealth let it. */
const UPTAKE = [
  { perHead: 1, countries: "AU CA DK FI GB IE NL NO NZ SE" },
  { perHead: 0.3, countries: "AT BE CH DE ES FR HK IL IT JP PT SG" },
];
const UPTAKE_ELSEWHERE = 0.01;
/** A network takes root in a city with about this many users, or not at all. */
const FOOTHOLD = 80;
/** Even a tiny network has users near several clouds. */
const FEWEST_LOTS = 20;

/** By country, and in each the largest first. */
function readCities(): City[] {
  const lines = readFileSync(join(packageRoot, "datasets/world-population.csv"), "utf8").split("\n");
  return lines
    .filter((line) => /^[A-Z]{2},/.test(line))
    .map((line) => line.split(","))
    .map(([country, lat, lon, people]) => ({ country, lat: +lat, lon: +lon, population: +people }))
    .filter(({ country, lon }) => country !== HOME_COUNTRY || lon > WESTERN_BORDER);
}

function uptakeIn(country: string): number {
  return UPTAKE.find(({ countries }) => countries.includes(country))?.perHead ?? UPTAKE_ELSEWHERE;
}

/** The cities that have users, country by country. The seed decides where the network began and where it caught on. */
export function settleCities(users: number, traits: Traits, random: Random): SettledCity[] {
  const { abroadShare, birthplaceShare } = traits;
  const isHome = ({ country }: City): boolean => country === HOME_COUNTRY;
  const cities = readCities().filter((city) => abroadShare > 0 || isHome(city));
  const birthplace = cities.findIndex(isHome) + Math.floor(random() * BIRTHPLACES);
  const appeals = cities.map(
    ({ country, population }) => population * uptakeIn(country) * exp(FASHION_SPREAD * standardNormal(random)),
  );
  const sumWhere = (home: boolean): number =>
    appeals.reduce((sum, appeal, at) => (isHome(cities[at]) === home ? sum + appeal : sum), 0);
  const [atHome, abroad] = [(1 - abroadShare - birthplaceShare) / sumWhere(true), abroadShare / sumWhere(false)];

  // Spread thinly over every town, a small network would be a heap of cliques.
  const lots = Math.max(FEWEST_LOTS, Math.round(users / FOOTHOLD));
  let [share, settled] = [0, 0];
  const all = cities.map((city, at) => {
    const isBirthplace = at === birthplace;
    share += appeals[at] * (isHome(city) ? atHome : abroad) + (isBirthplace ? birthplaceShare : 0);
    const before = settled;
    settled = Math.round(Math.round(share * lots) * (users / lots));
    return { ...city, users: settled - before, isBirthplace };
  });
  return all.filter((city) => city.users > 0);
}
