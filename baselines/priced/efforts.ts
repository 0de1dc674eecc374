/** Sweeps of the relaxation that give one more result, and of the cool annealing that finishes it. */
export interface Leg {
  readonly relax: number;
  readonly anneal: number;
}

/** Sweeps of annealing from hot, without the relaxation. They are cut to `work` divided by its size. */
export interface Melee {
  readonly sweeps: number;
  readonly work: number;
}

/** Sweeps of annealing: `work` divided by that of one, within these limits. */
export interface Crowded {
  readonly least: number;
  readonly most: number;
  readonly work: number;
}

/** The search by the relaxation's guidance. */
export interface Guided {
  /** With no pins, to see which clouds the hubs lean to. */
  readonly survey: number;
  /** The most clouds to pin the hubs on, and how far above the best their gathering may have cost. */
  readonly finalists: number;
  readonly margin: number;
  /** For each of those, and then for the best. */
  readonly heat: Leg;
  readonly final: Leg;
  readonly melee: Melee;
  /** Of the best result, after it has borrowed from the others. */
  readonly borrow: number;
  /** In place of all that, under a capacity. */
  readonly crowded: Crowded;
}

/** The first stage of every effort, which gives a good answer early. */
export const OPENING = {
  gatherings: 3,
  anneal: 4,
  leg: { relax: 18, anneal: 6 },
  crowdedLeg: { relax: 40, anneal: 4 },
} as const;

export const STANDARD: Guided = {
  survey: 50,
  finalists: 3,
  margin: 0.02,
  heat: { relax: 30, anneal: 5 },
  final: { relax: 65, anneal: 25 },
  melee: { sweeps: 600, work: 2e8 },
  borrow: 15,
  crowded: { least: 150, most: 1100, work: 5e9 },
};

export const THOROUGH: Guided = {
  survey: 150,
  finalists: 8,
  margin: 0.1,
  heat: { relax: 100, anneal: 30 },
  final: { relax: 300, anneal: 200 },
  melee: { sweeps: 3000, work: Number.POSITIVE_INFINITY },
  borrow: 300,
  crowded: { least: 1000, most: 6000, work: 5e10 },
};

/** What follows the opening. Each effort starts as the one before it does, so more effort never costs more. */
export const EFFORTS = {
  quick: [],
  standard: [STANDARD],
  thorough: [STANDARD, THOROUGH],
  unlimited: [STANDARD, THOROUGH],
} as const satisfies Record<string, readonly Guided[]>;

/** Progress is counted in these. */
export const mostSweeps = ({ survey, finalists, heat, final }: Guided): number =>
  survey + finalists * heat.relax + final.relax;
