// A placement is scored as a strategy that returns it, so that its numbers are a run's in every respect.
import { countAdded } from "../analysis/saving.js";
import { readPlacement } from "../data/placements/placement-file.js";
import { InputError } from "../errors.js";
import { type ExistingPlacement, poseProblem } from "../model/problem.js";
import { placeReplicas } from "../model/slaves/replicas.js";
import type { Strategy } from "../strategy/define.js";
import type { ExecuteOptions } from "./execute-options.js";
import { executeRuns } from "./execute-runs.js";
import type { ProblemOptions } from "./problem-options.js";
import type { BoundRequest } from "./request.js";
import { resolveStrategy } from "./resolve-strategy.js";
import type { SuccessfulRun } from "./store/record.js";

/** A placement file, a METIS partition file, or each user's master cloud by number. */
export type PlacementInput = string | ArrayLike<number>;

interface PlacementOptions extends ProblemOptions {
  /** Whether slaves that the file lists are paid for, needed or not. @default false */
  readonly asListed?: boolean;
  readonly seed?: number;
}

function warnOfSlaves(
  file: string,
  { masters, held: listed }: ExistingPlacement,
  request: BoundRequest,
  { warn, asListed }: PlacementOptions,
): void {
  if (listed === undefined) return;
  const problem = poseProblem(request.dataset, request.settings, request.existing);
  const { held } = placeReplicas(problem, masters, asListed ? listed : undefined);
  const [lacking, spare] = [countAdded(listed, held), countAdded(held, listed)];
  if (lacking > 0)
    warn?.(
      `${file} lacks ${lacking} of the slaves that its masters and --min-slaves call for. Scored as a proposal, it gets them.`,
    );
  if (spare > 0)
    warn?.(`${file} lists ${spare} slaves that are not needed. They are left out here; evaluate pays for them.`);
}

interface ScoredProposal {
  readonly record: SuccessfulRun;
  /** As it was read, unless the terms have changed its masters. */
  readonly placement: ExistingPlacement;
  /** The listed slaves, where they were paid for. */
  readonly slaves?: Uint8Array;
}

export async function scoreAsProposal(
  input: PlacementInput,
  label: string,
  request: BoundRequest,
  options: PlacementOptions,
): Promise<ScoredProposal> {
  const read =
    typeof input === "string"
      ? await readPlacement(input, request.dataset, { warn: options.warn, ...options.reading })
      : undefined;
  if (read) warnOfSlaves(String(input), read, request, options);
  const place = (): ArrayLike<number> => read?.masters ?? (input as ArrayLike<number>);
  const partitions = request.mapParts === "best-qos";
  const own: Strategy = { name: "placement", improvesExisting: false, respectsQos: false, partitions, place };
  const strategy = { ...(await resolveStrategy(own)), label, ...(options.asListed && { listed: read?.held }) };
  let masters: Uint8Array = new Uint8Array();
  let slaves: Uint8Array | undefined;
  const onPlacement: ExecuteOptions["onPlacement"] = (_record, scored, _index, paidFor) => {
    [masters, slaves] = [scored, paidFor];
  };
  // It is not worth storing.
  const [record] = await executeRuns([{ ...request, chargeAll: true, strategy, seed: options.seed ?? 1 }], {
    onPlacement,
  });
  if (record.status === "failed") throw new InputError(`The placement is not valid: it ${record.reason}.`);
  const isAsRead = read !== undefined && Buffer.compare(masters, read.masters) === 0;
  return { record: { ...record, seconds: 0 }, placement: isAsRead ? read : { masters }, slaves };
}
