// An instance fixes its whole problem, so that whoever names it has played the same one.
import { networkDigest } from "../../data/digest.js";
import { loadBuiltIn } from "../../data/load.js";
import type { LoadOptions } from "../../data/read-options.js";
import { InputError } from "../../errors.js";
import type { Dataset } from "../../model/dataset.js";
import { resolveSettings } from "../../model/resolve-settings.js";
import { keyOf } from "../../model/setting-table.js";
import type { Choices } from "../../model/settings.js";
import { termsOf } from "../../model/terms.js";
import { instanceCalled } from "./instances.js";

export const choicesOfInstance = (name: string): Choices => ({ ...instanceCalled(name).settings, fair: true });

function refuseChange(name: string, what: string): never {
  throw new InputError(`The instance ${name} has its own ${what}.`, {
    cure: `To play another problem on its network, give --dataset ${instanceCalled(name).network} in place of --instance.`,
  });
}

export async function loadInstance(
  name: string,
  given: { readonly dataset?: unknown; readonly existing?: unknown },
  reading: LoadOptions,
): Promise<Dataset> {
  const { network, digest } = instanceCalled(name);
  const changes = [given.dataset, given.existing, reading.clouds, reading.reads, reading.homesSeed];
  if (changes.some((value) => value !== undefined)) refuseChange(name, "network, clouds, reads and existing placement");
  const dataset = await loadBuiltIn(network, reading);
  if (networkDigest(dataset) === digest) return dataset;
  throw new InputError(`${network} came out with another digest than the benchmark's, so it is not that network.`, {
    cure: "Install cosplay-bench afresh, and report it if this stays.",
  });
}

/** `resolved` has the settings and the terms that would be played. */
export function requireAsInstance(name: string, resolved: Choices, { clouds }: Dataset): void {
  const own = choicesOfInstance(name);
  if (keyOf(resolved) !== keyOf({ ...resolveSettings(own, clouds.length), ...termsOf(own) }))
    refuseChange(name, "settings and terms");
}
