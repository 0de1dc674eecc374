/** What tells one family from another. docs/method/synthetic-data.md says what these were fitted to. */
export interface Traits {
  readonly meanDegree: number;
  /** The standard deviation of the logarithm of users' sociability, which their degrees follow. */
  readonly degreeSpread: number;
  /** What is added to that deviation among the most sociable, to fatten the tail. */
  readonly stardom: number;
  /** Nobody has more friends than about this many times the square root of the number of users. */
  readonly hubReach: number;
  /** The share of users who live outside the home country. */
  readonly abroadShare: number;
  /** The share of users who are in the city where the network began, beyond those that its size would give it. */
  readonly birthplaceShare: number;
  /** The share of users who have moved away from where their friends are. */
  readonly moverShare: number;
  /** The chance that a user seeks a friend among her friends' friends. */
  readonly introductions: number;
  /** Failing that, the chance that she looks beyond her city, if she has one friend. */
  readonly farShare: number;
  /** The odds of that grow as her degree to this power. */
  readonly farExponent: number;
  /** Of the friends sought further than the next cities, the share sought in any country. */
  readonly foreignShare: number;
  /** Of the friends sought in her city, the share sought in her own circle. */
  readonly circleShare: number;
  /** How users' monthly volumes differ, as in `Shape`. Without it every cost is 1. */
  readonly volumes?: { readonly volumeExponent: number; readonly volumeSpread: number };
}

export const TRAITS = {
  national: {
    meanDegree: 7.3,
    degreeSpread: 1.63,
    stardom: 0,
    hubReach: 7,
    abroadShare: 0,
    birthplaceShare: 0.04,
    moverShare: 0.16,
    introductions: 0.033,
    farShare: 0.14,
    farExponent: 0.27,
    foreignShare: 0,
    circleShare: 0.17,
  },
  "hub-city": {
    meanDegree: 9.6,
    degreeSpread: 1.54,
    stardom: 0.34,
    hubReach: 25,
    abroadShare: 0,
    birthplaceShare: 0.13,
    moverShare: 0.18,
    introductions: 0.075,
    farShare: 0.07,
    farExponent: 0.2,
    foreignShare: 0,
    circleShare: 0.5,
    volumes: { volumeExponent: 0.19, volumeSpread: 1.02 },
  },
  worldwide: {
    meanDegree: 7.9,
    degreeSpread: 1.69,
    stardom: 0,
    hubReach: 7,
    abroadShare: 0.37,
    birthplaceShare: 0.03,
    moverShare: 0.2,
    introductions: 0.025,
    farShare: 0.24,
    farExponent: 0.04,
    foreignShare: 0.44,
    circleShare: 0.17,
  },
} as const satisfies Record<string, Traits>;
