// The relaxation knows which groups of users belong together, which annealing alone does not find. But where its shares
// blend placements that gather the hubs on different clouds, they round badly. So the hubs are pinned on one of them.
import { Relaxation } from "cosplay-bench/strategy";
import { crowd } from "./crowded.js";
import { type Guided, type Leg, mostSweeps, OPENING } from "./efforts.js";
import { Gathering } from "./gathering.js";
import type { Race, Result, Start } from "./race.js";

/** A hub with a smaller share than this on a cloud is not pinned there, and a cloud with a smaller mean is not tried. */
const LEANING = 0.02;
/** Where the hubs' largest shares average more than this, the relaxation has made up its mind. */
const DECIDED = 0.9;
/** The most clouds to try gathering on, for each finalist. */
const SCREENED_PER_FINALIST = 2;

const MOST_DONORS = 5;
const RUNNERS_UP = 3;
/** Fewer sweeps from hot only quench. */
const SHORTEST_MELT = 10;

const totalOf = (result?: Result): number => result?.total ?? Number.MAX_VALUE;

export class Stages {
  relaxationSweeps: number = 0;
  private progress: number = 0;
  private readonly gathering: Gathering;
  /** By cloud, what a short annealing made of gathering there. */
  private readonly gathered = new Map<number, number>();

  constructor(
    private readonly race: Race,
    private readonly cores: () => number,
    private readonly onWork: (sweeps: number) => void,
  ) {
    this.gathering = new Gathering(race.problem);
  }

  open(): void {
    const { race, gathering } = this;
    const [cloud] = this.screen(gathering.likelyClouds().slice(0, OPENING.gatherings));
    // Where no gathering beats cosplay, no hub is pinned.
    const together = this.gathered.get(cloud) === race.best.total;
    this.withRelaxation(race.best.masters, (relaxation) => {
      if (together) relaxation.pin(gathering.pinsOn(cloud));
      this.runLeg(relaxation, race.problem.capacity ? OPENING.crowdedLeg : OPENING.leg);
    });
  }

  guide(plan: Guided): void {
    const { race, gathering } = this;
    if (race.problem.capacity) {
      const before = this.progress;
      crowd(race, plan.crowded, {
        gatherings: (count) =>
          gathering
            .likelyClouds()
            .slice(0, count)
            .map((cloud) => gathering.startOn(cloud)),
        onProgress: (share) => this.advanceTo(before + share * mostSweeps(plan)),
      });
      return;
    }
    this.withRelaxation(race.problem.start, (relaxation) => {
      this.relax(relaxation, plan.survey);
      if (race.goesOn()) race.floor = Math.max(race.floor, relaxation.estimate());
      const pinnings = this.pinningsFor(relaxation, plan);
      const totals = pinnings.map((pins) => {
        relaxation.pin(pins);
        return totalOf(this.runLeg(relaxation, plan.heat));
      });
      relaxation.pin(pinnings[totals.indexOf(Math.min(...totals))]);
      this.runLeg(relaxation, plan.final);
    });
    const { sweeps, work } = plan.melee;
    const affordable = Relaxation.fits(race.problem) ? work / Relaxation.size(race.problem) : sweeps;
    if (affordable < 3 * SHORTEST_MELT) return;
    this.melee(Math.min(sweeps, affordable));
    this.borrow(plan.borrow);
  }

  /**
   * Anneals from hot, which finds what a loose relaxation misses. A third of the sweeps go to starts with everyone on one
   * cloud, a third to the cheapest results so far, and a third to the best.
   */
  melee(sweeps: number): void {
    const { race } = this;
    const share = Math.floor(sweeps / 3);
    const run = (start: Start, length: number): unknown =>
      length >= SHORTEST_MELT && race.goesOn() && race.finish(start, length, "hot");
    const clouds = this.gathering.likelyClouds().slice(0, share / SHORTEST_MELT);
    for (const cloud of clouds)
      run({ masters: new Uint8Array(race.problem.userCount).fill(cloud) }, Math.floor(share / clouds.length));
    for (const result of race.cheapest(RUNNERS_UP)) run(result, Math.floor(share / RUNNERS_UP));
    run(race.best, share);
  }

