// Not from the paper. It plans with `priced` at each opening, and between openings moves single users at the prices that
// the plan has put on the QoS allowance and on the clouds' room.
import { defineStrategy } from "cosplay-bench/strategy";
import { ByReads } from "./by-reads.js";
import { LocalMoves } from "./local-moves.js";
import { byFriendships } from "./outlook.js";
import { type Effort, Planner } from "./planner.js";

/** A plan is refined within its period once the changes since then come to this share of its users and friendships. */
const STALE_SHARE = 0.2;
/** Fewer changes than this are never worth a plan. */
const FEWEST_CHANGES = 20;
/** Of the time that is left in the period. The rest is for its events. */
const PLANNING_SHARE = 0.5;

export default defineStrategy({
  name: "priced-online",
  description:
    "Runs priced at each opening and makes priced moves in between, by a forecast where reads cost. Our own, not from the paper.",
  improvesExisting: true,
  respectsQos: true,
  respectsCapacity: true,
  options: {
    effort: {
      type: "choice",
      choices: ["quick", "standard", "thorough"],
      default: "quick",
      description: "That of priced, at each opening.",
    },
    horizon: {
      type: "number",
      min: 1,
      default: 3,
      description: "Within how many periods a move must pay for its copies. A longer --horizon counts instead.",
    },
  },
  follow(context) {
    const { service, options, counters, random, cores } = context;
    const horizon = Math.max(options.horizon, service.horizon);
    const outlook = service.choosesSlaves ? new ByReads(service) : byFriendships(service);
    const planner = new Planner(random, cores);
    const localMoves = new LocalMoves(service, outlook);
    let changesLeft = FEWEST_CHANGES;
    Object.assign(counters, { plans: 0, localMoves: 0 });

    /** Without an effort, the present placement is only refined. */
    async function plan(effort?: Effort): Promise<void> {
      changesLeft = FEWEST_CHANGES + STALE_SHARE * (service.userCount + service.edgeCount);
      const now = performance.now();
      const present = now < context.deadline && service.present();
      if (!present) return;
      const deadline = now + PLANNING_SHARE * (context.deadline - now);
      const problem = outlook.pose(present, horizon);
      const masters = effort ? await planner.search(problem, effort, deadline) : planner.refine(problem, deadline);
      outlook.adopt(present, masters);
      counters.plans++;
    }

    function reconsider(user: number): void {
      const { prices } = planner;
      if (prices === undefined || !localMoves.isDue(user) || performance.now() >= context.deadline) return;
      if (localMoves.visit(user, prices, horizon)) counters.localMoves++;
    }

    return (event) => {
      const { kind, user, other } = event;
      outlook.hear(event);
      if (kind === "period") return plan(options.effort);
      if (kind === "join" || kind === "leave") return undefined;
      reconsider(user);
      reconsider(other);
      return kind !== "read" && --changesLeft < 0 ? plan() : undefined;
    };
  },
});
