import type { Cell } from "../../run/grid.js";
import { ALL } from "../../run/loading/baselines.js";
import { parseStrategySpec } from "../../run/loading/strategy-spec.js";
import { resolveStrategies } from "../../run/resolve-strategy.js";
import { refuseIfAbsent, type Sweep, variantsOf, variationsOf } from "../../run/sweep.js";
import type { Limits } from "../../run/workers/call-strategy.js";
import { refuseIfTooMany } from "./expand.js";

/** Each cell that the sweep concerns, at each of its values. */
export async function sweepCells(cells: readonly Cell[], sweep: Sweep, limits: Limits): Promise<Cell[]> {
  if (sweep.kind === "setting") {
    refuseIfTooMany(cells.length * sweep.values.length);
    return cells.flatMap((cell) =>
      variationsOf(sweep, cell.point).map((variation) => ({ ...cell, point: { ...cell.point, ...variation } })),
    );
  }
  const specs = [...new Set(cells.flatMap((cell) => cell.strategy ?? []))].filter((spec) => spec !== ALL);
  const strategies = await resolveStrategies(specs, limits);
  refuseIfAbsent(sweep, strategies);
  const variants = new Map<string | undefined, string[]>();
  for (const [at, spec] of specs.entries()) {
    if (strategies[at].name !== sweep.strategy) continue;
    const { target, given } = parseStrategySpec(spec);
    const written = variantsOf(strategies[at], sweep).map(({ options }) => {
      const all = new Map(given).set(sweep.option, String(options[sweep.option]));
      return [target, ...[...all].map(([name, value]) => `${name}=${value}`)].join(":");
    });
    variants.set(spec, written);
  }
  refuseIfTooMany(cells.reduce((count, cell) => count + (variants.get(cell.strategy)?.length ?? 1), 0));
  return cells.flatMap((cell) => variants.get(cell.strategy)?.map((strategy) => ({ ...cell, strategy })) ?? cell);
}
