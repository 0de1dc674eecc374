// An instance fixes its whole problem, so that whoever names it has played the same one.
// A draw is a sibling to tune on: the same track, on another network of the same kind.

import { drawName } from "../../data/datasets/draws.js";
import { loadBuiltIn } from "../../data/datasets/load.js";
import { networkDigest } from "../../data/digest.js";
import { sampleNetwork } from "../../data/networks/sample.js";
import type { LoadOptions } from "../../data/reading/read-options.js";
import { InputError } from "../../errors.js";
import type { Dataset } from "../../model/dataset.js";
import { createRandom } from "../../model/numbers/random.js";
import { resolveSettings } from "../../model/settings/resolve-settings.js";
import { settingsKey } from "../../model/settings/setting-table.js";
import type { Choices } from "../../model/settings/settings.js";
import { termsOf } from "../../model/settings/terms.js";
import { instanceCalled, type StandardInstance } from "./instances.js";

export const choicesOfInstance = (name: string): Choices => ({ ...instanceCalled(name).settings, fair: true });

/** An instance or a history. */
type Named = Pick<StandardInstance, "name" | "network">;

export function refuseChange({ name, network }: Named, what: string): never {
  throw new InputError(`The instance ${name} has its own ${what}.`, {
    cure: `To play another problem on its network, give --dataset ${network} in place of --instance.`,
  });
}

/** Networks and their draws that have been loaded, by name, so that several tracks load theirs once. */
export type LoadedNetworks = Map<string, Promise<Dataset>>;

export function checkDraw(draw: number | undefined, instance: string | undefined): void {
  if (draw === undefined) return;
  if (instance === undefined) {
    throw new InputError("A draw is a sibling of a standard instance, but no instance is named.", {
      cure: "Add --instance, such as yelp-us/even. A generated dataset is drawn again as in national:seed=2.",
    });
  }
  if (Number.isSafeInteger(draw) && draw >= 1) return;
  throw new InputError(`There is no draw ${JSON.stringify(draw)}.`, {
    cure: "Give a whole number from 1, or no draw for the fixed instance.",
  });
}

async function loadFixed({ network, digest }: StandardInstance, reading: LoadOptions): Promise<Dataset> {
  const dataset = await loadBuiltIn(network, reading);
  if (networkDigest(dataset) === digest) return dataset;
  throw new InputError(`${network} came out with another digest than the benchmark's, so it is not that network.`, {
    cure: "Install cosplay-bench afresh, and report it if this stays.",
  });
}

export async function loadNetworkOf(
  named: Named,
  given: { readonly dataset?: unknown; readonly existing?: unknown; readonly draw?: number },
  reading: LoadOptions,
  loaded: LoadedNetworks = new Map(),
): Promise<Dataset> {
  const instance = instanceCalled(`${named.network}/paper`);
  const { network, real } = instance;
  const { draw } = given;
  const changes = [given.dataset, given.existing, reading.clouds, reading.reads, reading.homesSeed];
  if (changes.some((value) => value !== undefined))
    refuseChange(named, "network, clouds, reads and existing placement");
  const loadOnce = (key: string, load: () => Promise<Dataset>): Promise<Dataset> => {
    const dataset = loaded.get(key) ?? load();
    loaded.set(key, dataset);
    return dataset;
  };
  const fixed = (): Promise<Dataset> => loadOnce(network, () => loadFixed(instance, reading));
  if (draw === undefined) return fixed();
  return loadOnce(drawName(network, draw), async () => {
    // The fixed instance has the seed 1, which no negative seed can repeat.
    const sibling = real
      ? sampleNetwork(await fixed(), createRandom("draw", network, draw))
      : await loadBuiltIn(`${network}:seed=${-draw}`, reading);
    return { ...sibling, name: drawName(network, draw), draw: { part: "all", seed: draw } };
  });
}

/** `resolved` has the settings and the terms that would be played. */
export function requireAsInstance(
  named: Named & Pick<StandardInstance, "settings">,
  resolved: Choices,
  { clouds }: Dataset,
): void {
  if (
    settingsKey(resolved) !==
    settingsKey({ ...resolveSettings(named.settings, clouds.length), ...termsOf({ fair: true }) })
  )
    refuseChange(named, "settings and terms");
}
