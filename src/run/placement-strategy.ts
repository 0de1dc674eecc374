// A placement is scored as a strategy that returns it, so that its numbers are a run's in every respect.
import { readPlacement } from "../data/placement-file.js";
import { type ExistingPlacement, poseProblem } from "../model/problem.js";
import { placeReplicas } from "../model/replicas.js";
import type { Strategy } from "../strategy/contract.js";
import type { ResolvedStrategy } from "./loading/resolved-strategy.js";
import type { ProblemOptions } from "./problem-options.js";
import type { BoundRequest } from "./request.js";
import { resolveStrategy } from "./resolve-strategy.js";

/** A placement file, a METIS partition file, or each user's master cloud by number. */
export type PlacementInput = string | ArrayLike<number>;

interface PlacementOptions extends ProblemOptions {
  /** Whether slaves that the file lists are paid for, needed or not. @default false */
  readonly asListed?: boolean;
}

function warnOfSlaves(
  file: string,
  { masters, held: listed }: ExistingPlacement,
  request: BoundRequest,
  { warn, asListed }: PlacementOptions,
): void {
  if (listed === undefined) return;
  const { held } = placeReplicas(
    poseProblem(request.dataset, request.settings, request.existing),
    masters,
    asListed ? listed : undefined,
  );
  let [lacking, spare] = [0, 0];
  for (let at = 0; at < held.length; at++) {
    if (held[at] > listed[at]) lacking++;
    else if (held[at] < listed[at]) spare++;
  }
  if (lacking > 0)
    warn?.(`${file} lacks ${lacking} of the slaves that its masters and --min-slaves call for. They are added.`);
  if (spare > 0)
    warn?.(`${file} lists ${spare} slaves that are not needed. They are left out here; evaluate pays for them.`);
}

export async function placementStrategy(
  input: PlacementInput,
  label: string,
  request: BoundRequest,
  options: PlacementOptions,
): Promise<ResolvedStrategy> {
  const read =
    typeof input === "string"
      ? await readPlacement(input, request.dataset, { warn: options.warn, ...options.reading })
      : undefined;
  if (read) warnOfSlaves(String(input), read, request, options);
  const masters = read?.masters ?? (input as ArrayLike<number>);
  const partitions = request.mapParts === "best-qos";
  const place = (): ArrayLike<number> => masters;
  const strategy: Strategy = { name: "placement", improvesExisting: false, respectsQos: false, partitions, place };
  return { ...(await resolveStrategy(strategy)), label, ...(options.asListed && { listed: read?.held }) };
}
