import { exp } from "../../../model/numbers/portable-math.js";
import type { Random } from "../../../model/numbers/random.js";
import { standardNormal } from "../draws.js";
import type { Circle } from "./residents.js";
import type { Traits } from "./traits.js";

/** Those who live where the network began have had longer to make friends. */
const BIRTHPLACE_SOCIABILITY = 1.5;
/** About one user in fifteen is this far above the median. */
const STARDOM_DEVIATIONS = 1.5;
const BISECTIONS = 40;
const WIDEST_SCALE = 40;

/** How many friends each user wants: log-normal, at least one, and in all no more than `edges` allows. */
export function drawDegrees(circleOf: readonly Circle[], edges: number, traits: Traits, random: Random): Int32Array {
  const users = circleOf.length;
  const sociability = Float64Array.from(circleOf, ({ city }) => {
    const deviations = standardNormal(random);
    const beyond = Math.max(0, deviations - STARDOM_DEVIATIONS);
    const own = exp(traits.degreeSpread * deviations + traits.stardom * beyond);
    return city.isBirthplace ? BIRTHPLACE_SOCIABILITY * own : own;
  });
  // A graph that is asked to be denser than its family has larger hubs too.
  const most = traits.hubReach * Math.sqrt(users) * Math.max(1, (2 * edges) / users / traits.meanDegree);
  const degrees = new Int32Array(users);
  const fillAt = (logScale: number): number => {
    const scale = exp(logScale);
    let sum = 0;
    for (let user = 0; user < users; user++) {
      const unbounded = scale * sociability[user];
      // A soft limit, so that the largest hubs do not all have one degree.
      degrees[user] = Math.min(users - 1, Math.ceil(unbounded / (1 + unbounded / most)));
      sum += degrees[user];
    }
    return sum;
  };
  let [low, high] = [-WIDEST_SCALE, WIDEST_SCALE];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (fillAt(middle) <= 2 * edges) low = middle;
    else high = middle;
  }
  // Rounding leaves a few ends over, and a tree needs every one.
  let spare = Math.min(users, 2 * edges - fillAt(low));
  for (let user = 0; user < users && spare > 0; user++) {
    if (degrees[user] === users - 1) continue;
    degrees[user]++;
    spare--;
  }
  return degrees;
}
