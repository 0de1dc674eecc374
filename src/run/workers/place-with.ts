import type { StrategyContext, StrategyResult } from "../../strategy/contract.js";
import { DISCOUNT } from "../../strategy/deadline.js";
import type { AnyStrategy } from "../../strategy/define.js";

/** One placement from a strategy of either kind. */
export function placeWith(
  strategy: AnyStrategy,
  context: StrategyContext,
  fair?: boolean,
): StrategyResult | Promise<StrategyResult> {
  if (strategy.place) return strategy.place(context);
  const before = performance.now();
  return import("../replay/in-random-order.js").then(({ followInRandomOrder }) => {
    Object(context)[DISCOUNT]?.((performance.now() - before) / 1000, false);
    return followInRandomOrder(strategy, context, fair);
  });
}
