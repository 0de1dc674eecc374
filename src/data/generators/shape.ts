import { log } from "../../model/numbers/portable-math.js";

/** What makes the stand-in what it is. docs/method/synthetic-data.md says which of these were fitted, and to what. */
export interface Shape {
  /** The standard deviation of the logarithm of users' sociability, which their degrees follow. */
  readonly degreeSpread: number;
  /** The share of a very sociable user's friendships that she seeks among all users, not in her community. */
  readonly strangerShare: number;
  /** The same for the least sociable. */
  readonly casualStrangerShare: number;
  /** The share of users who live where their circle does. */
  readonly localShare: number;
  /** A user's usual monthly volume grows as her degree to this power. */
  readonly volumeExponent: number;
  /** The standard deviation of its logarithm among users of one degree. */
  readonly volumeSpread: number;
}

// In a small network hubs use up their communities and befriend strangers, so one shape does not fit every size.
const SMALL = { users: 10_000, degreeSpread: 2.23, strangerShare: 0.025, casualStrangerShare: 0.62, localShare: 0.77 };
const FULL = { users: 321_505, degreeSpread: 2.03, strangerShare: 0.11, casualStrangerShare: 1, localShare: 0.82 };

/** Between the two fitted sizes it is interpolated in log size. Beyond them it is that of the nearer one. */
export function calibratedShape(users: number): Shape {
  const way = Math.max(0, Math.min(1, log(users / SMALL.users) / log(FULL.users / SMALL.users)));
  const between = (name: keyof typeof SMALL): number => SMALL[name] + way * (FULL[name] - SMALL[name]);
  return {
    degreeSpread: between("degreeSpread"),
    strangerShare: between("strangerShare"),
    casualStrangerShare: between("casualStrangerShare"),
    localShare: between("localShare"),
    volumeExponent: 0.27,
    volumeSpread: 1.4,
  };
}
