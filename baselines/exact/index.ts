import { defineStrategy, InputError, Relaxation, scorePlacement } from "cosplay-bench/strategy";
import { loadHighs } from "./highs.js";
import { masterVariable, writeProgram } from "./program.js";

export default defineStrategy({
  name: "exact",
  description: "The proven optimum of a small problem, by the HiGHS solver. Not from the paper.",
  improvesExisting: true,
  respectsQos: true,
  respectsCapacity: true,
  ignores: ["seed"],
  options: {
    goal: {
      type: "choice",
      choices: ["least", "greatest"],
      default: "least",
      description: "Find the cheapest placement that meets the requirement, or the dearest.",
    },
    limit: {
      type: "integer",
      default: 5000,
      min: 1,
      description: "Refuse a problem in which (2 × edges + users) × clouds exceeds this.",
    },
  },
  async place({ problem, options, deadline, bestSoFar }) {
    const { userCount, cloudCount } = problem;
    const size = Relaxation.size(problem);
    if (size > options.limit) {
      throw new InputError(
        `This problem is too large for exact: (2 × edges + users) × clouds is ${size}, and the limit is ${options.limit}.`,
        {
          cure: "Run `npx cosplay-bench bound` for a proven lower bound and the strategy priced for a placement near it, or raise exact:limit.",
        },
      );
    }
    if (problem.reads && options.goal === "greatest") {
      throw new InputError("exact cannot find the dearest placement where reads have a cost.", {
        cure: "Use goal=least.",
      });
    }
    bestSoFar?.(problem.start);
    const highs = await loadHighs();
    const seconds = Math.max(0, deadline - performance.now()) / 1000;
    const solution = highs.solve(writeProgram(problem, options.goal).text, {
      mip_rel_gap: 0,
      ...(Number.isFinite(seconds) && { time_limit: seconds }),
    });
    if (solution.Status !== "Optimal" && solution.Status !== "Time limit reached") {
      throw new Error(`HiGHS proved no optimum (${solution.Status}). Use priced and \`npx cosplay-bench bound\`.`);
    }
    const clouds = Array.from({ length: cloudCount }, (_, cloud) => cloud);
    const found = Array.from({ length: userCount }, (_, user) =>
      clouds.findIndex((cloud) => solution.Columns[masterVariable(user, cloud)]?.Primal > 0.5),
    );
    if (solution.Status === "Optimal") return Uint8Array.from(found);

    // Stopped early, the solver may have no placement yet, or a worse one than the start.
    const [own, start] = [Uint8Array.from(found, (cloud) => Math.max(0, cloud)), problem.start].map((masters) => {
      return { masters, ...scorePlacement(problem, masters) };
    });
    const nearer = options.goal === "least" ? own.cost.total < start.cost.total : own.cost.total > start.cost.total;
    return { masters: own.meetsQos && own.meetsCapacity && nearer ? own.masters : start.masters, cutShort: true };
  },
});
