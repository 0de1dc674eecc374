import { distanceKm } from "../../../model/geography.js";
import { pow } from "../../../model/numbers/portable-math.js";
import { type Random, randomOrder, shuffle } from "../../../model/numbers/random.js";
import type { Circle, Stretch } from "./residents.js";
import type { Traits } from "./traits.js";
import { Vacancies } from "./vacancies.js";

const [CIRCLE, CITY, NEARBY, COUNTRY, EVERYONE] = [0, 1, 2, 3, 4];
const TRIES_PER_SCOPE = 4;
const TRIES_AT_INTRODUCTION = 12;
/** Of the friends sought beyond a user's city, the share sought near by. */
const NEARBY_SHARE = 0.1;
/** A friend from near by is the nearest of this many from all over the country. */
const NEARBY_CANDIDATES = 10;

/** Pairs users off until each has about the friends that she wants. */
export class Matchmaker {
  private readonly vacancies: Vacancies;
  /** A user's friends so far are `friends[starts[user]]` to before `friends[ends[user]]`. */
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly friends: Int32Array;
  private readonly everyone: Stretch;

  constructor(
    private readonly circleOf: readonly Circle[],
    private readonly wanted: Int32Array,
    private readonly traits: Traits,
    private readonly random: Random,
  ) {
    this.everyone = { start: 0, end: wanted.length };
    this.vacancies = new Vacancies(wanted.length);
    this.starts = new Int32Array(wanted.length + 1);
    for (let user = 0; user < wanted.length; user++) this.starts[user + 1] = this.starts[user] + wanted[user];
    this.ends = this.starts.slice();
    this.friends = new Int32Array(this.starts[wanted.length]);
  }

  /** Calls back with distinct friendships. They connect all users if those want enough friends for a tree. */
  match(onFriendship: (user: number, friend: number) => void): void {
    const { wanted, vacancies, random } = this;
    const link = (user: number, friend: number): void => {
      if (friend < 0) return;
      this.friends[this.ends[user]++] = friend;
      this.friends[this.ends[friend]++] = user;
      vacancies.add(user, -1);
      vacancies.add(friend, -1);
      onFriendship(user, friend);
    };
    // The most sociable arrive first, and each newcomer befriends someone who is there: a spanning tree.
    for (const user of randomOrder(wanted.length, random).sort((one, other) => wanted[other] - wanted[one])) {
      const friend = this.seek(user);
      vacancies.add(user, wanted[user]);
      link(user, friend);
    }
    const turns = new Int32Array(this.friends.length);
    for (let user = 0; user < wanted.length; user++) turns.fill(user, this.starts[user], this.starts[user + 1]);
    shuffle(turns, random);
    for (const user of turns) {
      if (vacancies.counts[user] === 0) continue;
      const introduced = random() < this.traits.introductions ? this.introduce(user) : -1;
      link(user, introduced < 0 ? this.seek(user) : introduced);
    }
  }

  private suits(user: number, other: number): boolean {
    if (other < 0 || other === user || this.vacancies.counts[other] === 0) return false;
    const fewer = this.wanted[user] < this.wanted[other] ? user : other;
    for (let at = this.starts[fewer]; at < this.ends[fewer]; at++) {
      if (this.friends[at] === user + other - fewer) return false;
    }
    return true;
  }

  private anyFriendOf(user: number): number {
    return this.friends[this.starts[user] + Math.floor(this.random() * (this.ends[user] - this.starts[user]))];
  }

  /** A friend of a friend, or −1. */
  private introduce(user: number): number {
    for (let tries = 0; tries < TRIES_AT_INTRODUCTION; tries++) {
      const other = this.anyFriendOf(this.anyFriendOf(user));
      if (this.suits(user, other)) return other;
    }
    return -1;
  }

  /** A new friend, or −1. A user who finds nobody looks further. */
  private seek(user: number): number {
    for (let scope = this.drawScope(user); scope <= EVERYONE; scope++) {
      for (let tries = 0; tries < TRIES_PER_SCOPE; tries++) {
        const other = this.drawIn(scope, this.circleOf[user]);
        if (this.suits(user, other)) return other;
      }
    }
    return -1;
  }

  private drawScope(user: number): number {
    const { farShare, farExponent, foreignShare, circleShare } = this.traits;
    const far = farShare * pow(this.wanted[user], farExponent);
    if (this.random() * (far + 1 - farShare) >= far) return this.random() < circleShare ? CIRCLE : CITY;
    if (this.random() < NEARBY_SHARE) return NEARBY;
    return this.random() < foreignShare ? EVERYONE : COUNTRY;
  }

  private drawIn(scope: number, circle: Circle): number {
    const { city, country } = circle;
    if (scope !== NEARBY) {
      const stretch = scope === CIRCLE ? circle : scope === CITY ? city : scope === COUNTRY ? country : this.everyone;
      return this.vacancies.draw(stretch, this.random);
    }
    let [nearest, least] = [-1, Number.POSITIVE_INFINITY];
    for (let candidate = 0; candidate < NEARBY_CANDIDATES; candidate++) {
      const other = this.vacancies.draw(country, this.random);
      if (other < 0) break;
      const { lat, lon } = this.circleOf[other].city;
      const km = distanceKm(city.lat, city.lon, lat, lon);
      if (km < least) [nearest, least] = [other, km];
    }
    return nearest;
  }
}
