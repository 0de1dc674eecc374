// Not from the paper. cosplay spends the QoS allowance first come, first served, and stops at its first local optimum.
// This puts a price on the allowance, and anneals from starts that the linear relaxation suggests.
import { defineStrategy, InputError, Relaxation, renumberByCommunity, renumberByDegree } from "cosplay-bench/strategy";
import { EFFORTS, type Guided, mostSweeps, OPENING, THOROUGH } from "./efforts.js";
import { Race } from "./race.js";
import { rivalAnswers, SMALL, taped } from "./rivals.js";
import { Stages } from "./stages.js";

export default defineStrategy({
  name: "priced",
  description: "Anneals with a price on the QoS allowance, guided by the relaxation. Our own, not from the paper.",
  improvesExisting: true,
  respectsQos: true,
  respectsCapacity: true,
  options: {
    effort: {
      type: "choice",
      choices: ["quick", "standard", "thorough", "unlimited"],
      default: "standard",
      description: "How many starts to try, and for how long. unlimited goes on until the time limit.",
    },
  },
  place({ problem: original, random: source, options, deadline, progress, cores = () => 1, bestSoFar }) {
    const unlimited = options.effort === "unlimited";
    if (unlimited && deadline === Number.POSITIVE_INFINITY) {
      throw new InputError("priced:effort=unlimited would never end.", { cure: "Give --timeout." });
    }
    bestSoFar?.(original.start);
    // Room for everyone on every cloud is no limit, and is searched as none.
    const capacity = original.capacity?.some((limit) => limit < original.userCount) ? original.capacity : undefined;
    const tape = options.effort !== "quick" && Relaxation.size(original) <= SMALL ? taped(source) : undefined;
    const random = tape?.random ?? source;
    const byDegree = renumberByDegree({ ...original, capacity }, random);
    const local = renumberByCommunity(byDegree.problem);
    const restore = (masters: Uint8Array): Uint8Array => byDegree.restore(local.restore(masters));
    const renumber = (masters: Uint8Array): Uint8Array => local.renumber(byDegree.renumber(masters));
    const rules = { random, deadline, onBest: (masters: Uint8Array) => bestSoFar?.(restore(masters)) };
    const race = new Race(local.problem, rules, { problem: byDegree.problem, renumber: local.renumber });
    const plans: readonly Guided[] = EFFORTS[options.effort];
    const planned = plans.reduce((sum: number, plan) => sum + mostSweeps(plan), OPENING.leg.relax);
    const stages = new Stages(race, cores, (sweeps) => progress(Math.min(1, sweeps / planned)));
    stages.open();
    const replay = tape?.rewound();
    if (replay && race.goesOn())
      for (const masters of rivalAnswers(original, replay, deadline)) race.enter(renumber(masters));
    for (const plan of plans) stages.guide(plan);
    while (unlimited && race.goesOn()) {
      if (capacity) stages.guide(THOROUGH);
      else stages.melee(THOROUGH.melee.sweeps);
      stages.borrow(THOROUGH.borrow);
    }
    const counters = { starts: race.starts, sweeps: race.sweeps, relaxationSweeps: stages.relaxationSweeps };
    return { masters: restore(race.best.masters), counters, cutShort: race.cutShort };
  },
});