  borrow(sweeps: number): void {
    const { race } = this;
    if (race.goesOn()) race.finish(race.best, sweeps, "cool", race.cheapest(MOST_DONORS));
  }

  private advanceTo(progress: number): void {
    this.progress = progress;
    this.onWork(progress);
  }

  /** Cheapest first. */
  private screen(clouds: readonly number[]): number[] {
    const { race, gathered } = this;
    for (const cloud of clouds) {
      if (gathered.has(cloud) || !race.goesOn()) continue;
      gathered.set(cloud, totalOf(race.finish({ masters: this.gathering.startOn(cloud) }, OPENING.anneal, "warm")));
    }
    return clouds.toSorted((a, b) => (gathered.get(a) ?? Number.MAX_VALUE) - (gathered.get(b) ?? Number.MAX_VALUE));
  }

  /** The most promising last, so that the final leg is likely to go on from where its heat ended. */
  private pinningsFor({ shares }: Relaxation, { finalists, margin }: Guided): Map<number, number>[] {
    const { gathering, gathered } = this;
    const { cloudCount } = this.race.problem;
    const leanings = new Float64Array(cloudCount);
    let largest = 0;
    for (const hub of gathering.hubs) {
      const own = shares.subarray(hub * cloudCount, (hub + 1) * cloudCount);
      const most = Math.max(...own);
      largest += most / gathering.hubs.length;
      if (most <= DECIDED) for (const [cloud, share] of own.entries()) leanings[cloud] += share / gathering.hubs.length;
    }
    const leanedTo = [...leanings.keys()].filter((cloud) => leanings[cloud] > LEANING);
    if (largest > DECIDED || leanedTo.length === 0) return [new Map()];
    const ranked = this.screen(
      leanedTo.sort((a, b) => leanings[b] - leanings[a]).slice(0, SCREENED_PER_FINALIST * finalists),
    );
    const limit = (1 + margin) * (gathered.get(ranked[0]) ?? 0);
    const kept = ranked.filter((cloud) => (gathered.get(cloud) ?? 0) <= limit).slice(0, finalists);
    return kept.reverse().map((cloud) => gathering.pinsOn(cloud, (hub) => shares[hub * cloudCount + cloud] > LEANING));
  }

  private withRelaxation(start: Uint8Array, use: (relaxation: Relaxation) => void): void {
    const { problem } = this.race;
    if (!Relaxation.fits(problem) || !this.race.goesOnToFinish()) return;
    const relaxation = new Relaxation({ ...problem, start }, { cores: this.cores });
    try {
      use(relaxation);
    } finally {
      // Under a capacity there is no second one.
      relaxation.release({ keepMemory: !problem.capacity });
    }
  }

  /** Returns the sweeps made. */
  private relax(relaxation: Relaxation, sweeps: number): number {
    let made = 0;
    for (; made < sweeps && this.race.goesOnToFinish(); made++) {
      relaxation.sweep();
      this.relaxationSweeps++;
      this.advanceTo(this.progress + 1);
    }
    return made;
  }

  /** Sweeps, and finishes the placement that has each user on the cloud with most of her. */
  private runLeg(relaxation: Relaxation, { relax, anneal }: Leg): Result | undefined {
    if (this.relax(relaxation, relax) === 0) return undefined;
    const { userCount, cloudCount } = this.race.problem;
    const { shares } = relaxation;
    const prices = { qos: relaxation.qosPrices, capacity: relaxation.capacityPrices };
    const masters = new Uint8Array(userCount);
    for (let user = 0, row = 0; user < userCount; user++, row += cloudCount) {
      for (let cloud = 1; cloud < cloudCount; cloud++) {
        if (shares[row + cloud] > shares[row + masters[user]]) masters[user] = cloud;
      }
    }
    return this.race.finish({ masters, prices }, anneal, "cool");
  }
}
